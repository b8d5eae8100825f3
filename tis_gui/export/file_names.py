"""Names to suggest for files."""

import re

from tis_gui.core.constructions.moves import Stage
from tis_gui.documents.sources import Given, NoGraph, Sketched, Source
from tis_gui.export.checks import PageAtStep
from tis_gui.formats.writing.table import Content, Format
from tis_gui.formats.writing.windows_paths import is_device


def stem_of_text(text: str) -> str:
    """With m for minus."""
    stem = re.sub(r"[^\w-]+", "_", text.replace("−", "m")).strip("_")[:60] or "tournament"
    return f"{stem}_" if is_device(stem) else stem


def stem_for(source: Source) -> str:
    """A file name made from Z, or from the file that the graph came from."""
    if isinstance(source, Given):
        if source.pick:
            return f"order_{source.graph.order}_no_{source.pick}"
        stem = re.sub(r"\.\w{1,8}$", "", source.title)
        return stem_of_text(f"{stem}-{source.index + 1}" if len(source.graphs) > 1 else stem)
    if isinstance(source, Sketched):
        return stem_of_text(re.sub(r"\.\w{1,8}$", "", source.title) + " drawing")
    if isinstance(source, NoGraph):
        return "words"
    question = source.question
    numbers = [str(value).replace("-", "m")[:12] for value in question.values[:8]]
    stem = "_".join(["Z" if question.kind.smallest else question.kind.key, *numbers])
    if len(question.values) > 8:
        stem += "_etc"
    return f"{stem}-smallest" if question.method is question.kind.smallest else stem


def suggested_stem(shown: PageAtStep, entry: Format) -> str:
    page, frame = shown
    stem = stem_for(page.source)
    if frame.warning or (frame.undecided and entry.content is Content.GRAPH):
        stem += "-not-a-tournament"
    if frame.step.stage is Stage.EDITED:
        stem += "-edited"
    if not frame.is_last and entry.content is not Content.DEMONSTRATION:
        stem += f"-step{frame.index + 1}"
    return stem
