"""The menus: each command with its label and its keys. Buttons share these actions."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow

from tis_gui.core.basics.notation import clipped
from tis_gui.documents.arrangement import PAGE_OPTIONS, PageOption, View
from tis_gui.export.options import SPEEDS
from tis_gui.questions import KINDS
from tis_gui.ui.shell import acts
from tis_gui.ui.shell.action_states import ActionStates
from tis_gui.ui.shell.dialog_opener import DialogOpener
from tis_gui.ui.shell.draw_menu import add_draw_menu
from tis_gui.ui.shell.file_commands import FileCommands
from tis_gui.ui.shell.menu_maker import Act, MenuMaker
from tis_gui.ui.shell.presenter import Presenter
from tis_gui.ui.state.model import Model
from tis_gui.ui.state.settings import Settings
from tis_gui.ui.theme import THEMES, apply_theme

_Key = QKeySequence.StandardKey
_ZOOM = 1.5


class WindowActs(NamedTuple):
    """What only the window itself can do."""

    export: Callable[[str], None]
    start_typing: Act
    paste: Act
    back_out: Act
    toggle_facts: Act


class Commands(QObject):
    def __init__(
        self,
        window: QMainWindow,
        model: Model,
        settings: Settings,
        files: FileCommands,
        presenter: Presenter,
        window_acts: WindowActs,
    ) -> None:
        super().__init__(window)
        self._window, self._model, self._settings = window, model, settings
        self._files, self._presenter, self._window_acts = files, presenter, window_acts
        self.dialogs = DialogOpener(window, model)
        self._menus = MenuMaker(window)
        self._add, self.actions = self._menus.add, self._menus.actions
        self._file_menu()
        self._edit_menu()
        self._view_menu()
        self._arrange_menu()
        add_draw_menu(self._menus, window, model)
        self._steps_menu()
        self._pages_menu()
        self._help_menu()
        self.states = ActionStates(self.actions, model, self)

    def _file_menu(self) -> None:
        menu, files = self._menus.open("&File"), self._files
        self._add("new", "&New", files.new, _Key.New)
        self._add("open", "&Open…", files.choose_file, _Key.Open)
        self.recent = menu.addMenu("&Recent")
        self.recent.aboutToShow.connect(self._list_recent)
        self._add("read as", "Rea&d as…", files.read_as)
        menu.addSeparator()
        self._add("save", "&Save", files.save, _Key.Save)
        self._add("save as", "Save &as…", files.save_as, "Ctrl+Shift+S", _Key.SaveAs)
        self._add("export", "&Export…", partial(self._window_acts.export, ""), "Ctrl+E")
        self._add("export slides", "Export sl&ides…", partial(self._window_acts.export, "slides"))
        menu.addSeparator()
        self._add("close", "&Close the page or the window", self._close, _Key.Close)
        self._add("quit", "&Quit", self._window.close, "Ctrl+Q", _Key.Quit)

    def _edit_menu(self) -> None:
        menu, model, editor = self._menus.open("&Edit"), self._model, self._model.editor
        self._add("undo", "&Undo", model.undo, _Key.Undo)
        self._add("redo", "&Redo", model.redo, _Key.Redo, "Ctrl+Shift+Z", "Ctrl+Y")
        menu.addSeparator()
        self._add("type", "Type a &new input", self._window_acts.start_typing, "Ctrl+L")
        self._add("paste", "&Paste numbers or results", self._window_acts.paste, _Key.Paste)
        self._add("take set", "Take this imbalance set as &Z", editor.take_imbalance_set)
        menu.addSeparator()
        self._add(
            "reversing", "Re&verse arcs", partial(acts.toggle_reversing, model), "R", checkable=True
        )
        self._add("arc", "An arc &by name…", self.dialogs.arc_by_name, "Ctrl+R")
        self._add("triangles", "&Another with the same imbalances", editor.reverse_triangles, "A")
        self._add("converse", "&Converse", editor.take_converse, "C")
        menu.addSeparator()
        for key, text, keys in (
            ("png", "&image", _Key.Copy),
            ("tikz", "&TikZ", "Ctrl+T"),
            ("edges", "edge &list", "Ctrl+Shift+C"),
        ):
            self._add(f"copy {key}", f"Copy as {text}", partial(acts.copy, model, key), keys)

    def _view_menu(self) -> None:
        menu, model, display = self._menus.open("&View"), self._model, self._model.display
        views = QActionGroup(self)
        for view in View:
            views.addAction(
                self._add(
                    view,
                    view.row.label,
                    partial(model.show_view, view),
                    view.row.shortcut,
                    checkable=True,
                )
            )
        views.addAction(
            self._add("explore", "&Explore", model.toggle_exploring, "Ctrl+5", checkable=True)
        )
        self._add("facts", "Fact&s", self._window_acts.toggle_facts, "I")
        step = model.gallery.step
        self._add("previous pick", "Pre&vious in the gallery", partial(step, -1), "Shift+Left")
        self._add("next pick", "Next in the &gallery", partial(step, 1), "Shift+Right")
        menu.addSeparator()
        self._add(
            "zoom in",
            "Zoom &in",
            partial(display.zoom_requested.emit, _ZOOM),
            _Key.ZoomIn,
            "Ctrl+=",
        )
        self._add(
            "zoom out", "Zoom &out", partial(display.zoom_requested.emit, 1 / _ZOOM), _Key.ZoomOut
        )
        self._add("fit", "&Fit", partial(display.zoom_requested.emit, 0), "Ctrl+0")
        menu.addSeparator()
        self._add(
            "present",
            "&Present",
            partial(self._presenter.toggle, from_start=True),
            "F5",
            on_mac="Ctrl+Shift+Return",
        )
        self._add(
            "present here",
            "Present from &here",
            self._presenter.toggle,
            "Shift+F5",
            "F11",
            on_mac="Ctrl+Return",
        )
        menu.removeAction(
            self._add("escape", "Cancel, deselect or leave", self._window_acts.back_out, "Esc")
        )
        self._add(
            "notes", "&Notes on the paper", partial(display.toggle, "notes"), "N", checkable=True
        )
        self._add("motion", "&Animate new arcs", partial(display.toggle, "motion"), checkable=True)
        self._menus.choices(
            "&Theme", "", {name: f"&{name.capitalize()}" for name in THEMES}, self._set_theme
        )
        self.actions[self._settings.get("theme", "system", THEMES)].setChecked(True)
        menu.addSeparator()
        self.view_menu = menu

    def _arrange_menu(self) -> None:
        menu, editor = self._menus.open("&Arrange"), self._model.editor
        self.option_items: dict[PageOption, QAction] = {}
        for option in PAGE_OPTIONS:
            if option.is_switch:
                item = self._add(
                    option.name, option.label, partial(editor.toggle, option), checkable=True
                )
            else:
                choose = partial(editor.choose, option)
                item = self._menus.choices(option.label, f"{option.name} ", option.choices, choose)
            self.option_items[option] = item
        menu.addSeparator()
        self._add(
            "next vertex",
            "Select the &next vertex",
            partial(acts.select_neighbour, self._model, 1),
            "V",
        )
        self._add(
            "previous vertex",
            "Select the &previous vertex",
            partial(acts.select_neighbour, self._model, -1),
            "Shift+V",
        )
        self._add("rename", "&Rename the vertex…", self._on_vertex(self.dialogs.rename), "F2")
        self._add("mark", "&Mark or unmark the vertex", self._on_vertex(editor.mark), "M")
        self._add(
            "earlier",
            "Move the vertex ear&lier",
            self._on_vertex(lambda v: editor.shift(v, -1)),
            "[",
            ",",
        )
        self._add(
            "later",
            "Move the vertex la&ter",
            self._on_vertex(lambda v: editor.shift(v, 1)),
            "]",
            ".",
        )
        self._menus.open("Move the vertex &freely", menu)
        for key, (right, down) in {
            "Left": (-1, 0),
            "Right": (1, 0),
            "Up": (0, -1),
            "Down": (0, 1),
        }.items():
            self._add(
                f"nudge {key}",
                key,
                self._on_vertex(partial(editor.nudge, right=right, down=down)),
                f"Alt+{key}",
            )
        self._menus.menu = menu
        menu.addSeparator()
        self._add("reset", "Re&set the arrangement", editor.reset, "Ctrl+Backspace")

    def _steps_menu(self) -> None:
        menu, display, position = (
            self._menus.open("&Steps"),
            self._model.display,
            self._model.position,
        )
        self._add("play", "&Play or pause", partial(display.toggle, "playing"), "Space")
        self._add("back", "&Back", partial(self._model.talk.advance, -1), "Left", "PgUp")
        self._add("forward", "&Forward", partial(self._model.talk.advance, 1), "Right", "PgDown")
        self._add("first", "F&irst step", partial(position.go_to, 0), "Home")
        self._add("last", "&Last step", position.go_to_end, "End")
        self._add(
            "previous stage", "P&revious stage", partial(position.jump_stage, -1), "Ctrl+Left"
        )
        self._add("next stage", "&Next stage", partial(position.jump_stage, 1), "Ctrl+Right")
        self._menus.choices(
            "&Speed",
            "speed ",
            {speed: f"{speed:g}×" for speed in SPEEDS},
            lambda speed: display.set(speed=speed),
        )
        menu.addSeparator()
        self._add("equal sums", "&Equal sum sequences…", self.dialogs.equal_sums)

    def _pages_menu(self) -> None:
        menu, document = self._menus.open("&Pages"), self._model.document
        self._add("add page", "&Add a page", self._add_page, "Ctrl+M", on_mac="Ctrl+Shift+M")
        self._add("duplicate page", "&Duplicate this page", document.duplicate_page, "Ctrl+D")
        self._add("remove page", "&Remove this page", self._remove_page)
        self._add("plan", "&Title, words and talk…", self.dialogs.plan_page, "Shift+F2")
        self._add("compare", "&Compare two pages…", self.dialogs.compare)
        menu.addSeparator()
        self._add(
            "next page",
            "&Next page",
            partial(acts.turn_page, self._model, 1),
            "Ctrl+PgDown",
            _Key.NextChild,
        )
        self._add(
            "previous page",
            "&Previous page",
            partial(acts.turn_page, self._model, -1),
            "Ctrl+PgUp",
            _Key.PreviousChild,
        )
        self._add(
            "page later",
            "Move it &later",
            partial(acts.move_page, self._model, 1),
            "Ctrl+Shift+PgDown",
        )
        self._add(
            "page earlier",
            "Move it &earlier",
            partial(acts.move_page, self._model, -1),
            "Ctrl+Shift+PgUp",
        )

    def _close(self) -> None:
        if len(self._model.document.pages) > 1:
            self._remove_page()
        else:
            self._window.close()

    def _remove_page(self) -> None:
        acts.remove_page(self._model, self._model.document.current)

    def _add_page(self) -> None:
        self._model.add_page()
        self._window_acts.start_typing()

    def _help_menu(self) -> None:
        self._menus.open("&Help")
        self._add("lecture", "An example &lecture", self._files.open_example)
        self._add("terms", "&Terms", self.dialogs.terms, _Key.HelpContents, "F1")
        self._add("shortcuts", "&Shortcuts", self.dialogs.shortcuts, "?")
        self._add("about", "&About tis-gui", self.dialogs.about)

    def _on_vertex(self, act: Callable[[int], object]) -> Act:
        return lambda: None if (vertex := self._model.selection.vertex) is None else act(vertex)

    def _list_recent(self) -> None:
        self.recent.clear()
        for name in self._settings.recent_files():
            label = f"{clipped(Path(name).name, 40)}  ({clipped(Path(name).parent.name, 24)})"
            self.recent.addAction(label.replace("&", "&&"), partial(self._files.open, Path(name)))
        self.recent.addSeparator()
        for key, text in self._settings.recent():
            label = f"{KINDS[key].label}: {clipped(' '.join(text.split()), 50)}".replace("&", "&&")
            self.recent.addAction(label, partial(self._model.entry.enter, text, KINDS[key]))

    def _set_theme(self, name: str) -> None:
        self._settings.put(theme=name)
        apply_theme(name)
