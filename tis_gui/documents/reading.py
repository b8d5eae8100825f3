"""A `.tis` file as pages. It is only data: nothing in it is run, and no other file is read."""

import json
import re
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.limits import MAX_DIGITS, TOO_LONG
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.documents.bulk import check_bulk
from tis_gui.documents.page import MAX_PAGES, Page
from tis_gui.documents.page_reading import read_page
from tis_gui.documents.version_1 import migrated
from tis_gui.documents.version_2 import with_quantity
from tis_gui.documents.writing import FORMAT, VERSION
from tis_gui.formats.text.decoding import decoded


class Document(NamedTuple):
    pages: tuple[Page, ...]
    extra: dict[str, Any]
    """The file's other members."""
    warning: str
    """Empty unless some text may not have been read as it was written."""


def is_document(path: Path, data: bytes) -> bool:
    return (
        path.suffix.lower() == ".tis"
        or re.search(rb'"format"\s*:\s*"tis-gui document"', data[:200]) is not None
    )


def read_document(data: bytes, progress: Progress = silent) -> Document:
    text, warning = _text_of(data)
    check_bulk(text, progress)
    content = _content_of(text)
    stored = content.pop("pages")
    pages = []
    for place, value in enumerate(stored, 1):
        progress(place / len(stored), "Reading")
        try:
            page = read_page(with_quantity(value), progress)
        except LimitError as error:
            raise LimitError(f"Page {place} is past a limit. {error}") from None
        except InputError as error:
            raise InputError(f"Page {place} is damaged. {error}") from None
        if "\ufffd" in page.title + page.talk.words and not warning and "\ufffd" not in text:
            warning = f"Page {place} has text that is not valid Unicode. It is shown as \ufffd."
        pages.append(migrated(page) if content["version"] == 1 else page)
    return Document(tuple(pages), content, warning)


def _text_of(data: bytes) -> tuple[str, str]:
    """The text, and a warning if it is not the UTF-8 that it should be."""
    notes: list[str] = []
    with suppress(InputError):
        text = decoded(data, notes)
        if not notes:
            return text, ""
    patched = data.decode("utf-8-sig", "replace")
    if "\ufffd" not in patched or "\0" in patched:
        raise InputError("The document is damaged: it is not text.")
    line = patched.count("\n", 0, patched.index("\ufffd")) + 1
    fault = f"The document is not valid UTF-8, first at line {line}."
    # One sound letter beyond ASCII shows UTF-8 with a few bad bytes, and not some code page.
    if notes and patched.replace("\ufffd", "").isascii():
        return text, f"{fault} Its encoding had to be guessed, so check its titles and names."
    return patched, f"{fault} What could not be read is shown as \ufffd."


def _content_of(text: str) -> dict[str, Any]:
    try:
        content = json.loads(text, parse_int=_integer)
    except json.JSONDecodeError as error:
        if (
            "Unterminated" in error.msg
            or not text.rstrip().endswith("}")
            or error.pos >= len(text.rstrip())
        ):
            raise InputError(
                "The document is cut short."
                if text.lstrip().startswith("{") or not text.strip()
                else "This is not a tis-gui document."
            ) from None
        raise InputError(f"The document is damaged at line {error.lineno}: {error.msg}.") from None
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise InputError("This is not a tis-gui document.")
    version, pages = content.get("version"), content.get("pages")
    if type(version) is int and version > VERSION:
        raise InputError(
            f"The document is from a newer tis-gui (format version {version}; this one reads "
            f"up to {VERSION}). Update tis-gui to open it."
        )
    if type(version) is not int or version < 1 or not isinstance(pages, list) or not pages:
        raise InputError("The document is damaged: it lacks its version or its pages.")
    if len(pages) > MAX_PAGES:
        raise LimitError(f"The document has {len(pages):,} pages, and the limit is {MAX_PAGES}.")
    return content


def _integer(digits: str) -> int:
    if len(digits) > MAX_DIGITS + 1:
        raise LimitError(TOO_LONG)
    return int(digits)
