"""The column beside the graph: one pair of Add Arcs close up, with buttons to pick another."""

from functools import partial

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QToolButton, QWidget

from tis_gui.render.charts.close_up import CLOSE_UP_WIDTH
from tis_gui.render.descriptions.frames import aside_description
from tis_gui.render.figures.figure import Figure
from tis_gui.render.scene import aside_figure
from tis_gui.replay.adding import pair_on_show, table_of
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import button, named
from tis_gui.ui.widgets.figure_view import FigureView
from tis_gui.ui.widgets.layouts import column, holder, row
from tis_gui.ui.widgets.speech import keep_described
from tis_gui.ui.widgets.text import Label


class Aside(QWidget):
    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model
        self.picture = FigureView("One pair, close up", self._figure)
        self.which = Label()
        self.previous = self._turner("‹", "Previous pair", -1)
        self.next = self._turner("›", "Next pair", 1)
        self._controls = holder(row(None, self.previous, self.which, self.next, None))
        layout = column(self.picture, self._controls, spacing=0)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        for signal in model.position.moved, model.display.changed, model.selection.pair_picked:
            signal.connect(self._show)
        keep_described(self.picture, self._description, model.redrawn)
        self._show()

    def _description(self) -> str:
        return aside_description(self._model.frame, self._model.selection.picked_pair)

    def _turner(self, text: str, name: str, by: int) -> QToolButton:
        turner = named(button(QToolButton, text), name)
        turner.setToolTip(
            f"{name}. A click on a column of the table, or on a vertex, picks one too."
        )
        turner.clicked.connect(partial(self._turn, by))
        return turner

    def _turn(self, by: int) -> None:
        frame = self._model.frame
        selection = self._model.selection
        if table := table_of(frame):
            selection.pick_pair((pair_on_show(frame, selection.picked_pair) + by) % table.pairs)

    def _figure(self, width: float, height: float) -> Figure:
        model = self._model
        picked = model.selection.picked_pair
        figure = aside_figure(model.frame, height, model.display.palette, picked)
        return Figure(width, height, [figure.fitted(0, 0, width, height, 1)])

    def _show(self) -> None:
        frame = self._model.frame
        table = table_of(frame)
        self._controls.setVisible(table is not None)
        if table:
            pair = pair_on_show(frame, self._model.selection.picked_pair)
            widest = f"Pair {table.pairs:,} of {table.pairs:,}"
            self.which.setFixedWidth(self.fontMetrics().horizontalAdvance(widest) + 2)
            self.which.setText(f"Pair {pair + 1:,} of {table.pairs:,}")
        self.picture.ground = self._model.display.palette.ground
        self.picture.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.picture.scale = self.width() / CLOSE_UP_WIDTH
