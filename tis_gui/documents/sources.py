"""Where a page's graph comes from: typed numbers, a graph that was given, or a sketch."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from tis_gui.core.basics.notation import as_blocks, blocks_text, number
from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions.moves import Stage
from tis_gui.core.graphs.sketch import Sketch
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.formats.reading.description import OpenedFile, Reading, Report
from tis_gui.formats.typed import parse_numbers
from tis_gui.lesson.sketching import targets_name
from tis_gui.lesson.step import Step
from tis_gui.lesson.words import Words
from tis_gui.questions import Kind, Question, ask
from tis_gui.replay.run import Run
from tis_gui.replay.sketch_run import run_of


@dataclass(frozen=True, eq=False)
class Typed:
    """Numbers, and the question that they ask."""

    text: str
    question: Question
    notes: tuple[str, ...] = ()

    @classmethod
    def read(cls, kind: Kind, text: str, smallest: bool = False) -> "Typed":
        values, notes = parse_numbers(text, as_set=kind.is_set)
        return cls(text, ask(kind, values, smallest), notes)

    @classmethod
    def asking(cls, question: Question) -> "Typed":
        if question.kind.is_set:
            return cls(", ".join(map(number, question.values)), question)
        blocks = as_blocks(question.values)[:: -1 if question.kind.of_scores else 1]
        return cls(
            ", ".join(number(v) + (f"^{count}" if count > 1 else "") for v, count in blocks),
            question,
        )

    def asks(self, question: Question) -> bool:
        """Whether this is that question, whatever a document has fixed of its answer."""
        return self.question._replace(choice=None) == question._replace(choice=None)

    @property
    def name(self) -> str:
        return self.question.heading

    @property
    def is_tiny(self) -> bool:
        """Whether it is built sooner than the eye could see a gap."""
        values = self.question.values
        return len(values) < 40 and len(values) * sum(map(abs, values)) < 400

    def run(self, progress: Progress) -> Run:
        return Run.record(self.question, progress)


class Origin(NamedTuple):
    """Where given graphs came from, so that they can be read again in another way."""

    data: Path | bytes
    reading: Reading

    def open(self, report: Report) -> OpenedFile:
        from tis_gui.formats.reading.files import open_data, open_file  # slow to import

        if isinstance(self.data, Path):
            return open_file(self.data, self.reading, report, allow_undecided=True)
        return open_data(self.data, "", self.reading, report, allow_undecided=True)


@dataclass(frozen=True, eq=False)
class Given:
    """One of the graphs of a file, a pasted text or a gallery."""

    title: str
    graphs: Sequence[OrientedGraph]
    index: int = 0
    notes: tuple[str, ...] = ()
    """How the file was read. What is said of the graph itself is worked out when it is shown."""
    origin: Origin | None = None
    pick: int = 0
    """Its number in a gallery, if it was picked there. The title then says in which."""
    is_stored: bool = False
    """Whether the graphs came from a document, which may be their only home."""
    is_example: bool = False
    """Whether its title says what kind of tournament it is."""

    @classmethod
    def opened(cls, title: str, file: OpenedFile, origin: Origin | None = None) -> "Given":
        return cls(title, file.graphs, notes=file.notes, origin=origin)

    @cached_property
    def graph(self) -> OrientedGraph:
        return self.graphs[self.index]

    @property
    def is_named_for_its_arcs(self) -> bool:
        """Whether an edit makes its name untrue."""
        return bool(self.pick) or self.is_example

    @property
    def name(self) -> str:
        if self.pick:
            return f"{named_by_imbalances(self.graph)}, no. {self.pick:,} {self.title}".strip()
        if len(self.graphs) > 1:
            return f"{self.title}, no. {self.index + 1:,}"
        return self.title

    @property
    def is_tiny(self) -> bool:
        return isinstance(self.graphs, list) and self.graph.order < 100

    def run(self, progress: Progress) -> Run:
        return Run.of(self.graph, progress)


@dataclass(frozen=True, eq=False)
class Sketched:
    """A drawing by hand. `title` names the file that it began from, if any."""

    sketch: Sketch
    title: str = ""
    is_tiny = True

    @property
    def name(self) -> str:
        if self.title:
            return f"Drawn on {self.title}"
        return targets_name(self.sketch) if self.sketch.targets else "A drawing"

    def run(self, progress: Progress) -> Run:
        return run_of(self.sketch)


@dataclass(frozen=True, eq=False)
class NoGraph:
    """For a page that has only its title and words."""

    name = "A page of words"
    is_tiny = True

    def run(self, progress: Progress) -> Run:
        return Run([Step(Stage.RESULT, 0, Words("", "", ""))])


Source = Typed | Given | Sketched | NoGraph


def named_by_imbalances(graph: OrientedGraph) -> str:
    return f"Imbalances {blocks_text(as_blocks(graph.imbalances))}"
