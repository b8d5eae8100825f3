"""Everything that the menus, the buttons and the keys can do, as actions."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from tis_gui.questions import KINDS
from tis_gui.ui import assets
from tis_gui.ui.state.display import VIEWS
from tis_gui.ui.theme import THEMES, apply_theme

if TYPE_CHECKING:
    from tis_gui.ui.window import MainWindow

_ICONS = {
    "first": "first", "back": "back", "forward": "forward", "last": "last", "fit": "fit",
    "zoom in": "zoom-in", "zoom out": "zoom-out", "reversing": "reverse", "present": "present",
}  # fmt: skip
_ZOOM = 1.5


class Commands(QObject):
    """Dialogs are imported when they are first opened, to keep the start quick."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._model = window, window.model
        self.actions: dict[str, QAction] = {}
        self._drawn_for: object = None
        self._menu: QMenu
        self._file_menu()
        self._edit_menu()
        self._view_menu()
        self._steps_menu()
        self._help_menu()
        model = self._model
        for signal in (
            model.input_changed,
            model.moved,
            model.display.changed,
            model.history_changed,
        ):
            signal.connect(self._follow)
        self._follow()

    def _open_menu(self, title: str) -> QMenu:
        self._menu = self._window.menuBar().addMenu(title)
        return self._menu

    def _add(
        self, name: str, text: str, act: Callable[[], Any], *keys: str, checkable: bool = False
    ) -> QAction:
        action = QAction(text, self._window, checkable=checkable, iconVisibleInMenu=False)
        action.setShortcuts([QKeySequence(key) for key in keys])
        if keys:
            shown = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            action.setToolTip(f"{action.toolTip()} ({shown})")
        action.triggered.connect(lambda: act())
        self._menu.addAction(action)
        self._window.addAction(action)  # its keys must work while the menu bar is hidden
        self.actions[name] = action
        return action

    def _file_menu(self) -> None:
        menu = self._open_menu("&File")
        self._add("open", "&Open…", self._window.choose_file, "Ctrl+O")
        self.recent = menu.addMenu("&Recent inputs")
        self.recent.aboutToShow.connect(self._list_recent)
        menu.addSeparator()
        self._add("export", "&Export…", self.export, "Ctrl+E", "Ctrl+S")
        for key, text in ("png", "&PNG"), ("svg", "&SVG"), ("edges", "edge &list"):
            self._add(f"export {key}", f"Export {text}…", partial(self.export, key))
        menu.addSeparator()
        self._add("quit", "&Quit", self._window.close, "Ctrl+Q")

    def _edit_menu(self) -> None:
        menu, model = self._open_menu("&Edit"), self._model
        self._add("undo", "&Undo", model.undo, "Ctrl+Z")
        self._add("redo", "&Redo", model.redo, "Ctrl+Shift+Z", "Ctrl+Y")
        menu.addSeparator()
        self._add("type", "Type a &new input", self._window.start_typing, "Ctrl+L")
        self._add("take set", "Take this imbalance set as &Z", model.take_imbalance_set)
        menu.addSeparator()
        self._add("reversing", "Re&verse arcs", self._toggle_reversing, "R", checkable=True)
        self._add("reverse", "Reverse an arc &by name…", self._reverse_by_name, "Ctrl+R")
        self._add("triangles", "&Another with the same imbalances", model.reverse_triangles, "A")
        self._add("converse", "&Converse", model.take_converse, "C")
        menu.addSeparator()
        for key, text, keys in (
            ("png", "&image", "Ctrl+C"),
            ("tikz", "&TikZ", "Ctrl+T"),
            ("edges", "edge &list", "Ctrl+Shift+C"),
        ):
            self._add(f"copy {key}", f"Copy as {text}", partial(self._copy, key), keys)

    def _view_menu(self) -> None:
        menu, display = self._open_menu("&View"), self._model.display
        views = QActionGroup(self)
        for number, view in enumerate(VIEWS, 1):
            views.addAction(
                self._add(
                    view,
                    f"&{view.capitalize()}",
                    partial(display.set, view=view),
                    f"Ctrl+{number}",
                    checkable=True,
                )
            )
        menu.addSeparator()
        self._add(
            "zoom in", "Zoom &in", partial(display.zoom_requested.emit, _ZOOM), "Ctrl++", "Ctrl+="
        )
        self._add(
            "zoom out", "Zoom &out", partial(display.zoom_requested.emit, 1 / _ZOOM), "Ctrl+-"
        )
        self._add("fit", "&Fit", partial(display.zoom_requested.emit, 0), "Ctrl+0")
        menu.addSeparator()
        self._add("present", "&Present", self._window.toggle_presenting, "F5", "F11")
        self._add("escape", "Cancel, deselect or &leave", self._window.back_out, "Esc")
        self._add(
            "motion",
            "&Animate new arcs",
            lambda: display.set(motion=not display.motion),
            checkable=True,
        )
        self._menu = menu.addMenu("&Theme")
        themes = QActionGroup(self)
        for name in THEMES:
            themes.addAction(
                self._add(
                    name, f"&{name.capitalize()}", partial(self._set_theme, name), checkable=True
                )
            )
        self.actions[self._window.settings.get("theme", "system", THEMES)].setChecked(True)
        menu.addSeparator()
        self.view_menu = menu

    def _steps_menu(self) -> None:
        menu, model = self._open_menu("&Steps"), self._model
        self._add(
            "play",
            "&Play or pause",
            lambda: model.display.set(playing=not model.display.playing),
            "Space",
        )
        self._add("back", "&Back", lambda: model.go_to(model.frame.index - 1), "Left", "PgUp")
        self._add(
            "forward", "&Forward", lambda: model.go_to(model.frame.index + 1), "Right", "PgDown"
        )
        self._add("first", "F&irst step", partial(model.go_to, 0), "Home")
        self._add("last", "&Last step", model.go_to_end, "End")
        menu.addSeparator()
        self._add("previous stage", "P&revious stage", partial(model.jump_stage, -1), "Ctrl+Left")
        self._add("next stage", "&Next stage", partial(model.jump_stage, 1), "Ctrl+Right")
        self._open_menu("&Tools")
        self._add("equal sums", "&Equal sum sequences…", self._equal_sums)

    def _help_menu(self) -> None:
        self._open_menu("&Help")
        self._add("terms", "&Terms", partial(self._help, "terms"), "F1")
        self._add("shortcuts", "&Shortcuts", partial(self._help, "shortcuts"), "?")
        self._add("about", "&About tis-gui", partial(self._help, "about"))

    def _follow(self) -> None:
        model, display, actions = self._model, self._model.display, self.actions
        if display.reversing and not model.at_end:
            display.set(reversing=False)
        for names, enabled in (
            (("undo",), model.history.canUndo() or model.problem is not None),
            (("redo",), model.history.canRedo()),
            (("reversing", "reverse", "triangles", "converse"), model.editable),
            (("take set",), model.run.graph is not None),
            (("first", "back", "previous stage"), model.frame.index > 0),
            (("last", "forward", "next stage"), not model.at_end),
            (("play",), len(model.run.steps) > 1),
        ):
            for name in names:
                actions[name].setEnabled(enabled)
        actions["undo"].setText(f"&Undo {model.history.undoText()}".strip())
        actions["redo"].setText(f"&Redo {model.history.redoText()}".strip())
        actions[display.view].setChecked(True)
        actions["reversing"].setChecked(display.reversing)
        actions["motion"].setChecked(display.motion)
        if self._drawn_for != (display.palette, display.playing):
            self._drawn_for = display.palette, display.playing
            for name, icon in (_ICONS | {"play": "pause" if display.playing else "play"}).items():
                actions[name].setIcon(assets.button_icon(icon, display.palette))

    def _list_recent(self) -> None:
        self.recent.clear()
        for key, text in self._window.settings.recent():
            label = f"{KINDS[key].label}: {' '.join(text.split())[:60]}".replace("&", "&&")
            self.recent.addAction(label, partial(self._model.enter, text, KINDS[key]))

    def _toggle_reversing(self) -> None:
        model = self._model
        model.go_to_end()
        model.display.set(reversing=not model.display.reversing)
        model.point_at(None)
        if model.display.reversing:
            model.announced.emit(
                "Click an arc in the circle, or a cell of the matrix (zoom in if they are small)."
            )

    def _set_theme(self, name: str) -> None:
        self._window.settings.put(theme=name)
        apply_theme(name)

    def export(self, key: str = "") -> None:
        from tis_gui.ui.dialogs.export import ExportDialog

        ExportDialog(self._model, self._window.settings, self._window, key).open()

    def _copy(self, key: str) -> None:
        from tis_gui.ui.exporting import copy

        copy(self._model, key)

    def _reverse_by_name(self) -> None:
        from tis_gui.ui.dialogs.reverse_arc import ReverseArcDialog

        ReverseArcDialog(self._model, self._window).open()

    def _equal_sums(self) -> None:
        from tis_gui.ui.dialogs.equal_sums import EqualSumsDialog

        EqualSumsDialog(self._model, self._window).show()

    def _help(self, page: str) -> None:
        from tis_gui.ui.dialogs import help

        if page == "shortcuts":
            help.show_shortcuts(self._window, self.actions.values())
        else:
            (help.show_terms if page == "terms" else help.show_about)(self._window)
