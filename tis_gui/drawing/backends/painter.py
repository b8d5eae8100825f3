"""The one painter: it draws a figure on the screen, or into PNG, SVG, PDF or GIF."""

from math import hypot

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import (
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
from tis_gui.drawing.marks.figure import (
    Arrows,
    Box,
    Cells,
    Figure,
    Lines,
    Node,
    Pen,
    Placed,
    Shape,
    Text,
)

_FAMILIES = ["DejaVu Sans", "Verdana", "Helvetica", "sans-serif"]
_DASHES = {"dashed": (7.0, 4.5), "dotted": (2.6, 3.0)}


def paint(painter: QPainter, figure: Figure) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    _Brushwork(painter).figure(figure)
    painter.restore()


def _points(array: Array) -> list[QPointF]:
    return list(map(QPointF, *array.reshape(-1, 2).T.tolist()))


class _Brushwork:
    def __init__(self, painter: QPainter) -> None:
        self._painter = painter
        self._raster = painter.paintEngine().type() == QPaintEngine.Type.Raster
        self._fonts: dict[tuple[int, bool], tuple[QFont, QFontMetricsF]] = {}
        self._font: QFont | None = None

    def figure(self, figure: Figure) -> None:
        painter = self._painter
        for mark in figure.marks:
            match mark:
                case Text():
                    self._text(mark)
                case Node():
                    self._tools(mark.fill, mark.pen)
                    painter.drawEllipse(QPointF(mark.x, mark.y), mark.radius, mark.radius)
                    self._text(Text(mark.x, mark.y, mark.text, mark.size, mark.ink, bold=True))
                case Box():
                    self._tools(mark.fill, mark.pen)
                    painter.drawRoundedRect(QRectF(*mark[:4]), mark.radius, mark.radius)
                case Shape():
                    self._tools(mark.fill, mark.pen)
                    (painter.drawPolygon if mark.fill else painter.drawPolyline)(
                        _points(mark.points)
                    )
                case Lines():
                    self._lines(mark.segments, mark.pen)
                case Arrows():
                    self._arrows(mark)
                case Cells():
                    self._cells(mark)
                case Placed():
                    before = painter.transform()
                    painter.translate(mark.x, mark.y)
                    painter.scale(mark.scale, mark.scale)
                    self.figure(mark.figure)
                    painter.setTransform(before)

    def _tools(self, fill: str | None, pen: Pen | None) -> None:
        self._painter.setBrush(QColor(fill) if fill else Qt.BrushStyle.NoBrush)
        if pen is None:
            self._painter.setPen(Qt.PenStyle.NoPen)
        else:
            self._painter.setPen(self._pen(pen, pen.width, 1))

    @staticmethod
    def _pen(pen: Pen, width: float, scale: float) -> QPen:
        made = QPen(QColor(pen.colour), width)
        made.setCapStyle(Qt.PenCapStyle.FlatCap)
        made.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        if pen.dash != "solid":
            made.setDashPattern([length * scale / width for length in _DASHES[pen.dash]])
        return made

    def _lines(self, segments: Array, pen: Pen) -> None:
        if not len(segments):
            return
        transform = self._painter.deviceTransform()
        scale = hypot(transform.m11(), transform.m12())
        pixels = pen.width * scale
        # A one-pixel cosmetic pen is about six times faster than any wider one.
        if self._raster and pixels <= (1.1 if len(segments) < 200 else 2):
            hairline = self._pen(pen, 1, scale)
            hairline.setCosmetic(True)
            colour = hairline.color()
            colour.setAlphaF(min(pixels, 1))
            hairline.setColor(colour)
            self._painter.setPen(hairline)
        else:
            self._tools(None, pen)
        self._painter.drawLines(list(map(QLineF, *segments.T.tolist())))

    def _arrows(self, arrows: Arrows) -> None:
        self._lines(arrows.segments, arrows.pen)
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
        painter, key = self._painter, (max(text.size, 1), text.bold)
        if key not in self._fonts:
            font = QFont(_FAMILIES[0])
            font.setFamilies(_FAMILIES)
            font.setPixelSize(key[0])
            font.setBold(text.bold)
            font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
            font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
            self._fonts[key] = font, QFontMetricsF(font)
        font, metrics = self._fonts[key]
        if font is not self._font:
            painter.setFont(font)
            self._font = font
        painter.setPen(QColor(text.colour))
        width = metrics.horizontalAdvance(text.text)
        x, y = -text.anchor * width, 0.36 * text.size
        if not text.angle and width <= text.width + 0.5:
            painter.drawText(QPointF(text.x + x, text.y + y), text.text)
            return
        before = painter.transform()
        painter.translate(text.x, text.y)
        painter.rotate(text.angle)
        painter.scale(min(text.width / max(width, 1), 1), 1)
        painter.drawText(QPointF(x, y), text.text)
        painter.setTransform(before)
