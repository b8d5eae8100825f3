"""The one painter: it draws a figure on the screen, or into PNG, PDF or GIF."""

import unicodedata
from functools import lru_cache
from math import ceil, hypot
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QBrush,
    QColor,
    QFont,
    QFontMetricsF,
    QImage,
    QPaintEngine,
    QPainter,
    QPainterPath,
    QPen,
)

from tis_gui.core.graphs.tournament import Array
from tis_gui.render.figures.figure import (
    BASELINE,
    DASHES,
    FONT_FAMILIES,
    Arrows,
    Box,
    Cells,
    Figure,
    Layer,
    Lines,
    Node,
    Outline,
    Pen,
    Placed,
    Shape,
    Text,
)

_THINNEST_SOLID = 0.25  # of a pixel; such a line gets a whole one, and so keeps its contrast


class _Kept(NamedTuple):
    key: object
    image: QImage | None = None
    have: Array | None = None


class Layers:
    """The pixels of the layers that one widget painted last."""

    def __init__(self) -> None:
        self.kept: list[_Kept] = []


def paint(painter: QPainter, figure: Figure, layers: Layers | None = None) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    _Brushwork(painter, layers).draw(figure.shapes)
    painter.restore()


def _points(array: Array) -> list[QPointF]:
    return list(map(QPointF, *array.reshape(-1, 2).T.tolist()))


def _scaled_pen(pen: Pen, width: float, scale: float) -> QPen:
    made = QPen(QColor(pen.colour), width)
    made.setCapStyle(Qt.PenCapStyle.RoundCap if pen.rounded else Qt.PenCapStyle.FlatCap)
    made.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if pen.dash != "solid":
        made.setDashPattern([length * scale / width for length in DASHES[pen.dash]])
    return made


# Making Qt's objects costs more than most shapes do. These are never changed once made.
@lru_cache(512)
def _pen(pen: Pen | None) -> QPen:
    return _scaled_pen(pen, pen.width, 1) if pen else QPen(Qt.PenStyle.NoPen)


@lru_cache(512)
def _ink(colour: str) -> QPen:
    return QPen(QColor(colour))


@lru_cache(512)
def _brush(fill: str | None) -> QBrush:
    return QBrush(QColor(fill)) if fill else QBrush()


def _font(size: int, bold: bool) -> QFont:
    font = QFont(FONT_FAMILIES[0])
    font.setFamilies(FONT_FAMILIES)
    font.setPixelSize(size)
    font.setBold(bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    return font


@lru_cache(4096)
def _advance(text: str, size: int, bold: bool) -> float:
    return QFontMetricsF(_font(size, bold)).horizontalAdvance(text)


def can_draw(character: str) -> bool:
    """In the figures' font, or one that Qt falls back on. A space or a joiner shows nothing."""
    is_unseen = (
        unicodedata.category(character) in ("Cf", "Cc", "Zs") or "\ufe00" <= character <= "\ufe0f"
    )
    return is_unseen or QFontMetricsF(_font(12, False)).inFontUcs4(ord(character))


class _Brushwork:
    def __init__(self, painter: QPainter, layers: Layers | None = None) -> None:
        self._painter, self._layers, self._layer_count = painter, layers, 0
        self._raster = painter.paintEngine().type() == QPaintEngine.Type.Raster
        self._fonts: dict[tuple[int, bool], QFont] = {}
        self._style: tuple[int, bool] | None = None

    def draw(self, shapes: list[Shape]) -> None:
        painter = self._painter
        for shape in shapes:
            match shape:
                case Text():
                    self._text(shape)
                case Node():
                    self._tools(shape.fill, shape.pen)
                    painter.drawEllipse(QPointF(shape.x, shape.y), shape.radius, shape.radius)
                    for text in shape.lines():
                        self._text(text)
                case Box():
                    self._tools(shape.fill, shape.pen)
                    painter.drawRoundedRect(QRectF(*shape[:4]), shape.radius, shape.radius)
                case Outline():
                    self._tools(shape.fill, shape.pen)
                    (painter.drawPolygon if shape.fill else painter.drawPolyline)(
                        _points(shape.points)
                    )
                case Lines():
                    self._lines(shape.segments, shape.pen)
                case Arrows():
                    self._arrows(shape)
                case Cells():
                    self._cells(shape)
                case Layer():
                    self._layer(shape)
                case Placed():
                    before = painter.transform()
                    painter.translate(shape.x, shape.y)
                    painter.scale(shape.scale, shape.scale)
                    self.draw(shape.figure.shapes)
                    painter.setTransform(before)

    def _layer(self, layer: Layer) -> None:
        """A layer is drawn directly the first time, and kept once its key comes again."""
        if self._layers is None:
            self.draw(layer.make())
            return
        painter, kept, place = self._painter, self._layers.kept, self._layer_count
        device, transform = painter.device(), painter.worldTransform()
        ratio = device.devicePixelRatioF()
        key = layer.key, transform, device.width(), device.height(), ratio
        self._layer_count += 1
        if place == len(kept) or kept[place].key != key:
            kept[place : place + 1] = [_Kept(key)]
            self.draw(layer.make())
            return
        _, image, had = kept[place]
        have, shapes = None, []
        if layer.growth:
            have = layer.growth.have
            if had is None or ((had != have) & (had != 0)).any():
                image = None
            elif (had != have).any():
                shapes = layer.growth.since(had)
        if image is None:
            size = ceil(device.width() * ratio), ceil(device.height() * ratio)
            image, shapes = QImage(*size, QImage.Format.Format_ARGB32_Premultiplied), layer.make()
            image.setDevicePixelRatio(ratio)
            image.fill(0)
        if shapes:
            with QPainter(image) as inner:
                inner.setTransform(transform)
                paint(inner, Figure(0, 0, shapes))
        kept[place] = _Kept(key, image, have)
        painter.resetTransform()
        painter.drawImage(0, 0, image)
        painter.setTransform(transform)

    def _tools(self, fill: str | None, pen: Pen | None) -> None:
        self._painter.setBrush(_brush(fill))
        self._painter.setPen(_pen(pen))

    def _lines(self, segments: Array, pen: Pen) -> None:
        if len(segments):
            self._stroke_with(pen, len(segments))
            self._painter.drawLines(list(map(QLineF, *segments.T.tolist())))

    def _curves(self, segments: Array, bows: Array, pen: Pen) -> None:
        self._stroke_with(pen, 8 * len(segments))
        self._painter.setBrush(Qt.BrushStyle.NoBrush)
        for x1, y1, x2, y2, dx, dy in np.hstack([segments, bows]).tolist():
            path = QPainterPath(QPointF(x1, y1))
            path.cubicTo(x1 + dx, y1 + dy, x2 + dx, y2 + dy, x2, y2)
            self._painter.drawPath(path)

    def _stroke_with(self, pen: Pen, count: int) -> None:
        transform = self._painter.deviceTransform()
        scale = hypot(transform.m11(), transform.m12())
        pixels = pen.width * scale
        # A one-pixel cosmetic pen is about six times faster than any wider one.
        if self._raster and pixels <= (1.1 if count < 200 else 2):
            hairline = _scaled_pen(pen, 1, scale)
            hairline.setCosmetic(True)
            if pen.in_mesh or pixels < _THINNEST_SOLID:
                colour = hairline.color()
                colour.setAlphaF(min(pixels, 1))
                hairline.setColor(colour)
            self._painter.setPen(hairline)
        else:
            self._tools(None, pen)

    def _arrows(self, arrows: Arrows) -> None:
        if arrows.bows is None:
            self._lines(arrows.segments, arrows.pen)
        else:
            self._curves(arrows.segments, arrows.bows, arrows.pen)
        if arrows.head and len(arrows.segments):
            self._tools(arrows.pen.colour, None)
            corners = _points(arrows.heads())
            for start in range(0, len(corners), 4):
                self._painter.drawPolygon(corners[start : start + 4])

    def _cells(self, cells: Cells) -> None:
        if self._raster:
            codes = np.ascontiguousarray(cells.codes, np.uint8)
            rows, columns = codes.shape
            image = QImage(codes.data, columns, rows, columns, QImage.Format.Format_Indexed8)
            image.setColorTable([0] + [QColor(colour).rgba() for colour in cells.colours[1:]])
            solid = image.convertToFormat(QImage.Format.Format_ARGB32_Premultiplied)
            # Cells of one or two pixels would beat against the pixels, unless they are blended.
            pixels = cells.width / columns * self._painter.deviceTransform().m11()
            self._painter.setRenderHint(
                QPainter.RenderHint.SmoothPixmapTransform, pixels < 3 and min(rows, columns) > 1
            )
            self._painter.drawImage(QRectF(*cells[:4]), solid)
            return
        for code, colour in enumerate(cells.colours[1:], 1):
            # One path for each colour, so that viewers leave no seams between its cells.
            path = QPainterPath()
            path.setFillRule(Qt.FillRule.WindingFill)
            for run in cells.runs(code):
                path.addRect(*run)
            if not path.isEmpty():
                self._tools(colour, None)
                self._painter.drawPath(path)

    def _text(self, text: Text) -> None:
        if not text.text:
            return
        painter, style = self._painter, (max(text.size, 1), text.bold)
        if style != self._style:
            if style not in self._fonts:
                self._fonts[style] = _font(*style)
            painter.setFont(self._fonts[style])
            self._style = style
        painter.setPen(_ink(text.colour))
        width = _advance(text.text, *style)
        x, y = -text.anchor * width, BASELINE * text.size
        if not text.angle and width <= text.width + 0.5:
            painter.drawText(QPointF(text.x + x, text.y + y), text.text)
            return
        before = painter.transform()
        painter.translate(text.x, text.y)
        painter.rotate(text.angle)
        painter.scale(min(text.width / max(width, 1), 1), 1)
        painter.drawText(QPointF(x, y), text.text)
        painter.setTransform(before)
