"""Help: the terms, the shortcuts, and About."""

from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QLabel,
    QLayout,
    QTabWidget,
    QWidget,
)

from tis_gui.ui import assets
from tis_gui.ui.widgets.controls import named
from tis_gui.ui.widgets.dialog import Dialog
from tis_gui.ui.widgets.layouts import row
from tis_gui.ui.widgets.room import for_type
from tis_gui.version import __version__


def _finish(dialog: Dialog, content: QLayout) -> None:
    dialog.lay_out(content, dialog.close_box())
    dialog.show()


def _show(
    parent: QWidget, title: str, html: str, width: int, beside: QWidget | None = None
) -> None:
    dialog = Dialog(parent, title, width)
    page = QLabel(html, wordWrap=True, textFormat=Qt.TextFormat.RichText)
    page.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    page.setFocusPolicy(Qt.FocusPolicy.StrongFocus)  # a screen reader says what has the focus
    page.setMargin(4)  # clear of the ring that shows the focus
    content = row(*([beside] if beside else []), page, spacing=18)
    content.setStretchFactor(page, 1)
    _finish(dialog, content)


def show_terms(parent: QWidget) -> None:
    _show(parent, "Terms", assets.text("help/terms.html"), 756)


def show_shortcuts(parent: QWidget, lists: dict[str, list[tuple[str, str]]]) -> None:
    """A tab for each list of keys and what they do."""
    dialog = Dialog(parent, "Shortcuts")
    keys_width = for_type(parent, 190)
    tabs = named(QTabWidget(), "Menus")
    for title, lines in lists.items():
        rows = "".join(
            f"<tr><td width='{keys_width}'><b>{escape(keys)}</b></td><td>{escape(what)}</td></tr>"
            for keys, what in lines
        )
        page = QLabel(f'<table cellspacing="5">{rows}</table>', textFormat=Qt.TextFormat.RichText)
        page.setAlignment(Qt.AlignmentFlag.AlignTop)
        page.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        tabs.addTab(page, title)
    tabs.setUsesScrollButtons(False)
    _finish(dialog, row(tabs))


def show_about(parent: QWidget) -> None:
    icon = QLabel()
    icon.setPixmap(assets.application_icon(256).pixmap(96))
    _show(
        parent,
        "About tis-gui",
        assets.text("help/about.html").format(version=__version__),
        550,
        icon,
    )
