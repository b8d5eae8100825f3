"""A command is one row. This makes the rows into menus, and keeps each action up to date."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from tis_gui.ui import assets
from tis_gui.ui.state.model import Model

Act = Callable[[], object]
Key = str | QKeySequence.StandardKey
Text = str | Callable[[], str]
"""A function, if the text changes."""
IS_MAC = sys.platform == "darwin"
_TAKEN_BY_MACOS = "Ctrl+M", "Ctrl+H", "Ctrl+Tab", "Ctrl+Space", "Ctrl+,", "F11"


@dataclass(frozen=True)
class Command:
    """Its functions, other than `act`, are called at every step, so they must be quick."""

    name: str
    """By which buttons find its action."""
    label: Text
    """With & before its access key."""
    act: Act
    keys: Sequence[Key] = ()
    _: KW_ONLY
    mac_key: str = ""
    """Comes before the other keys on macOS, where Qt calls the Command key Ctrl."""
    enabled: Callable[[], bool] | None = None
    checked: Callable[[], bool] | None = None
    group: str = ""
    """Commands with the same group are alternatives, of which one is checked."""
    icon: Text = ""
    shown: Callable[[], bool] | None = None
    """Whether its menu has it now. This is asked only when the menu opens."""
    in_menu: bool = True
    """If not, only its keys and buttons reach it."""


@dataclass(frozen=True)
class Menu:
    name: str
    label: str
    entries: Sequence["Entry"] = ()
    fill: Callable[[QMenu], None] | None = None
    """For entries that are known only when the menu opens."""
    shown: Callable[[], bool] | None = None


Entry = Command | Menu | None
SEPARATOR = None
_Item = tuple[QAction, Callable[[], bool] | None]
"""An action of a menu, and when it is shown there."""


class Commands(QObject):
    def __init__(self, window: QMainWindow, model: Model, menus: Sequence[Menu]) -> None:
        super().__init__(window)
        self._window = window
        self._model = model
        self.actions: dict[str, QAction] = {}
        self.menus: dict[str, QMenu] = {}
        self._rows: list[Command] = []
        self._groups: dict[str, QActionGroup] = {}
        self._single_keys = model.display.single_keys
        self._icons_shown: dict[str, object] = {}
        for menu in menus:
            self._fill(window.menuBar().addMenu(menu.label), menu)
        for signal in (
            model.entry.changed,
            model.builder.state_changed,
            model.display.changed,
            model.workspace.changed,
            model.position.moved,
            model.selection.changed,
        ):
            signal.connect(self._follow)
        self._follow()

    def entry(self, name: str) -> QAction:
        """A command or a submenu, to put in another menu."""
        if name in self.actions:
            return self.actions[name]
        return self.menus[name].menuAction()

    def _fill(self, menu: QMenu, row: Menu) -> None:
        self.menus[row.name] = menu
        if fill := row.fill:
            menu.aboutToShow.connect(lambda: fill(menu))
        items: list[_Item] = []
        for entry in row.entries:
            if entry is SEPARATOR:
                items.append((menu.addSeparator(), None))
            elif isinstance(entry, Menu):
                submenu = menu.addMenu(entry.label)
                self._fill(submenu, entry)
                items.append((submenu.menuAction(), entry.shown))
            else:
                action = self._make_action(entry)
                if entry.in_menu:
                    menu.addAction(action)
                    items.append((action, entry.shown))
        menu.aboutToShow.connect(partial(_show_what_applies, menu, items))

    def _make_action(self, row: Command) -> QAction:
        assert row.name not in self.actions, f"two commands are called {row.name}"
        action = QAction(text_now(row.label), self._window, iconVisibleInMenu=False)
        action.triggered.connect(lambda: row.act())
        self.actions[row.name] = action
        if row.keys:
            self._give_keys(row)
            self._window.addAction(action)  # its keys must work while the menu bar is hidden
        if row.checked:
            action.setCheckable(True)
            action.triggered.connect(self._follow)  # Qt ticks it, even if nothing has changed
        if row.group:
            if row.group not in self._groups:
                self._groups[row.group] = QActionGroup(self)
            self._groups[row.group].addAction(action)
        self._rows.append(row)
        return action

    def _give_keys(self, row: Command) -> None:
        keys = shortcuts_of(row, single_keys=self._single_keys)
        action = self.actions[row.name]
        action.setShortcuts(keys)
        action.setToolTip("")  # it falls back to the label
        if keys:
            shown = keys[0].toString(QKeySequence.SequenceFormat.NativeText)
            action.setToolTip(f"{action.toolTip()} ({shown})")

    def _follow(self) -> None:
        if self._single_keys != self._model.display.single_keys:
            self._single_keys = self._model.display.single_keys
            for row in self._rows:
                self._give_keys(row)
        for row in self._rows:
            action = self.actions[row.name]
            if row.enabled:
                action.setEnabled(row.enabled())
            if row.checked:
                action.setChecked(row.checked())
            if callable(row.label):
                action.setText(row.label())
            if row.icon:
                self._draw_icon(row)

    def _draw_icon(self, row: Command) -> None:
        wanted = text_now(row.icon), self._model.display.palette
        if self._icons_shown.get(row.name) != wanted:
            self._icons_shown[row.name] = wanted
            self.actions[row.name].setIcon(assets.button_icon(*wanted))


def _show_what_applies(menu: QMenu, items: Sequence[_Item]) -> None:
    """An action is taken out of the menu, since one that is hidden loses its keys and buttons."""
    following: QAction | None = None
    for action, shown in reversed(items):
        if shown and not shown():
            menu.removeAction(action)
            continue
        if shown and following:
            menu.insertAction(following, action)
        elif shown:
            menu.addAction(action)
        following = action


def text_now(text: Text) -> str:
    return text() if callable(text) else text


def shortcuts_of(row: Command, *, single_keys: bool = True) -> list[QKeySequence]:
    """Each only once, since Qt obeys neither of two equal ones."""
    keys = list(row.keys)
    if IS_MAC and row.mac_key:
        keys.insert(0, row.mac_key)
    found: dict[str, QKeySequence] = {}
    for key in keys:
        for one in [QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key):
            found.setdefault(one.toString(), one)
    return [
        one
        for text, one in found.items()
        if not (IS_MAC and text in _TAKEN_BY_MACOS) and (single_keys or not _is_typed(text))
    ]


def _is_typed(keys: str) -> bool:
    """Whether these keys would put a character in a text."""
    return len(keys.removeprefix("Shift+")) == 1
