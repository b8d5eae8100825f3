"""Figures as the bytes of picture files. `WRITERS` has one for each such format, by its key."""

from collections.abc import Callable, Iterator
from io import BytesIO
from math import ceil
from typing import NamedTuple, Self, cast

from PIL import Image
from PIL.PngImagePlugin import PngInfo
from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QImage, QPageSize, QPaintDevice, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from tis_gui.core.basics.errors import LimitError
from tis_gui.drawing.backends.gui_thread import on_gui_thread
from tis_gui.drawing.backends.painter import paint
from tis_gui.drawing.backends.tikz import tikz_document, tikz_picture
from tis_gui.drawing.figures.figure import Figure

_POINTS = 0.75  # for each unit of a figure, which is a pixel at 96 to the inch


class Sheet(NamedTuple):
    """What figures are put on. `ground` is None for transparent; `width` is in pixels.

    A vector figure is printed `points` wide, if that is given.
    """

    title: str
    ground: str | None
    width: int
    dpi: int
    points: float | None = None

    def scale(self, figure: Figure) -> float:
        return self.points / _POINTS / figure.width if self.points else 1


class Leaf(NamedTuple):
    figure: Figure
    seconds: float = 0


def _draw_page(painter: QPainter, figure: Figure, sheet: Sheet) -> None:
    painter.save()
    painter.scale(sheet.scale(figure), sheet.scale(figure))
    if ground := sheet.ground:
        painter.fillRect(QRectF(0, 0, figure.width + 2, figure.height + 2), QColor(ground))
    paint(painter, figure)
    painter.restore()


def rendered(figure: Figure, sheet: Sheet) -> QImage:
    scale = sheet.width / figure.width
    kind = QImage.Format.Format_RGB32 if sheet.ground else QImage.Format.Format_ARGB32_Premultiplied
    image = QImage(sheet.width, ceil(figure.height * scale), kind)
    if image.isNull():
        raise LimitError("There is not enough memory for an image of this size.")
    image.fill(QColor(sheet.ground) if sheet.ground else Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        painter.scale(scale, scale)
        paint(painter, figure)
    return image


class _VectorFile:
    """A painter into memory. Its device and buffer are Qt objects: see `gui_thread`."""

    def __init__(self, make_device: Callable[[QBuffer], QPaintDevice]) -> None:
        self._make_device = make_device
        self.data = b""

    def __enter__(self) -> Self:
        on_gui_thread(self._begin)
        return self

    def __exit__(self, *_: object) -> None:
        on_gui_thread(self._end)

    def _begin(self) -> None:
        self._buffer = QBuffer()
        self._buffer.open(QIODevice.OpenModeFlag.WriteOnly)
        self.device = self._make_device(self._buffer)
        self.painter = QPainter(self.device)

    def _end(self) -> None:
        self.painter.end()
        self.data = bytes(self._buffer.data().data())
        del self.painter, self.device, self._buffer


def _png(pages: Iterator[Leaf], sheet: Sheet) -> bytes:
    details, out = PngInfo(), BytesIO()
    details.add_text("Title", sheet.title)
    image = _for_pillow(rendered(next(pages).figure, sheet))
    image.save(out, "PNG", dpi=(sheet.dpi, sheet.dpi), pnginfo=details, compress_level=2)
    return out.getvalue()


def _for_pillow(image: QImage) -> Image.Image:
    mode = "RGBA" if image.hasAlphaChannel() else "RGB"
    image = image.convertToFormat(getattr(QImage.Format, f"Format_{mode}{'8' * len(mode)}"))
    size = image.width(), image.height()
    return Image.frombytes(mode, size, bytes(image.constBits()), "raw", mode, image.bytesPerLine())


def _svg(pages: Iterator[Leaf], sheet: Sheet) -> bytes:
    figure = next(pages).figure
    width, height = (round(side * sheet.scale(figure)) for side in figure[:2])

    def device(buffer: QBuffer) -> QSvgGenerator:
        generator = QSvgGenerator()
        generator.setOutputDevice(buffer)
        generator.setResolution(96)
        generator.setSize(QSize(width, height))
        generator.setViewBox(QRectF(0, 0, width, height))
        generator.setTitle(sheet.title)
        generator.setDescription("Drawn by tis-gui")
        return generator

    with _VectorFile(device) as file:
        _draw_page(file.painter, figure, sheet)
    return file.data


def _pdf(pages: Iterator[Leaf], sheet: Sheet) -> bytes:
    first = next(pages).figure
    size = QSizeF(*(ceil(side * sheet.scale(first) * _POINTS - 0.01) for side in first[:2]))

    def device(buffer: QBuffer) -> QPdfWriter:
        writer = QPdfWriter(buffer)
        writer.setTitle(sheet.title)
        writer.setCreator("tis-gui")
        writer.setResolution(96)
        exactly = QPageSize.SizeMatchPolicy.ExactMatch
        writer.setPageSize(QPageSize(size, QPageSize.Unit.Point, "", exactly))
        writer.setPageMargins(QMarginsF())
        return writer

    with _VectorFile(device) as file:
        _draw_page(file.painter, first, sheet)
        for page in pages:
            cast(QPdfWriter, file.device).newPage()
            _draw_page(file.painter, page.figure, sheet)
    return file.data


def _gif(pages: Iterator[Leaf], sheet: Sheet) -> bytes:
    # GIF has no partial transparency, so smooth lines need a solid ground.
    sheet = sheet._replace(ground=sheet.ground or "#ffffff")
    frames, durations = [], []
    for figure, seconds in pages:
        image = _for_pillow(rendered(figure, sheet))
        frames.append(image.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE))
        durations.append(round(1000 * seconds))
    out = BytesIO()
    frames[0].save(out, "GIF", save_all=True, append_images=frames[1:], duration=durations, loop=0)
    return out.getvalue()


WRITERS: dict[str, Callable[[Iterator[Leaf], Sheet], bytes]] = {
    "png": _png,
    "svg": _svg,
    "pdf": _pdf,
    "tex": lambda pages, sheet: tikz_document(
        next(pages).figure, sheet.ground, sheet.points
    ).encode(),
    "tikz": lambda pages, sheet: tikz_picture(
        next(pages).figure, sheet.ground, sheet.points
    ).encode(),
    "gif": _gif,
    "slides": _pdf,
}
