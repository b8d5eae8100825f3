"""Makes the window's menus, and keeps each action under a name."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from tis_gui.ui.widgets.controls import bordered

Act = Callable[[], object]


class MenuMaker:
    """Actions go into `menu`, which is the one that was opened last."""

    def __init__(self, window: QMainWindow) -> None:
        self._window = window
        self.actions: dict[str, QAction] = {}
        self.menu: QMenu

    def open(self, title: str, inside: QMenu | None = None) -> QMenu:
        self.menu = bordered((inside or self._window.menuBar()).addMenu(title))
        return self.menu

    def add(self, name: str, text: str, act: Act, *keys: str, checkable: bool = False) -> QAction:
        action = QAction(text, self._window, checkable=checkable, iconVisibleInMenu=False)
        if keys:
            action.setShortcuts([QKeySequence(key) for key in keys])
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
