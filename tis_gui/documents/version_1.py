"""Pages of format version 1, brought up to date."""

import re
from dataclasses import replace

from tis_gui.core.graphs.listing import MAX_LISTED_ORDER
from tis_gui.documents.page import Page
from tis_gui.documents.sources import Given, named_by_imbalances
from tis_gui.documents.talk import Extent, TalkPlan

_GROUP_NOTE = re.compile(r"Its automorphism group has order [\d,]+\.")
_PAIRS_NOTE = re.compile(
    r"(?:[\d,]+ pairs? (?:is|are) missing(?: and )?)?(?:([\d,]+) pairs? (?:is|are) tied)?\.(?: |$)"
)


def migrated(page: Page) -> Page:
    """Its talk showed every step, and sentences about its graph were stored."""
    source = page.source
    if isinstance(source, Given):
        source = _with_pick(_without_facts(source))
    return replace(page, source=source, talk=TalkPlan(Extent.ALL))


def _without_facts(source: Given) -> Given:
    notes, graphs = [], source.graphs
    for note in source.notes:
        if pairs := _PAIRS_NOTE.match(note):
            note = note[pairs.end() :]
            # Of a file of several graphs, the sentence may be about another.
            if not re.search(r", no\. [\d,]+$", source.title):
                tied = min(int((pairs[1] or "0").replace(",", "")), source.graph.unjoined_count)
                graphs = [source.graph.as_results(tied)]
        if note and not _GROUP_NOTE.fullmatch(note):
            notes.append(note)
    return replace(source, notes=tuple(notes), graphs=graphs)


def _with_pick(source: Given) -> Given:
    named = re.fullmatch(r"(.*), no\. ([1-9][\d,]{0,8})", source.title)
    if (
        named
        and source.graph.order <= MAX_LISTED_ORDER
        and named[1] == named_by_imbalances(source.graph)
    ):
        return replace(source, title="", pick=int(named[2].replace(",", "")))
    return source
