"""From the bytes of a file to lines of text, whichever program saved it."""

import codecs
import os
import re
from collections.abc import Iterator
from itertools import compress, repeat
from pathlib import Path

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.notation import clipped
from tis_gui.core.basics.progress import Progress
from tis_gui.formats.text.limits import MAX_FILE_BYTES

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = [f"cp{page}" for page in (1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 932, 936)]
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding\s*=\s*["']([\w.-]+)""")
_CHUNK = 1 << 17


class EncodingError(InputError):
    """The user may know which encoding it is."""


def decoded(data: bytes, notes: list[str], chosen: str = "") -> str:
    """The text, with LF line ends. A code page cannot be known for sure, so it gets a note."""
    if chosen:  # a code page would make letters of the mark, and so change the first name
        data = data.removeprefix(codecs.BOM_UTF8)
    encoding = chosen or next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if not encoding and (declared := _DECLARED.match(data)):
        wide = declared[1].lower().startswith((b"utf-16", b"utf-32"))  # which these bytes are not
        encoding = None if wide else declared[1].decode()
    sample = data[:4096]
    if not encoding and sample.count(0) * 8 > len(sample):
        encoding = "utf-16-le" if sample[1::2].count(0) > sample[0::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise EncodingError(f"There is no encoding called {clipped(str(encoding))}.") from None
    except UnicodeError as error:
        if encoding:
            name = encoding.removesuffix("-sig")
            raise EncodingError(
                f"The text is not valid {name} at byte {getattr(error, 'start', 0)}."
            ) from None
        text = _from_code_page(data, notes)
    if "\0" in text or (chosen and re.search("[\ud800-\udfff]", text)):
        raise InputError("This is not a text file.")
    return (
        text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").strip("\ufeff\x1a")
    )


def _from_code_page(data: bytes, notes: list[str]) -> str:
    lines = dict.fromkeys(re.split(rb"[\r\n]+", data[: 1 << 20]))
    sample = b"\n".join(line for line in lines if not line.isascii())[:20_000]
    # Detectors are unreliable on a few names, so try the two commonest Latin pages first.
    page = next((p for p in ("cp1252", "cp1250") if _reads_as_latin_words(sample, p)), None)
    if page is None:
        from charset_normalizer import from_bytes

        guess = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
        page = guess.encoding if guess else "cp1252"
    try:
        text = data.decode(page)
    except UnicodeDecodeError:
        raise EncodingError("The text is in an unknown encoding. Save it as UTF-8.") from None
    notes.append(f"Read in the code page {page}; if names look wrong, choose another encoding.")
    return text


def _reads_as_latin_words(sample: bytes, page: str) -> bool:
    runs = re.findall(r"[^\x00-\x7f]+", sample.decode(page, "replace"))
    return all(
        len(run) <= 3 and all(c.isalpha() or c in "‘’“”–—°€\xa0" for c in run) for run in runs
    )


def numbered_lines(text: str, progress: Progress) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, counted from 1, without holding them all at once."""
    start, count = 0, 0
    while start < len(text):
        progress(start / len(text), "Reading")
        stop = text.find("\n", start + _CHUNK)
        stop = len(text) if stop < 0 else stop
        if (chunk := text[start:stop]).strip(" \n"):
            lines = chunk.split("\n")
            yield from compress(enumerate(lines, count + 1), map(str.strip, lines, repeat(" ")))
        start, count = stop + 1, count + chunk.count("\n") + 1


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "%"))


def file_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            size = os.fstat(stream.fileno()).st_size
            # To ask for the limit at once would claim that much memory for the smallest file.
            data = stream.read(size + 1) if size <= MAX_FILE_BYTES else b""
            if len(data) > size:  # a pipe, or a file that grows
                data += stream.read(max(MAX_FILE_BYTES + 1 - len(data), 0))
    except (OSError, ValueError) as error:
        raise InputError(
            f"Cannot read {clipped(str(path), 200)}: {getattr(error, 'strerror', error)}."
        ) from error
    if max(size, len(data)) > MAX_FILE_BYTES:
        raise LimitError(f"{path.name} is larger than the limit of {MAX_FILE_BYTES // 10**6} MB.")
    return data
