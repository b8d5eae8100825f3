"""Makes the window's menus, and keeps each action under a name."""

import sys
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

Act = Callable[[], object]
Key = str | QKeySequence.StandardKey
IS_MAC = sys.platform == "darwin"
_TAKEN_BY_MACOS = "Ctrl+M", "Ctrl+H", "Ctrl+Tab", "Ctrl+Space", "Ctrl+,", "F11"


def _shortcuts(keys: Iterable[Key]) -> list[QKeySequence]:
    """Each only once, since Qt obeys neither of two equal ones."""
    found: dict[str, QKeySequence] = {}
    for key in keys:
        for one in [QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key):
            found.setdefault(one.toString(), one)
    return [one for text, one in found.items() if not (IS_MAC and text in _TAKEN_BY_MACOS)]


class MenuMaker:
    """Actions go into `menu`, which is the one that was opened last."""

    def __init__(self, window: QMainWindow) -> None:
        self._window = window
        self.actions: dict[str, QAction] = {}
        self.menu: QMenu

    def open(self, title: str, inside: QMenu | None = None) -> QMenu:
        self.menu = (inside or self._window.menuBar()).addMenu(title)
        return self.menu

    def add(
        self, name: str, text: str, act: Act, *keys: Key, on_mac: str = "", checkable: bool = False
    ) -> QAction:
        """Qt calls the Command key Ctrl. `on_mac` comes first there."""
        action = QAction(text, self._window, checkable=checkable, iconVisibleInMenu=False)
        if keys:
            action.setShortcuts(_shortcuts((on_mac, *keys) if IS_MAC and on_mac else keys))
            shown = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            action.setToolTip(f"{action.toolTip()} ({shown})")
            self._window.addAction(action)  # its keys must work while the menu bar is hidden
        action.triggered.connect(lambda: act())
        self.menu.addAction(action)
        self.actions[name] = action
        return action

    def choices(
        self, title: str, prefix: str, names: Mapping[Any, str], choose: Callable[[Any], object]
    ) -> QAction:
        """A submenu in which one item is ticked."""
        outer = self.menu
        submenu = self.open(title, outer)
        group = QActionGroup(submenu)
        for key, text in names.items():
            group.addAction(self.add(f"{prefix}{key}", text, partial(choose, key), checkable=True))
        self.menu = outer
        return submenu.menuAction()
