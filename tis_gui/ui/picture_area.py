"""The middle of the window: the canvas, Explore, or what a talk projects with its words."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QAction, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from tis_gui.replay.adding import table_of
from tis_gui.ui.inspector.explanation import Explanation
from tis_gui.ui.panels.canvas import Canvas
from tis_gui.ui.panels.talk_heading import TalkHeading
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.layouts import column, holder, ignore_widths, row
from tis_gui.ui.widgets.room import is_low
from tis_gui.ui.widgets.scrolling import Scrolling

if TYPE_CHECKING:
    from tis_gui.ui.explore.page import ExplorePage
    from tis_gui.ui.panels.projection import Projection

_PICTURE_SHARE, _WORDS_SHARE = 5, 3
_GALLERY_SHARE = 7  # it has few words beside it, and many of its own


class PictureArea(QWidget):
    """Explore, the projection and the close-up are made when first needed."""

    grown = Signal()
    """It has new controls."""

    def __init__(self, model: Model, actions: dict[str, QAction]) -> None:
        super().__init__()
        self._model = model
        self.canvas = Canvas(model, actions["old_arcs"], self._make_aside)
        self.explore: ExplorePage | None = None
        self.projection: Projection | None = None
        self.heading, self.caption = TalkHeading(model), Explanation(model, projected=True)
        self._steps_words = Scrolling(self.caption)
        self._column = column(self.heading, self._steps_words, None)
        self._column.setStretch(1, 1000)
        self._words = holder(self._column)
        self._row = row(self.canvas, self._words, spacing=0)
        self._row.setStretch(0, _PICTURE_SHARE)
        self._row.setStretch(1, _WORDS_SHARE)
        self.setLayout(self._row)
        ignore_widths(self.canvas, self._words)
        model.position.moved.connect(lambda: self._steps_words.verticalScrollBar().setValue(0))
        self._is_pressed = False
        self._was_presenting: bool | None = None
        for view in self.canvas.views:
            view.clicked_past.connect(self._turn_by_click)
        for widget in self.caption.text.viewport(), self.caption.chart:
            widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The projected words pass their clicks on, except for the table that picks a pair."""
        if not isinstance(event, QMouseEvent):
            return False
        if watched is self.caption.chart and table_of(self._model.frame):
            return False
        event.ignore()
        return True

    def resizeEvent(self, event: QResizeEvent) -> None:
        """On a low screen the words need the room of their margins."""
        has_little_room = is_low(self.window())
        self.caption.set_low(has_little_room)
        gap = 6 if has_little_room else 18
        self._column.setContentsMargins(18, gap, gap, gap)
        self._column.setSpacing(gap)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """A press that nothing inside has wanted."""
        self._is_pressed = event.button() == Qt.MouseButton.LeftButton

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._is_pressed and self.rect().contains(event.position().toPoint()):
            self._turn_by_click()
        self._is_pressed = False

    def _turn_by_click(self) -> None:
        """Where clicks make moves, one that misses must not turn the page."""
        model, display = self._model, self._model.display
        if not display.presenting:
            return
        if self.heading.field.isVisible():
            self.heading.confirm()
        elif not (model.sketcher.sketch_status or display.reversing):
            model.talk.advance(1)

    def take_focus(self) -> None:
        """For whatever answers to the arrow keys."""
        if self.explore and self.explore.atlas.isVisible():
            self.explore.atlas.grid.take_focus()
        elif self.explore and self.explore.isVisible():
            self.explore.currentWidget().setFocus()  # within the tabs, so that Ctrl+Tab works
        else:
            (self.canvas if self._model.display.on_canvas else self).setFocus()

    def follow_display(self) -> None:
        display = self._model.display
        exploring = display.exploring and not display.presenting
        projecting = display.presenting and (display.exploring or display.asking)
        if exploring and self.explore is None:
            self._make_explore()
        if projecting and self.projection is None:
            self._make_projection()
        focused = self.window().focusWidget()
        was_shown = focused is not None and focused.isVisible()
        if self.explore:
            self.explore.setVisible(exploring)
        if self.projection:
            self.projection.setVisible(projecting)
            share = _GALLERY_SHARE if display.exploring else _PICTURE_SHARE
            self._row.setStretchFactor(self.projection, share)
        for widget in self.canvas, self._steps_words:
            widget.setVisible(display.on_canvas)
        # Qt would hand the focus of what was hidden, and so the arrow keys, to some other control.
        if focused and was_shown and (focused is self or not focused.isVisible()):
            self.take_focus()
        self._words.setVisible(display.presenting or display.only_words)
        if self._was_presenting != display.presenting:
            self._was_presenting = display.presenting
            self.heading.field.hide()
            self.take_focus()

    def _make_aside(self) -> QWidget:
        from tis_gui.ui.panels.aside import Aside

        return Aside(self._model)

    def _make_explore(self) -> None:
        from tis_gui.ui.explore.page import ExplorePage

        self.explore = ExplorePage(self._model)
        self.explore.finished.connect(self.canvas.setFocus)
        self.explore.currentChanged.connect(self._follow_tab)
        self._add(self.explore)

    def _follow_tab(self) -> None:
        """Qt hands the focus to the new tab's first field, where it would take the shortcuts."""
        assert self.explore
        focused = self.window().focusWidget()
        if focused is self or (focused and self.explore.currentWidget().isAncestorOf(focused)):
            self.take_focus()

    def _make_projection(self) -> None:
        from tis_gui.ui.panels.projection import Projection

        self.projection = Projection(self._model)
        self.projection.described.connect(self.heading.show_overview)
        self._add(self.projection)

    def _add(self, widget: QWidget) -> None:
        widget.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._row.insertWidget(0, widget, _PICTURE_SHARE)
        self.grown.emit()
