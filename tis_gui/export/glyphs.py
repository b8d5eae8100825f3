"""A warning for a user's text that no installed font can draw."""

from collections.abc import Iterable, Iterator

from tis_gui.core.basics.notation import clipped, listed, shortened
from tis_gui.documents.page import Page
from tis_gui.documents.sources import Given
from tis_gui.export.qt_host import with_qt
from tis_gui.formats.writing.table import Format


def glyph_advice(pages: Iterable[Page], entry: Format) -> str:
    """Other formats keep text as text, and leave the font to the reader."""
    if not entry.is_painted:
        return ""
    texts = [text for page in pages for text in _texts_of(page, entry) if not text.isascii()]
    lacking = with_qt(_without_glyph, sorted(set("".join(texts)))) if texts else set()
    spoiled = [clipped(text, 24) for text in dict.fromkeys(texts) if lacking.intersection(text)]
    if not spoiled:
        return ""
    return (
        f"No installed font has all the characters of {listed(shortened(spoiled, str, 5))}, so "
        "some will come out as boxes. Install a font that has them, or export SVG."
    )


def _texts_of(page: Page, entry: Format) -> Iterator[str]:
    renamed = dict(page.arrangement.names)
    yield from renamed.values()
    graph = page.source.graph if isinstance(page.source, Given) else None
    if page.sketch:
        graph = page.sketch.graph
    for vertex, name in enumerate((graph and graph.given_names) or ()):
        if vertex not in renamed:
            yield name
    if entry.takes_pages:
        yield from f"{page.name} {page.talk.shown_words}".split()


def _without_glyph(characters: Iterator[str]) -> set[str]:
    from tis_gui.render.backends.painter import can_draw

    return {one for one in characters if not can_draw(one)}
