"""What the commands share: their numbers and their exports."""

import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from tis_gui.cli.streams import standard_input, tell
from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.progress import Progress
from tis_gui.documents.page import Page
from tis_gui.documents.sources import Typed
from tis_gui.export.advice import advice
from tis_gui.export.checks import PageAtStep, check
from tis_gui.export.contents import contents, document_contents
from tis_gui.export.encoding import save
from tis_gui.export.glyphs import glyph_advice
from tis_gui.export.options import Options
from tis_gui.formats.writing.table import Format
from tis_gui.questions import Kind


def typed_in(words: Sequence[str], kind: Kind, smallest: bool = False) -> Typed:
    text, notes = " ".join(word.strip() for word in words), list[str]()
    if text == "-":
        text = standard_input(notes)
    with _pointing_into(text):
        typed = Typed.read(kind, text, smallest)
    for note in (*notes, *typed.notes):
        tell(note)
    return typed


def outputs_in(paths: Sequence[Path], options: Options) -> dict[Path, Format]:
    return dict(zip(paths, options.formats_of(paths), strict=True))


def export_page(
    shown: PageAtStep, outputs: Mapping[Path, Format], options: Options, progress: Progress
) -> None:
    """All are checked before any is written."""
    shown = PageAtStep(options.applied_to(shown.page), shown.frame)
    for entry in outputs.values():
        check(shown, entry, options)
    for path, entry in outputs.items():

        def warn(text: str, path: Path = path) -> None:
            tell(f"{path}: {text}")

        if remark := advice(shown, entry, options):
            warn(remark)
        save_and_tell(contents(shown, entry, options, progress, warn), path)


def export_document(
    pages: Sequence[Page],
    title: str,
    path: Path,
    entry: Format,
    options: Options,
    progress: Progress,
) -> None:
    if remark := glyph_advice(pages, entry):
        tell(f"{path}: {remark}")
    save_and_tell(document_contents(pages, title, entry, options, progress), path)


def save_and_tell(chunks: Iterable[bytes], path: Path) -> None:
    sys.stdout.flush()
    save(chunks, path)
    tell(f"Wrote {path}".ljust(72 * sys.stderr.isatty()))


@contextmanager
def _pointing_into(text: str) -> Iterator[None]:
    """Add the offending place to a message about typed text."""
    try:
        yield
    except InputError as error:
        if not error.span or not text.strip():
            raise
        start, stop = error.span
        first = max(start - 30, 0)
        excerpt = re.sub(r"[\s\x00-\x1f]", " ", text[first : min(stop, start + 30) + 30])
        pointer = " " * (start - first) + "^" * min(stop - start, 30)
        raise InputError(f"{error}\n  {excerpt}\n  {pointer}") from None
