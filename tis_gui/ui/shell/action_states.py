"""Keeps each action enabled, ticked and drawn as the model's state calls for."""

from dataclasses import replace

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction

from tis_gui.core.basics.limits import MAX_SKETCH_ORDER
from tis_gui.documents.arrangement import PAGE_OPTIONS, VertexCaption
from tis_gui.documents.page import MAX_PAGES
from tis_gui.render.views.discs import caption_in_effect
from tis_gui.ui import assets
from tis_gui.ui.state.model import Model

_ICONS = {
    "back": "back",
    "forward": "forward",
    "reversing": "reverse",
    "present": "present",
    "add page": "add",
    "export": "export",
}


class ActionStates(QObject):
    def __init__(self, actions: dict[str, QAction], model: Model, parent: QObject) -> None:
        super().__init__(parent)
        self._actions, self._model = actions, model
        self._drawn_for: object = None
        for signal in (
            model.entry.changed,
            model.builder.state_changed,
            model.display.changed,
            model.workspace.changed,
        ):
            signal.connect(self._follow)
        for action in actions.values():
            if action.isCheckable():  # Qt ticks it, whether or not anything has changed
                action.triggered.connect(self._follow)
        model.position.moved.connect(self._follow_step)
        model.selection.changed.connect(self._follow_selection)
        self._follow()

    def _enable(self, enabled: bool, *names: str) -> None:
        for name in names:
            self._actions[name].setEnabled(enabled)

    def _follow(self) -> None:
        self._follow_history()
        self._follow_pages()
        self._follow_graph()
        self._tick()
        self._draw_icons()
        self._follow_step()

    def _follow_history(self) -> None:
        pages = self._model.workspace.active
        self._enable(bool(pages.undo_text) or self._model.entry.problem is not None, "undo")
        self._enable(bool(pages.redo_text), "redo")
        self._actions["undo"].setText(f"&Undo {pages.undo_text}".strip())
        self._actions["redo"].setText(f"&Redo {pages.redo_text}".strip())

    def _follow_pages(self) -> None:
        """A talk only reads the document."""
        model, display = self._model, self._model.display
        count, writable = len(model.document.pages), not display.presenting
        place = model.document.current if writable else model.talk.place
        self._enable(writable, "new", "close", "lecture", "plan", "explore")
        self._enable(writable and count < MAX_PAGES, "add page", "duplicate page")
        self._enable(writable and count > 1, "remove page", "compare")
        has_gallery = model.page.is_pick or model.page.file_of_many is not None
        self._enable(writable and has_gallery and display.on_canvas, "previous pick", "next pick")
        self._enable(writable and display.on_canvas, "facts")
        self._enable(place > 0, "previous page")
        self._enable(place < count - 1, "next page")
        self._enable(writable and place > 0, "page earlier")
        self._enable(writable and place < count - 1, "page later")

    def _follow_graph(self) -> None:
        editor, result = self._model.editor, self._model.run.result
        on_canvas = self._model.display.on_canvas
        can_edit, can_arrange = editor.can_edit and on_canvas, editor.can_arrange and on_canvas
        self._enable(on_canvas, "copy png", "copy tikz", "copy edges")
        sketch = self._model.page.sketch
        self._enable(can_edit and not (sketch and sketch.targets), "converse")
        self._enable(can_edit and not sketch, "reversing")
        self._enable(can_edit and bool(result and result.is_tournament), "triangles")
        self._enable(can_arrange, "arc", "next vertex", "previous vertex")
        for option in PAGE_OPTIONS:
            if option.is_switch:
                fits = self._model.run.graph and option.fits(self._model.run.graph)
                self._enable(can_arrange and bool(fits), option.name)
        self._enable(can_arrange and bool(editor.arrangement), "reset")
        self._enable(result is not None and self._model.builder.is_ready, "take set")

    def _tick(self) -> None:
        model, display, arranged = self._model, self._model.display, self._model.editor.arrangement
        in_effect = replace(
            arranged,
            sort_by=arranged.sorting_in(model.view),
            caption=caption_in_effect(model.frame, arranged),
        )
        for option in PAGE_OPTIONS:
            value = getattr(in_effect, option.name)
            if option.is_switch:
                self._actions[option.name].setChecked(value)
            else:
                for choice in option.choices:
                    self._actions[f"{option.name} {choice}"].setChecked(choice == value)
        for name, checked in {
            "explore" if display.exploring else model.view: True,
            f"speed {display.speed}": True,
            "reversing": display.reversing,
            "motion": display.motion,
            "notes": display.notes,
        }.items():
            self._actions[name].setChecked(checked)

    def _draw_icons(self) -> None:
        display = self._model.display
        if self._drawn_for != (display.palette, display.playing):
            self._drawn_for = display.palette, display.playing
            for name, icon in (_ICONS | {"play": "pause" if display.playing else "play"}).items():
                self._actions[name].setIcon(assets.button_icon(icon, display.palette))

    def _follow_step(self) -> None:
        model, frame, on_canvas = self._model, self._model.frame, self._model.display.on_canvas
        if model.display.reversing and (frame.sketch_status or not (frame.is_last and on_canvas)):
            model.display.set(reversing=False)
            model.announced.emit("")
        self._enable(model.talk.can_advance(-1), "back")
        self._enable(model.talk.can_advance(1), "forward")
        self._enable(on_canvas and frame.index > 0, "first", "previous stage")
        self._enable(on_canvas and not frame.is_last, "last", "next stage")
        self._enable(on_canvas and frame.run.has_construction, "play")
        self._follow_sketch()
        self._follow_selection()

    def _follow_sketch(self) -> None:
        sketcher, frame = self._model.sketcher, self._model.frame
        status = sketcher.sketch_status
        is_free = bool(status and not status.sketch.targets)
        is_given = sketcher.can_take_over and frame.run.question is None
        self._enable(sketcher.can_take_over, "try")
        self._enable(bool(status) or (is_given and not frame.graph.is_tournament), "targets")
        self._enable(is_free and frame.graph.order < MAX_SKETCH_ORDER, "add vertex")
        self._enable(bool(status and status.can_go_on), "hint", "finish")
        self._enable(bool(status and status.culprit), "go back")
        self._enable(bool(frame.needs), f"caption {VertexCaption.NEED}")
        self._actions["hint"].setText("Draw t&his arc" if status and status.hint else "&Hint")

    def _follow_selection(self) -> None:
        model = self._model
        chosen = (
            model.selection.vertex is not None
            and model.editor.can_arrange
            and model.display.on_canvas
        )
        in_circle = chosen and model.view.row.has_circle
        seated = in_circle and model.look.draws_every_arc(model.frame.graph.order)
        self._enable(chosen, "rename", "mark")
        sketch = model.page.sketch if chosen else None
        self._enable(sketch is not None, "pick")
        self._enable(bool(sketch and not sketch.targets and sketch.order > 1), "remove vertex")
        self._enable(seated or (chosen and not in_circle), "earlier", "later")
        self._enable(seated, "nudge Left", "nudge Right", "nudge Up", "nudge Down")
