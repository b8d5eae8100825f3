"""Contrast, written afresh from WCAG 2.2, and measured on the shapes of a figure."""

import numpy as np
from PySide6.QtGui import QColor, QImage, QPainter, QPalette

from tis_gui.render.backends.painter import paint
from tis_gui.render.figures.figure import (
    Arrows,
    Box,
    Cells,
    Figure,
    Lines,
    Node,
    Outline,
    Placed,
    Text,
)

import support

CONTRAST_THEMES = {
    # Windows' ground, text, highlight, highlighted text, link and disabled text.
    "black": ("#000000", "#ffffff", "#1aebff", "#000000", "#ffff00", "#3ff23f"),
    "white": ("#ffffff", "#000000", "#37006e", "#ffffff", "#00009f", "#600000"),
    "desert": ("#fffaef", "#3d3d3d", "#903909", "#fff5e3", "#1c5e75", "#676767"),
}
_ZOOM = 2


def system_palette(name):
    ground, text, highlight, highlighted, link, disabled = map(QColor, CONTRAST_THEMES[name])
    palette = QPalette(ground, ground)
    roles = QPalette.ColorRole
    palette.setColor(roles.Base, ground)
    palette.setColor(roles.Highlight, highlight)
    palette.setColor(roles.HighlightedText, highlighted)
    palette.setColor(roles.Link, link)
    for role in roles.Text, roles.WindowText, roles.ButtonText:
        palette.setColor(role, text)
        palette.setColor(QPalette.ColorGroup.Disabled, role, disabled)
    return palette


def luminance(colour):
    """Of "#rrggbb", or of an array whose last axis is red, green and blue."""
    if isinstance(colour, str):
        colour = [int(colour[at : at + 2], 16) for at in (1, 3, 5)]
    share = np.asarray(colour) / 255
    linear = np.where(share <= 0.04045, share / 12.92, ((share + 0.055) / 1.055) ** 2.4)
    return linear @ (0.2126, 0.7152, 0.0722)


def ratio(one, other):
    one = luminance(one) + 0.05
    other = luminance(other) + 0.05
    return np.maximum(one / other, other / one)


def pixels(image):
    image = image.convertToFormat(QImage.Format.Format_RGBX8888)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3]


def contrasts(figure, ground):
    """("text" or "line", contrast, shape) for each shape, against the areas painted before it.

    An area with an edge needs only one of the two to stand out. Lines may cross each other.
    """
    size = int(_ZOOM * figure.width) + 1, int(_ZOOM * figure.height) + 1
    areas = QImage(*size, QImage.Format.Format_RGBX8888)
    areas.fill(QColor(ground))
    seen = np.frombuffer(areas.bits(), np.uint8).reshape(size[1], size[0], 4)[..., :3]

    def against(colour, points):
        columns, rows = ((np.reshape(points, (-1, 2)) * scale + (x, y)) * _ZOOM).astype(int).T
        behind = seen[rows.clip(0, size[1] - 1), columns.clip(0, size[0] - 1)]
        return float(ratio(colour, behind).min(initial=21))

    def lay(area):
        with QPainter(areas) as painter:
            painter.scale(_ZOOM, _ZOOM)
            paint(painter, Figure(0, 0, [Placed(Figure(0, 0, [area]), x, y, scale)]))

    for shape, (x, y), scale in support.placed_shapes(figure.shapes):  # noqa: B007
        match shape:
            case Text() if shape.text:
                yield "text", against(shape.colour, np.mean(shape.corners(), axis=0)), shape
            case Node():
                yield "line", max(ratio(shape.fill, ground), ratio(shape.pen.colour, ground)), shape
                if shape.text:
                    yield "text", ratio(shape.ink, shape.fill), shape
            case Arrows() if len(shape.segments):
                along = np.linspace(0.05, 0.95, 10)[:, None] if shape.pen.width > 0.1 else shape.at
                yield "line", against(shape.pen.colour, shape.points_at(along)[0]), shape
            case Lines() if shape.pen.rounded:  # a band behind two vertices, or its edge
                if ratio(shape.pen.colour, ground) < 3:
                    lay(shape)
            case Lines() if len(shape.segments):
                middles = shape.segments.reshape(-1, 2, 2).mean(axis=1)
                yield "line", against(shape.pen.colour, middles), shape
            case Box() | Outline():
                colours = filter(None, (shape.fill, shape.pen and shape.pen.colour))
                yield "line", max(ratio(colour, ground) for colour in colours), shape
                if shape.fill:
                    lay(shape._replace(pen=None))
            case Cells():
                lay(shape)
