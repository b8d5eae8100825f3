"""Icons, examples and help, from `resources`."""

import json
from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from tis_gui.render.figures.look import Palette
from tis_gui.resource_files import FOLDER
from tis_gui.resource_files import text as text

_BUTTON_PIXELS = 40
ICONS = FOLDER / "icons"


@cache
def examples() -> dict[str, list[list[str]]]:
    """For each kind of question: the text to type, and what it shows."""
    found: dict[str, list[list[str]]] = json.loads(text("examples.json"))
    return found


def pixmap(name: str, size: int, colour: str = "#000000") -> QPixmap:
    image = QPixmap(size, size)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(text(f"icons/{name}.svg").replace("currentColor", colour).encode()).render(
            painter
        )
    return image


def application_icon(size: int) -> QIcon:
    return QIcon(pixmap("tis-gui", size))


def button_icon(name: str, palette: Palette) -> QIcon:
    icon = QIcon(pixmap(name, _BUTTON_PIXELS, palette.ink))
    icon.addPixmap(
        pixmap(name, _BUTTON_PIXELS, palette.tint(palette.ink, 0.35)), QIcon.Mode.Disabled
    )
    return icon
