"""Help: the terms, the shortcuts, and About."""

from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import (
    QLabel,
    QLayout,
    QMainWindow,
    QMenu,
    QTabWidget,
    QWidget,
)

from tis_gui.ui import assets
from tis_gui.ui.widgets.controls import named
from tis_gui.ui.widgets.dialog import Dialog
from tis_gui.ui.widgets.layouts import column, row
from tis_gui.version import __version__

_DIRECT = Qt.FindChildOption.FindDirectChildrenOnly
_OTHER_KEYS = {
    "Steps": [("PgUp, PgDown", "Back and forward, for a clicker"), ("Up, Down", "One stage")],
    "View": [("Wheel, drag", "Zoom and pan"), ("Esc", "Cancel, deselect or leave")],
    "Edit": [("A digit or −", "Start a new input"), ("Enter", "Leave the input")],
    "Draw": [],
    "Arrange": [("Alt and an arrow", "Move the vertex freely")],
    "Pages": [],
    "File": [],
}


def _finish(dialog: Dialog, content: QLayout) -> None:
    dialog.setLayout(column(content, dialog.close_box(), margin=14))
    dialog.show()


def _show(
    parent: QWidget, title: str, html: str, width: int, beside: QWidget | None = None
) -> None:
    dialog = Dialog(parent, title)
    page = named(QLabel(html, wordWrap=True, textFormat=Qt.TextFormat.RichText), title)
    page.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    page.setFixedWidth(width)
    _finish(dialog, row(*([beside] if beside else []), page, spacing=18))


def show_terms(parent: QWidget) -> None:
    _show(parent, "Terms", assets.text("help/terms.html"), 720)


def show_shortcuts(window: QMainWindow) -> None:
    """A tab for each menu."""
    dialog, tabs = Dialog(window, "Shortcuts"), named(QTabWidget(), "Menus")
    menus = {
        menu.title().replace("&", ""): menu
        for menu in window.menuBar().findChildren(QMenu, options=_DIRECT)
    }
    for title, others in _OTHER_KEYS.items():
        rows = "".join(
            f"<tr><td width='190'><b>{escape(keys)}</b></td><td>{escape(what)}</td></tr>"
            for keys, what in (*_keys_in(menus[title]), *others)
        )
        page = QLabel(f'<table cellspacing="5">{rows}</table>', textFormat=Qt.TextFormat.RichText)
        page.setAlignment(Qt.AlignmentFlag.AlignTop)
        tabs.addTab(named(page, title), title)
    _finish(dialog, row(tabs))


def _keys_in(menu: QMenu) -> list[tuple[str, str]]:
    native = QKeySequence.SequenceFormat.NativeText
    return [
        (action.shortcut().toString(native), action.text().replace("&", "").rstrip("…"))
        for action in menu.actions()
        if action.shortcuts()
    ]


def show_about(parent: QWidget) -> None:
    icon = QLabel()
    icon.setPixmap(assets.application_icon(256).pixmap(96))
    _show(
        parent,
        "About tis-gui",
        assets.text("help/about.html").format(version=__version__),
        400,
        icon,
    )
