"""Pages as the JSON of a `.tis` file. docs/documents.md describes it."""

import json
from collections.abc import Mapping, Sequence

import numpy as np

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.documents.page import Given, Page, Typed
from tis_gui.formats.text.limits import MAX_FILE_BYTES
from tis_gui.formats.writing.writers import Drawing, digraph6

FORMAT = "tis-gui document"
VERSION = 1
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

    body = ",\n".join(
        f"    {{\n{members(_page(page, progress, fix_choices), ' ' * 6)}\n    }}" for page in pages
    )
    head = members({"format": FORMAT, "version": VERSION, **(extra or {})}, "  ")
    # A file name may hold bytes that are no text; JSON's own escapes carry them.
    data = f'{{\n{head},\n  "pages": [\n{body}\n  ]\n}}\n'.encode("utf-8", "backslashreplace")
    if len(data) > MAX_FILE_BYTES:
        raise LimitError(
            f"A document can be at most {MAX_FILE_BYTES // 10**6} MB. Remove a page with a "
            "large graph."
        )
    return data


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
    else:
        parts["graph"] = _graph(source, progress)
    parts["edits"] = _filled(
        settled=edits.settled, reversed=edits.reversed_pairs.tolist(), converse=edits.converse
    )
    parts |= {"step": None if page.step is None else page.step + 1, "view": page.view}
    arranged = {
        name: sorted(value) if isinstance(value, frozenset) else value
        for name, value in vars(page.arrangement).items()
    }
    return _filled(**parts, arrangement=_filled(**arranged | {"proved": None}))


def _filled(**parts: object) -> dict[str, object]:
    """What is empty or false is the default, and is left out."""
    return {key: value for key, value in parts.items() if value}


def _graph(source: Given, progress: Progress) -> dict[str, object]:
    graph, arcs = source.graph, dict[str, object]()
    if graph.order <= _MOST_AS_ROWS:
        arcs["rows"] = [(row + ord("0")).tobytes().decode() for row in graph.matrix]
    else:
        pieces: list[str] = []
        for piece in digraph6(graph, Drawing(np.zeros((0, 2)))):
            progress(len(pieces) / (graph.order + 3), "Saving")
            pieces.append(piece)
        arcs["digraph6"] = "".join(pieces).strip()
    return _filled(
        name=source.name, notes=source.notes, names=graph.given_names, added=graph.added, **arcs
    )
