"""Pages as the JSON of a `.tis` file. docs/documents.md describes it."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import is_dataclass
from itertools import islice

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.documents.arrangement import PAGE_OPTIONS, Arrangement
from tis_gui.documents.page import Page
from tis_gui.documents.sources import Given, Sketched, Typed
from tis_gui.documents.talk import TalkPlan
from tis_gui.documents.version_2 import with_switch
from tis_gui.explore.atlas import Quantity
from tis_gui.explore.control import controls_of
from tis_gui.formats.text.limits import MAX_FILE_BYTES
from tis_gui.formats.writing.writers import UNPLACED, digraph6

FORMAT = "tis-gui document"
VERSION = 3
MOST_OF_A_FILE = 1000
"""A page keeps so many of its file's graphs, or fewer if they are large."""
_MOST_CELLS_OF_A_FILE = 500_000
_MOST_AS_ROWS = 100  # vertices; a larger graph is stored as digraph6


def document_bytes(
    pages: Sequence[Page],
    progress: Progress = silent,
    extra: Mapping[str, object] | None = None,
    fix_choices: bool = True,
) -> bytes:
    """One line for each part of a page, which keeps long lists of numbers out of the way."""

    def members(parts: Mapping[str, object], indent: str) -> str:
        lines = (
            f"{indent}{json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}"
            for key, value in parts.items()
        )
        return ",\n".join(lines)

    version = _version_for(pages)
    stored = (_page(page, progress, fix_choices) for page in pages)
    if version == 2:
        stored = (with_switch(page) for page in stored)
    body = ",\n".join(f"    {{\n{members(page, ' ' * 6)}\n    }}" for page in stored)
    head = members({"format": FORMAT, "version": version, **(extra or {})}, "  ")
    # A file name may hold bytes that are no text; JSON's own escapes carry them.
    data = f'{{\n{head},\n  "pages": [\n{body}\n  ]\n}}\n'.encode("utf-8", "backslashreplace")
    if len(data) > MAX_FILE_BYTES:
        raise LimitError(
            f"A document can be at most {MAX_FILE_BYTES // 10**6} MB. Remove a page with a "
            "large graph."
        )
    return data


def _version_for(pages: Sequence[Page]) -> int:
    """The oldest that can hold them, so that a colleague's older program opens what it can."""
    return VERSION if any(map(_needs_version_3, pages)) else 2


def _needs_version_3(page: Page) -> bool:
    atlas = page.exploration.atlas
    return bool(
        page.arrangement.old_arcs
        or page.has_only_words
        or page.talk.hides_narration
        or atlas.claim
        or atlas.size > 32
        or atlas.shows in (Quantity.BOUND, Quantity.SHARE)
        or (isinstance(page.source, Typed) and page.source.question.takes_a_longer_sum)
    )


def _page(page: Page, progress: Progress, fix_choice: bool) -> dict[str, object]:
    progress(None, "Saving")
    source, edits = page.source, page.edits
    parts: dict[str, object] = {"title": page.title}
    if isinstance(source, Typed):
        question = source.question.fixed(progress) if fix_choice else source.question
        parts["question"] = _filled(
            kind=question.kind.key,
            numbers=question.values,
            smallest=question.smallest,
            choice=question.choice,
        )
    elif isinstance(source, Sketched):
        parts["drawing"] = _drawing(source)
    elif isinstance(source, Given):
        parts["graph"] = _given(source, page.exploration.is_open, progress)
    else:
        parts["only_words"] = True
    parts["edits"] = _filled(
        settled=edits.settled, reversed=edits.reversed_pairs.tolist(), converse=edits.converse
    )
    parts |= {"step": None if page.talk_step is None else page.talk_step + 1, "view": page.view}
    parts["arrangement"] = _arrangement(page.arrangement)
    return _filled(**parts, talk=_talk(page.talk), explore=_explored(page.exploration))


def _arrangement(arrangement: Arrangement) -> dict[str, object]:
    """A proof is not stored, since the reader could not check it."""
    return _filled(
        **{row.member or row.name: getattr(arrangement, row.name) for row in PAGE_OPTIONS},
        line=arrangement.line,
        seats=arrangement.seats,
        places=arrangement.places,
        names=arrangement.names,
        marked_vertices=sorted(arrangement.marked_vertices),
        marked_pairs=sorted(arrangement.marked_pairs),
    )


def _talk(plan: TalkPlan) -> dict[str, object]:
    shows = None if plan.extent is TalkPlan.extent else plan.extent
    return _filled(
        shows=shows,
        words=plan.words,
        holds_verdict=plan.holds_verdict,
        hides_narration=plan.hides_narration,
    )


def _explored(values: object) -> dict[str, object]:
    """An `Exploration`, or an object inside it."""
    owner: type = type(values)
    parts: dict[str, object] = {}
    for row in controls_of(owner):
        value = getattr(values, row.name)
        if value != row.default or row.stores_default:
            parts[row.member] = _explored(value) if is_dataclass(value) else value
    return parts


def _filled(**parts: object) -> dict[str, object]:
    """What is empty or false is the default, and is left out."""
    return {key: value for key, value in parts.items() if value}


def _drawing(source: Sketched) -> dict[str, object]:
    sketch = source.sketch
    return _filled(
        name=source.title,
        order=sketch.order,
        names=sketch.names,
        added=sketch.added,
        targets=sketch.targets,
        of_scores=sketch.of_scores,
        **{"ties" if sketch.closed_are_ties else "partners": sketch.closed},
        arcs=sketch.arcs,
        given=sketch.given,
        filled=sketch.filled,
    )


def _given(source: Given, shows_gallery: bool, progress: Progress) -> dict[str, object]:
    parts = _graph(source.graph, progress)
    name, others, whole = (
        source.title if source.pick else source.name,
        _others(source),
        len(source.graphs),
    )
    is_whole = len(others) + 1 == whole
    if whole > 1 and (is_whole or shows_gallery):
        parts |= _filled(
            among=[_graph(graph, progress) for graph in others],
            place=min(source.index, len(others)),
        )
        name = (
            source.title if is_whole else f"{source.title} ({len(others) + 1:,} of its {whole:,})"
        )
    return (
        _filled(name=name, pick=source.pick, example=source.is_example, notes=source.notes) | parts
    )


def _others(source: Given) -> list[OrientedGraph]:
    """The first of the file's other graphs. What a document has held once, it keeps whole."""
    indices = (index for index in range(len(source.graphs)) if index != source.index)
    if source.is_stored:
        return [source.graphs[index] for index in indices]
    others, cells = [], 0
    for index in islice(indices, MOST_OF_A_FILE - 1):
        cells += (graph := source.graphs[index]).order ** 2
        if cells > _MOST_CELLS_OF_A_FILE:
            break
        others.append(graph)
    return others


def _graph(graph: OrientedGraph, progress: Progress) -> dict[str, object]:
    arcs: dict[str, object] = {}
    if graph.order <= _MOST_AS_ROWS:
        arcs["rows"] = [(row + ord("0")).tobytes().decode() for row in graph.matrix]
    else:
        pieces: list[str] = []
        for piece in digraph6(graph, UNPLACED):
            progress(len(pieces) / (graph.order + 3), "Saving")
            pieces.append(piece)
        arcs["digraph6"] = "".join(pieces).strip()
    ties = {} if graph.tied_count is None else {"tied": graph.tied_count}
    if len(graph.tied_pairs) < graph.unjoined_count:  # else the count says which they are
        arcs["tied_pairs"] = graph.tied_pairs
    return _filled(names=graph.given_names, added=graph.added, **arcs) | ties
