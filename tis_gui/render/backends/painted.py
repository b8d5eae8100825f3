"""The picture files that Qt paints. `PAINTED` has a writer for each, by its key."""

from collections.abc import Callable, Iterator
from io import BytesIO
from math import ceil
from typing import Self, cast

from PIL import Image
from PIL.PngImagePlugin import PngInfo
from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QImage, QPageSize, QPaintDevice, QPainter, QPdfWriter

from tis_gui.core.basics.errors import LimitError
from tis_gui.render.backends.gui_thread import on_gui_thread
from tis_gui.render.backends.output import OutputSettings, Writer
from tis_gui.render.backends.painter import paint
from tis_gui.render.figures.figure import Figure, TimedFigure

_POINTS = 0.75  # for each unit of a figure, which is a pixel at 96 to the inch


def _scale(figure: Figure, settings: OutputSettings) -> float:
    return settings.points / _POINTS / figure.width if settings.points else 1


def _draw_page(painter: QPainter, figure: Figure, settings: OutputSettings) -> None:
    painter.save()
    scale = _scale(figure, settings)
    painter.scale(scale, scale)
    if ground := settings.ground:
        painter.fillRect(QRectF(0, 0, figure.width + 2, figure.height + 2), QColor(ground))
    paint(painter, figure)
    painter.restore()


def rendered(figure: Figure, settings: OutputSettings) -> QImage:
    scale = settings.width / figure.width
    kind = (
        QImage.Format.Format_RGB32 if settings.ground else QImage.Format.Format_ARGB32_Premultiplied
    )
    image = QImage(settings.width, ceil(figure.height * scale), kind)
    if image.isNull():
        raise LimitError("There is not enough memory for an image of this size.")
    image.fill(QColor(settings.ground) if settings.ground else Qt.GlobalColor.transparent)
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


def _png(pages: Iterator[TimedFigure], settings: OutputSettings) -> bytes:
    details, out = PngInfo(), BytesIO()
    details.add_text("Title", settings.title)
    image = _for_pillow(rendered(next(pages).figure, settings))
    image.save(out, "PNG", dpi=(settings.dpi, settings.dpi), pnginfo=details, compress_level=2)
    return out.getvalue()


def _for_pillow(image: QImage) -> Image.Image:
    mode = "RGBA" if image.hasAlphaChannel() else "RGB"
    image = image.convertToFormat(getattr(QImage.Format, f"Format_{mode}{'8' * len(mode)}"))
    size = image.width(), image.height()
    return Image.frombytes(mode, size, bytes(image.constBits()), "raw", mode, image.bytesPerLine())


def _pdf(pages: Iterator[TimedFigure], settings: OutputSettings) -> bytes:
    from tis_gui.render.backends.pdf_details import with_details  # pypdf is slow to import

    first, _, heading = next(pages)
    headings = [heading]
    size = QSizeF(*(ceil(side * _scale(first, settings) * _POINTS - 0.01) for side in first[:2]))

    def device(buffer: QBuffer) -> QPdfWriter:
        writer = QPdfWriter(buffer)
        writer.setTitle(settings.title)
        writer.setCreator("tis-gui")
        writer.setResolution(96)
        exactly = QPageSize.SizeMatchPolicy.ExactMatch
        writer.setPageSize(QPageSize(size, QPageSize.Unit.Point, "", exactly))
        writer.setPageMargins(QMarginsF())
        return writer

    with _VectorFile(device) as file:
        _draw_page(file.painter, first, settings)
        for page in pages:
            cast(QPdfWriter, file.device).newPage()
            _draw_page(file.painter, page.figure, settings)
            headings.append(page.heading)
    return with_details(file.data, headings)


def _gif(pages: Iterator[TimedFigure], settings: OutputSettings) -> bytes:
    # GIF has no partial transparency, so smooth lines need a solid ground.
    settings = settings._replace(ground=settings.ground or "#ffffff")
    frames, durations = [], []
    for figure, seconds, _ in pages:
        image = _for_pillow(rendered(figure, settings))
        frames.append(image.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE))
        durations.append(round(1000 * seconds))
    out = BytesIO()
    frames[0].save(out, "GIF", save_all=True, append_images=frames[1:], duration=durations, loop=0)
    return out.getvalue()


PAINTED: dict[str, Writer] = {
    "png": _png,
    "pdf": _pdf,
    "gif": _gif,
    "slides": _pdf,
    "handout": _pdf,
}
