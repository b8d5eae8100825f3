"""Help: the terms, the shortcuts, and About."""

from collections.abc import Iterable
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialogButtonBox, QLabel, QWidget

from tis_gui.ui import assets
from tis_gui.ui.widgets.controls import named
from tis_gui.ui.widgets.dialog import Dialog
from tis_gui.ui.widgets.layouts import column, row
from tis_gui.version import __version__

_OTHER_KEYS = (
    ("Up, Down", "Previous or next stage"),
    ("A digit or −", "Start a new input"),
    ("Enter", "From the input back to stepping"),
    ("Wheel, drag", "Zoom; pan, or move a vertex"),
    ("Alt+arrows", "Move the vertex freely"),
)


def _show(
    parent: QWidget, title: str, html: str, width: int, beside: QWidget | None = None
) -> None:
    dialog = Dialog(parent, title)
    page = named(QLabel(html, wordWrap=True, textFormat=Qt.TextFormat.RichText), title)
    page.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    page.setFixedWidth(width)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.reject)
    dialog.setLayout(
        column(row(*([beside] if beside else []), page, spacing=18), buttons, margin=14)
    )
    dialog.show()


def show_terms(parent: QWidget) -> None:
    _show(parent, "Terms", assets.text("help/terms.html"), 720)


def show_shortcuts(parent: QWidget, actions: Iterable[QAction]) -> None:
    native = QKeySequence.SequenceFormat.NativeText
    entries = [
        (
            ", ".join(key.toString(native) for key in action.shortcuts()[:2]),
            action.text().replace("&", ""),
        )
        for action in actions
        if action.shortcuts() and not action.shortcut().toString().startswith("Alt+")
    ]
    cells = [
        f"<td><b>{escape(keys)}</b></td><td>{escape(what.rstrip('…'))}</td>"
        for keys, what in (*entries, *_OTHER_KEYS)
    ]
    half = (len(cells) + 1) // 2
    rows = "".join(f"<tr>{''.join(cells[i::half])}</tr>" for i in range(half))
    _show(parent, "Shortcuts", f'<table cellspacing="3" width="100%">{rows}</table>', 900)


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
