"""Everything that the menus, the buttons and the keys can do, as actions."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from tis_gui.core.basics.notation import clipped
from tis_gui.documents.page import MAX_PAGES
from tis_gui.drawing.marks.arrangement import CAPTIONS, MOST_DRAWN_ORDER
from tis_gui.drawing.views.seating import line_of, seats_of
from tis_gui.questions import KINDS
from tis_gui.ui import assets
from tis_gui.ui.panels.view_bar import ORDER_NAMES
from tis_gui.ui.shell.filing import Filing
from tis_gui.ui.shell.presenter import Presenter
from tis_gui.ui.state.display import SPEEDS
from tis_gui.ui.state.model import Model
from tis_gui.ui.state.settings import Settings
from tis_gui.ui.theme import THEMES, apply_theme
from tis_gui.ui.widgets.basics import bordered

_ICONS = {"back": "back", "forward": "forward", "reversing": "reverse", "present": "present"}
_ZOOM = 1.5
_VIEW_KEYS = {"circle": "Ctrl+1", "ranking": "Ctrl+4", "matrix": "Ctrl+2", "both": "Ctrl+3"}
Act = Callable[[], object]


class WindowActs(NamedTuple):
    """What only the window itself can do."""

    export: Callable[[str], None]
    start_typing: Act
    paste: Act
    back_out: Act


class Commands(QObject):
    """Dialogs are imported when they are first opened, to keep the start quick."""

    def __init__(
        self,
        window: QMainWindow,
        model: Model,
        settings: Settings,
        filing: Filing,
        presenter: Presenter,
        acts: WindowActs,
    ) -> None:
        super().__init__(window)
        self._window, self._model, self._settings = window, model, settings
        self._filing, self._presenter, self._acts = filing, presenter, acts
        self.actions: dict[str, QAction] = {}
        self._drawn_for: object = None
        self._menu: QMenu
        self._file_menu()
        self._edit_menu()
        self._view_menu()
        self._arrange_menu()
        self._steps_menu()
        self._help_menu()
        for signal in (
            model.entry.changed,
            model.builder.state_changed,
            model.display.changed,
            model.book.changed,
        ):
            signal.connect(self._follow)
        model.position.moved.connect(self._follow_step)
        model.selection.changed.connect(self._follow_selection)
        self._follow()

    def _open_menu(self, title: str, inside: QMenu | None = None) -> QMenu:
        self._menu = bordered((inside or self._window.menuBar()).addMenu(title))
        return self._menu

    def _add(self, name: str, text: str, act: Act, *keys: str, checkable: bool = False) -> QAction:
        action = QAction(text, self._window, checkable=checkable, iconVisibleInMenu=False)
        if keys:
            action.setShortcuts([QKeySequence(key) for key in keys])
            shown = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            action.setToolTip(f"{action.toolTip()} ({shown})")
            self._window.addAction(action)  # its keys must work while the menu bar is hidden
        action.triggered.connect(lambda: act())
        if checkable:  # Qt has ticked it, whether or not the act changed anything
            action.triggered.connect(self._follow)
        self._menu.addAction(action)
        self.actions[name] = action
        return action

    def _choices(
        self,
        title: str,
        inside: QMenu,
        prefix: str,
        names: Mapping[Any, str],
        choose: Callable[[Any], object],
    ) -> None:
        group = QActionGroup(self._open_menu(title, inside))
        for key, text in names.items():
            group.addAction(self._add(f"{prefix}{key}", text, partial(choose, key), checkable=True))
        self._menu = inside

    def _file_menu(self) -> None:
        menu, filing, book = self._open_menu("&File"), self._filing, self._model.book
        self._add("new", "&New", filing.new, "Ctrl+N")
        self._add("open", "&Open…", filing.choose_file, "Ctrl+O")
        self.recent = bordered(menu.addMenu("&Recent"))
        self.recent.aboutToShow.connect(self._list_recent)
        self._add("read as", "Rea&d as…", filing.read_as)
        menu.addSeparator()
        self._add("save", "&Save", filing.save, "Ctrl+S")
        self._add("save as", "Save &as…", filing.save_as, "Ctrl+Shift+S")
        self._add("export", "&Export…", partial(self._acts.export, ""), "Ctrl+E")
        self._add("export edges", "Export edge &list…", partial(self._acts.export, "edges"))
        menu.addSeparator()
        self._add("add page", "Add a &page", book.add_page, "Ctrl+M")
        self._pages_menu = self._open_menu("Pa&ges", menu)
        self._add("title", "&Title of this page…", self.title_page, "Shift+F2")
        self._add("next page", "&Next page", lambda: book.turn_to(book.current + 1), "Ctrl+PgDown")
        self._add(
            "previous page", "&Previous page", lambda: book.turn_to(book.current - 1), "Ctrl+PgUp"
        )
        self._add(
            "page later",
            "Move the page &later",
            lambda: book.move_page(book.current, book.current + 1),
            "Ctrl+Shift+PgDown",
        )
        self._add(
            "page earlier",
            "Move the page &earlier",
            lambda: book.move_page(book.current, book.current - 1),
            "Ctrl+Shift+PgUp",
        )
        self._add("remove page", "&Remove this page", lambda: book.remove_page(book.current))
        self._menu = menu
        menu.addSeparator()
        self._add("quit", "&Quit", self._window.close, "Ctrl+Q")

    def _edit_menu(self) -> None:
        menu, model, editor = self._open_menu("&Edit"), self._model, self._model.editor
        self._add("undo", "&Undo", model.undo, "Ctrl+Z")
        self._add("redo", "&Redo", model.redo, "Ctrl+Shift+Z", "Ctrl+Y")
        menu.addSeparator()
        self._add("type", "Type a &new input", self._acts.start_typing, "Ctrl+L")
        self._add("paste", "&Paste numbers or results", self._acts.paste, "Ctrl+V")
        self._add("take set", "Take this imbalance set as &Z", editor.take_imbalance_set)
        menu.addSeparator()
        self._add("reversing", "Re&verse arcs", self._toggle_reversing, "R", checkable=True)
        self._add("arc", "An arc &by name…", self._arc_by_name, "Ctrl+R")
        self._add("triangles", "&Another with the same imbalances", editor.reverse_triangles, "A")
        self._add("converse", "&Converse", editor.take_converse, "C")
        menu.addSeparator()
        for key, text, keys in (
            ("png", "&image", "Ctrl+C"),
            ("tikz", "&TikZ", "Ctrl+T"),
            ("edges", "edge &list", "Ctrl+Shift+C"),
        ):
            self._add(f"copy {key}", f"Copy as {text}", partial(self._copy, key), keys)

    def _view_menu(self) -> None:
        menu, model, display = self._open_menu("&View"), self._model, self._model.display
        views = QActionGroup(self)
        for view, key in _VIEW_KEYS.items():
            views.addAction(
                self._add(
                    view,
                    f"&{view.capitalize()}",
                    partial(model.show_view, view),
                    key,
                    checkable=True,
                )
            )
        views.addAction(
            self._add(
                "explore",
                "&Explore",
                partial(display.toggle, "exploring"),
                "Ctrl+5",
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
        self._add("present", "&Present", partial(self._presenter.toggle, True), "F5")
        self._add("present here", "Present from &here", self._presenter.toggle, "Shift+F5", "F11")
        menu.removeAction(
            self._add("escape", "Cancel, deselect or leave", self._acts.back_out, "Esc")
        )
        self._add(
            "notes", "&Notes on the paper", partial(display.toggle, "notes"), "N", checkable=True
        )
        self._add("motion", "&Animate new arcs", partial(display.toggle, "motion"), checkable=True)
        self._choices(
            "&Theme", menu, "", {name: f"&{name.capitalize()}" for name in THEMES}, self._set_theme
        )
        self.actions[self._settings.get("theme", "system", THEMES)].setChecked(True)
        menu.addSeparator()
        self.view_menu = menu

    def _arrange_menu(self) -> None:
        menu, editor = self._open_menu("&Arrange"), self._model.editor
        self._choices("&Order of the ranking", menu, "order ", ORDER_NAMES, editor.order_by)
        captions = {caption: caption.capitalize() for caption in CAPTIONS}
        self._choices(
            "&Vertices show",
            menu,
            "caption ",
            captions,
            lambda caption: editor.choose("change of captions", caption=caption),
        )
        self._add(
            "gaps",
            "&Gaps between classes",
            lambda: editor.choose("gaps", gaps=not editor.arrangement.gaps),
            checkable=True,
        )
        self._add(
            "every arc",
            f"Draw &every arc (up to order {MOST_DRAWN_ORDER})",
            lambda: editor.choose("every arc", every_arc=not editor.arrangement.every_arc),
            checkable=True,
        )
        menu.addSeparator()
        self._add("next vertex", "Select the &next vertex", partial(self._select, 1), "V")
        self._add(
            "previous vertex", "Select the &previous vertex", partial(self._select, -1), "Shift+V"
        )
        self._add("rename", "&Rename the vertex…", self._on_vertex(self.rename), "F2")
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
        self._open_menu("Move the vertex &freely", menu)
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
        self._menu = menu
        menu.addSeparator()
        self._add("reset", "Re&set the drawing", editor.reset, "Ctrl+Backspace")
        self.arrange_menu = menu

    def _steps_menu(self) -> None:
        menu, display, position = (
            self._open_menu("&Steps"),
            self._model.display,
            self._model.position,
        )
        self._add("play", "&Play or pause", partial(display.toggle, "playing"), "Space")
        self._add("back", "&Back", partial(self._presenter.advance, -1), "Left", "PgUp")
        self._add("forward", "&Forward", partial(self._presenter.advance, 1), "Right", "PgDown")
        self._add("first", "F&irst step", partial(position.go_to, 0), "Home")
        self._add("last", "&Last step", position.go_to_end, "End")
        self._add(
            "previous stage", "P&revious stage", partial(position.jump_stage, -1), "Ctrl+Left"
        )
        self._add("next stage", "&Next stage", partial(position.jump_stage, 1), "Ctrl+Right")
        self._choices(
            "&Speed",
            menu,
            "speed ",
            {speed: f"{speed:g}×" for speed in SPEEDS},
            lambda speed: display.set(speed=speed),
        )
        menu.addSeparator()
        self._add("equal sums", "&Equal sum sequences…", self._equal_sums)

    def _help_menu(self) -> None:
        self._open_menu("&Help")
        self._add("lecture", "An example &lecture", self._filing.open_example)
        self._add("terms", "&Terms", partial(self._help, "terms"), "F1")
        self._add("shortcuts", "&Shortcuts", partial(self._help, "shortcuts"), "?")
        self._add("about", "&About tis-gui", partial(self._help, "about"))

    def _enable(self, enabled: bool, *names: str) -> None:
        for name in names:
            self.actions[name].setEnabled(enabled)

    def _follow(self) -> None:
        model, display, actions, book = (
            self._model,
            self._model.display,
            self.actions,
            self._model.book,
        )
        editor, result, arranged = model.editor, model.run.result, model.editor.arrangement
        on_canvas = not display.exploring
        self._enable(book.history.canUndo() or model.entry.problem is not None, "undo")
        self._enable(book.history.canRedo(), "redo")
        self._enable(editor.can_edit and on_canvas, "reversing", "converse")
        self._enable(
            editor.can_edit and on_canvas and bool(result and result.is_tournament), "triangles"
        )
        self._enable(
            editor.can_arrange and on_canvas, "arc", "gaps", "next vertex", "previous vertex"
        )
        self._enable(
            editor.can_arrange and bool(result and result.order <= MOST_DRAWN_ORDER), "every arc"
        )
        self._enable(editor.can_arrange and bool(arranged), "reset")
        self._enable(result is not None, "take set")
        self._enable(not display.presenting, "explore")
        self._enable(len(book.pages) < MAX_PAGES, "add page")
        self._enable(len(book.pages) > 1, "remove page")
        self._enable(book.current > 0, "previous page", "page earlier")
        self._enable(book.current < len(book.pages) - 1, "next page", "page later")
        actions["undo"].setText(f"&Undo {book.history.undoText()}".strip())
        actions["redo"].setText(f"&Redo {book.history.redoText()}".strip())
        order = arranged.order_in("ranking" if model.view == "circle" else model.view)
        caption = arranged.caption or model.frame.measure
        for name in (
            model.view if on_canvas else "explore",
            f"order {order}",
            f"caption {caption}",
            f"speed {display.speed}",
        ):
            actions[name].setChecked(True)
        for name, checked in (
            ("reversing", display.reversing), ("motion", display.motion), ("notes", display.notes),
            ("gaps", arranged.gaps), ("every arc", arranged.every_arc),
        ):  # fmt: skip
            actions[name].setChecked(checked)
        if self._drawn_for != (display.palette, display.playing):
            self._drawn_for = display.palette, display.playing
            for name, icon in (_ICONS | {"play": "pause" if display.playing else "play"}).items():
                actions[name].setIcon(assets.button_icon(icon, display.palette))
        self._follow_step()

    def _follow_step(self) -> None:
        model, frame, on_canvas = self._model, self._model.frame, not self._model.display.exploring
        if model.display.reversing and not (frame.is_last and on_canvas):
            model.display.set(reversing=False)
            model.announced.emit("")
        self._enable(on_canvas and self._presenter.can_advance(-1), "back")
        self._enable(on_canvas and self._presenter.can_advance(1), "forward")
        self._enable(on_canvas and frame.index > 0, "first", "previous stage")
        self._enable(on_canvas and not frame.is_last, "last", "next stage")
        self._enable(on_canvas and len(frame.run.steps) > 1, "play")
        self._follow_selection()

    def _follow_selection(self) -> None:
        model = self._model
        chosen = (
            model.selection.vertex is not None
            and model.editor.can_arrange
            and not model.display.exploring
        )
        in_circle = chosen and model.view in ("circle", "both")
        seated = in_circle and model.look.draws_every_arc(model.frame.graph.order)
        self._enable(chosen, "rename", "mark")
        self._enable(seated or (chosen and not in_circle), "earlier", "later")
        self._enable(seated, "nudge Left", "nudge Right", "nudge Up", "nudge Down")

    def _on_vertex(self, act: Callable[[int], object]) -> Act:
        return lambda: None if (vertex := self._model.selection.vertex) is None else act(vertex)

    def _select(self, by: int) -> None:
        model = self._model
        frame, now = model.frame, model.editor.arrangement
        order = (
            seats_of(frame.classes, now)
            if model.view == "circle"
            else line_of(frame, now, model.view)
        )
        if present := order[order < frame.present].tolist():
            vertex = model.selection.vertex
            place = min(by, 0) if vertex is None else present.index(vertex) + by
            model.selection.select(present[place % len(present)])

    def _list_recent(self) -> None:
        self.recent.clear()
        for name in self._settings.recent_files():
            label = f"{clipped(Path(name).name, 40)}  ({clipped(Path(name).parent.name, 24)})"
            self.recent.addAction(label.replace("&", "&&"), partial(self._filing.open, Path(name)))
        self.recent.addSeparator()
        for key, text in self._settings.recent():
            label = f"{KINDS[key].label}: {clipped(' '.join(text.split()), 50)}".replace("&", "&&")
            self.recent.addAction(label, partial(self._model.entry.enter, text, KINDS[key]))

    def _toggle_reversing(self) -> None:
        model = self._model
        model.position.go_to_end()
        model.display.toggle("reversing")
        model.selection.point_at(None)
        hint = "Click an arc or a cell to reverse it, or click two vertices. Esc ends this."
        model.announced.emit(hint * model.display.reversing)

    def _set_theme(self, name: str) -> None:
        self._settings.put(theme=name)
        apply_theme(name)

    def _copy(self, key: str) -> None:
        from tis_gui.ui.state.exporting import copy_as

        copy_as(self._model, key)

    def rename(self, vertex: int) -> None:
        from tis_gui.ui.dialogs.names import rename_vertex

        rename_vertex(self._model, self._window, vertex)

    def title_page(self) -> None:
        from tis_gui.ui.dialogs.names import title_page

        title_page(self._model, self._window)

    def _arc_by_name(self) -> None:
        from tis_gui.ui.dialogs.names import ArcDialog

        ArcDialog(self._model, self._window).open()

    def _equal_sums(self) -> None:
        from tis_gui.ui.dialogs.equal_sums import EqualSumsDialog

        EqualSumsDialog(self._model, self._window).show()

    def _help(self, page: str) -> None:
        from tis_gui.ui.dialogs import help

        if page == "shortcuts":
            help.show_shortcuts(self._window, self.actions.values())
        else:
            (help.show_terms if page == "terms" else help.show_about)(self._window)
