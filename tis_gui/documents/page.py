"""A page is all that makes a picture. It holds no built matrix: a construction is repeated."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import as_blocks, clipped, number
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.edits import Edits
from tis_gui.core.graphs.facts import count_upsets
from tis_gui.core.graphs.tournament import OrientedGraph, checked_names
from tis_gui.core.graphs.upsets import MAX_RANKED_ORDER, TIME_LIMIT, best_line, good_line
from tis_gui.drawing.marks.arrangement import MOST_DRAWN_ORDER, UNARRANGED, Arrangement
from tis_gui.formats.reading.description import OpenedFile, Reading, Report
from tis_gui.formats.text.limits import check_name
from tis_gui.formats.typed import parse_numbers
from tis_gui.questions import Answer, Kind, Question, ask
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run

MAX_PAGES = 200
MAX_TITLE = 200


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
            ", ".join(number(v) + f"^{count}" * (count > 1) for v, count in blocks), question
        )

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
    origin: Origin | None = None

    @cached_property
    def graph(self) -> OrientedGraph:
        return self.graphs[self.index]

    @property
    def name(self) -> str:
        return self.title + f", no. {self.index + 1:,}" * (len(self.graphs) > 1)

    @property
    def is_tiny(self) -> bool:
        return isinstance(self.graphs, list) and self.graph.order < 100

    def run(self, progress: Progress) -> Run:
        return Run.of(self.graph, progress)


Source = Typed | Given


@dataclass(frozen=True, eq=False)
class Page:
    """`step` is an index, or None for the last. `key` stays the same through every change."""

    source: Source
    edits: Edits = field(default_factory=Edits)
    arrangement: Arrangement = UNARRANGED
    step: int | None = None
    view: str = "circle"
    title: str = ""
    key: object = field(default_factory=object)

    @classmethod
    def showing(cls, graph: OrientedGraph) -> "Page":
        return cls(
            Typed.asking(graph.question) if isinstance(graph, Answer) else Given("", [graph])
        )

    @property
    def name(self) -> str:
        return self.title or self.source.name

    @property
    def is_work(self) -> bool:
        """Whether this is more than typing a set or opening a file would bring back."""
        return bool(self.edits or self.arrangement.is_work or self.title)

    def with_source(self, source: Source) -> "Page":
        arrangement = self.arrangement.for_another_graph
        return replace(self, source=source, edits=Edits(), arrangement=arrangement, step=None)

    def with_edits(self, edits: Edits) -> "Page":
        """What was proved of a ranking does not outlast a change of arcs."""
        return replace(
            self, edits=edits, step=None, arrangement=replace(self.arrangement, proved=None)
        )

    def run(self, progress: Progress = silent, unedited: Run | None = None) -> Run:
        run = unedited or self.source.run(progress)
        if self.edits and run.graph:
            run = run.followed_by(self.edits.applied_to(run.graph, progress), progress)
        return run.renamed(dict(self.arrangement.names))

    def frame(self, run: Run) -> Frame:
        return Frame(run, -1 if self.step is None else min(self.step, len(run.steps) - 1))

    def needs_ranking(self, run: Run) -> bool:
        """Whether the view wants the fewest upsets, and no search for them has ended yet."""
        most = MOST_DRAWN_ORDER if self.view == "ranking" else MAX_RANKED_ORDER
        wanted = self.arrangement.wants_fewest_upsets(self.view) and self.arrangement.proved is None
        return wanted and run.result is not None and run.result.order <= most

    def ranked(
        self, run: Run, progress: Progress = silent, time_limit: float = TIME_LIMIT
    ) -> "Page":
        """With the ranking that its view needs. One that it has stays, unless another is better."""
        graph = run.result
        if graph is None or not self.needs_ranking(run):
            return self
        start = good_line(graph, progress)
        if (known := np.array(self.arrangement.line)).size:
            start = min(known, start, key=partial(count_upsets, graph.matrix))
        line, proved = best_line(graph, start, time_limit, progress)
        return replace(
            self, arrangement=replace(self.arrangement, line=tuple(line.tolist()), proved=proved)
        )


def check_new_name(names: Sequence[str], vertex: int, name: str) -> str:
    """The name as it will be kept, or InputError."""
    check_name(name)
    (name,) = checked_names([name], 1)
    if name in (*names[:vertex], *names[vertex + 1 :]):
        raise InputError(f"Another vertex is called “{clipped(name)}” already.")
    return name
