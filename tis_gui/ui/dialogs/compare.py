"""Two pages side by side: isomorphic, with the matching, or not, with the reason."""

from dataclasses import replace
from typing import NamedTuple

from PySide6.QtWidgets import QPlainTextEdit, QWidget

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import clipped
from tis_gui.core.basics.progress import Progress
from tis_gui.documents.arrangement import MOST_READABLE_ORDER, UNARRANGED, View
from tis_gui.documents.page import Page
from tis_gui.explore.gallery.comparing import compare
from tis_gui.render.figures.figure import Figure, Shape
from tis_gui.render.figures.look import Look, Palette
from tis_gui.render.scene import graph_view
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import choice_box, named
from tis_gui.ui.widgets.dialog import Dialog
from tis_gui.ui.widgets.figure_view import FigureView
from tis_gui.ui.widgets.layouts import at_least, column, row
from tis_gui.ui.widgets.room import for_type
from tis_gui.ui.widgets.speech import spoken
from tis_gui.ui.widgets.text import LiveLabel

_LEAST_PICTURE = 200
_WIDEST_BOX = 373  # half of the dialog, however long the titles are


class _Outcome(NamedTuple):
    headline: str
    reason: str = ""
    matching: str = ""
    figures: tuple[Figure, ...] = ()


def _compared(pages: list[Page], palette: Palette, progress: Progress) -> _Outcome:
    graphs = []
    for which, page in zip(("first", "second"), pages, strict=True):
        run = page.run(progress)
        if run.result is None:
            raise InputError(f"The {which} page has no graph.")
        graphs.append(Frame(run).graph_so_far(progress))
    one, other = graphs
    found, matching, seats = compare(one, other, progress), "", UNARRANGED
    if found.image:
        pairs = zip(one.names, found.image, strict=True)
        matching = ",  ".join(f"{name}\xa0↦\xa0{other.names[image]}" for name, image in pairs)
    if max(one.order, other.order) > MOST_READABLE_ORDER:
        return _Outcome(found.headline, found.reason, matching)
    frames, reason = [Frame(Run.of(graph, progress)) for graph in graphs], found.reason
    if found.image:
        seats = replace(seats, seats=tuple(found.image[v] for v in frames[0].classes.seated))
        reason += " Matched vertices have the same seat."
    figures = tuple(
        graph_view(frame, View.CIRCLE, Look(palette, True, arrangement)).figure
        for frame, arrangement in zip(frames, (UNARRANGED, seats), strict=True)
    )
    return _Outcome(found.headline, reason, matching, figures)


def _name_of(page: Page) -> str:
    name = clipped(page.shown_title or page.subject or "A graph", 40)
    return f"{name}, edited" if page.edits and not page.title else name


class CompareDialog(Dialog):
    """It compares the finished graphs, whatever step each page shows."""

    def __init__(self, model: Model, parent: QWidget) -> None:
        super().__init__(parent, "Compare two pages", 780, 560)
        self._model, self._pages = model, model.document.pages
        self._figures: tuple[Figure, ...] = ()
        names = {place: f"{place + 1}. {_name_of(page)}" for place, page in enumerate(self._pages)}
        second = model.document.current or 1
        self.boxes = (
            choice_box("First page", names, second - 1),
            choice_box("Second page", names, second),
        )
        self.headline = LiveLabel(bold=True, scale=1.15)
        self.reason = LiveLabel(wrap=True)
        self.matching = named(QPlainTextEdit(readOnly=True, tabChangesFocus=True), "Matching")
        self.picture = FigureView("Both graphs", self._figure)
        self.picture.ground = model.display.palette.ground
        picture = at_least(self.picture, _LEAST_PICTURE)
        matching = at_least(self.matching, 3 * self.fontMetrics().height())
        layout = column(row(*self.boxes), self.headline, self.reason, picture, matching, None)
        layout.setStretch(3, 700)
        layout.setStretch(4, 100)
        self.lay_out(layout, self.close_box())
        for box in self.boxes:
            box.setMaximumWidth(for_type(self, _WIDEST_BOX))
            box.activated.connect(self._compare)
        self.finished.connect(lambda: model.jobs.cancel(Lane.COMPARISON))
        self._compare()

    def _compare(self) -> None:
        pages = [self._pages[box.currentIndex()] for box in self.boxes]
        palette = self._model.display.palette
        self._show(_Outcome("Comparing…"))
        self._model.jobs.start(
            Lane.COMPARISON,
            lambda progress: _compared(pages, palette, progress),
            self._show,
            refused=lambda error: self._show(_Outcome("Not compared", str(error))),
            stopped=lambda _: self._show(_Outcome("Stopped")),
        )

    def _show(self, outcome: _Outcome) -> None:
        self.headline.setText(outcome.headline)
        self.reason.setText(outcome.reason)
        self.matching.setPlainText(outcome.matching)
        self.matching.setVisible(bool(outcome.matching))
        self._figures = outcome.figures
        self.picture.setVisible(bool(outcome.figures))
        self.picture.setAccessibleDescription(spoken(f"Side by side. {outcome.reason}"))
        self.picture.update()

    def _figure(self, width: float, height: float) -> Figure:
        shapes: list[Shape] = [
            figure.fitted(place * width / 2 + 8, 8, width / 2 - 16, height - 16)
            for place, figure in enumerate(self._figures)
        ]
        return Figure(width, height, shapes)
