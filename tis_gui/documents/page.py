"""A page is all that makes a picture. It holds no built matrix: a construction is repeated."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.notation import Blocks, clipped, length_of, set_text
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.graphs.edits import Edits
from tis_gui.core.graphs.facts import count_upsets
from tis_gui.core.graphs.sketch import BLANK, TRAP, Sketch
from tis_gui.core.graphs.tournament import OrientedGraph, checked_names
from tis_gui.core.graphs.upsets import MAX_RANKED_ORDER, TIME_LIMIT, best_line, good_line
from tis_gui.documents.arrangement import MOST_DRAWN_ORDER, UNARRANGED, Arrangement, View
from tis_gui.documents.exploration import Exploration
from tis_gui.documents.sources import (
    Given,
    NoGraph,
    Sketched,
    Source,
    Typed,
    named_by_imbalances,
)
from tis_gui.documents.talk import TalkPlan
from tis_gui.explore.gallery.query import Query
from tis_gui.formats.text.formulas import with_formulas
from tis_gui.formats.text.limits import check_name
from tis_gui.questions import realizable_set
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run

if TYPE_CHECKING:
    from tis_gui.explore.gallery.pools import Pool

MAX_PAGES = 200


class Pin(NamedTuple):
    """The step that a talk shows of a page, wherever the user has stepped since."""

    step: int | None
    source: Source

    def step_for(self, source: Source) -> int | None:
        """Another graph has other steps, and shows its result until this one is back."""
        is_asked_again = (
            isinstance(source, Typed)
            and isinstance(self.source, Typed)
            and self.source.asks(source.question)
        )
        return self.step if source is self.source or is_asked_again else None


@dataclass(frozen=True, eq=False)
class Page:
    """`step` is an index, or None for the last. `key` stays the same through every change."""

    source: Source
    edits: Edits = field(default_factory=Edits)
    arrangement: Arrangement = UNARRANGED
    step: int | None = None
    view: View = View.CIRCLE
    title: str = ""
    talk: TalkPlan = field(default_factory=TalkPlan)
    exploration: Exploration = field(default_factory=Exploration)
    key: object = field(default_factory=object)
    pin: Pin | None = None
    """Without one, a talk shows the page at `step`."""

    @classmethod
    def showing(cls, graph: OrientedGraph) -> "Page":
        return cls(Typed.asking(graph.question) if graph.question else Given("", [graph]))

    @property
    def shown_title(self) -> str:
        return with_formulas(self.title)

    @property
    def has_only_words(self) -> bool:
        return isinstance(self.source, NoGraph)

    @property
    def name(self) -> str:
        if self.title or not self.exploration.is_open:
            return self.shown_title or self.subject
        if self.exploration.on_atlas:
            return "Atlas"
        return f"Gallery: {self._gallery_subject}"

    @property
    def _gallery_subject(self) -> str:
        """A gallery shares only its imbalance set with the page, and not its scores or order."""
        if self.file_of_many:
            return self.file_of_many.title
        if values := self.explored_set(None):
            return f"Z = {set_text(values)}"
        return f"same imbalance set as {self.subject or 'a graph'}"

    @property
    def file_of_many(self) -> Given | None:
        """The source, if it has other graphs, which are then what the gallery shows."""
        source = self.source
        return source if isinstance(source, Given) and len(source.graphs) > 1 else None

    @property
    def is_pick(self) -> bool:
        """Whether its graph was picked from the gallery of a set."""
        return isinstance(self.source, Given) and bool(self.source.pick)

    @property
    def subject(self) -> str:
        """What the page is about. A name that describes the graph does not outlast an edit."""
        source, is_edited = self.source, self.edits and self.step is None
        if is_edited and isinstance(source, Given) and source.is_named_for_its_arcs:
            return named_by_imbalances(self.edits.applied_to(source.graph))
        return source.name

    @property
    def sketch(self) -> Sketch | None:
        return self.source.sketch if isinstance(self.source, Sketched) else None

    @property
    def has_work(self) -> bool:
        """Whether the user has done or written something that fits only this graph."""
        return bool(self.talk.words) or self.has_work_on_graph

    @property
    def has_work_on_graph(self) -> bool:
        """Whether another graph in its place would take some of the user's work with it."""
        has_drawn = self.sketch not in (None, BLANK, TRAP)
        return bool(self.edits) or has_drawn or self.arrangement.is_work

    @property
    def talk_step(self) -> int | None:
        """Where it stands in a talk, and so in its document."""
        if self.pin and self.talk.depends_on_step:
            return self.pin.step_for(self.source)
        return self.step

    def pinned(self) -> "Page":
        """This page with its talk held at the step that it stands at."""
        return replace(self, pin=Pin(self.step, self.source))

    @property
    def is_prepared(self) -> bool:
        """Whether the user has given it a title, or a part in a talk."""
        return bool(self.title) or self.talk != TalkPlan() or self.has_only_words

    @property
    def asks_first(self) -> bool:
        """Whether a talk begins this page with its question alone."""
        has_verdict = isinstance(self.source, Typed) and not self.exploration.is_open
        return has_verdict and self.talk.holds_verdict

    def with_source(self, source: Source) -> "Page":
        """This page with another graph. Its title and its way of looking stay."""
        exploration = self.exploration
        if not isinstance(source, Typed):
            exploration = replace(exploration, is_open=False)
            is_same_file = self.file_of_many and self.file_of_many.graphs is _graphs_of(source)
            if not (is_same_file or (isinstance(source, Given) and source.pick)):
                exploration = replace(exploration, query=Query())
        return replace(
            self,
            step=None,
            source=source,
            edits=Edits(),
            arrangement=self.arrangement.for_another_graph,
            exploration=exploration,
        )

    def successor(self, source: Source) -> "Page":
        """A new page that looks at another graph in the same way."""
        return replace(self.with_source(source), title="", talk=TalkPlan(), key=object(), pin=None)

    def exploring(self, **changes: Any) -> "Page":
        return replace(self, exploration=replace(self.exploration, **changes))

    def has_graph_of(self, other: "Page") -> bool:
        same_edits = self.edits is other.edits or not (self.edits or other.edits)
        return self.source is other.source and same_edits

    def explored_set(self, run: Run | None) -> tuple[int, ...]:
        """The imbalances that were typed, aimed at or picked, or else those of a ready run."""
        source = self.source
        if isinstance(source, Typed) and not source.question.kind.of_scores:
            return tuple(dict.fromkeys(source.question.values))
        if self.sketch and self.sketch.targets:
            return tuple(sorted(set(self.sketch.targets), reverse=True))
        graph = source.graph if isinstance(source, Given) and source.pick else run and run.graph
        return tuple(sorted(graph.imbalance_set, reverse=True)) if graph else ()

    def explored_sequence(self, values: tuple[int, ...]) -> Blocks:
        """The chosen sequence, unless it was chosen for another set."""
        sequence = self.exploration.sequence
        return sequence if tuple(value for value, _ in sequence) == values else ()

    def pool(self, run: Run | None, progress: Progress) -> "Pool":
        """What its gallery draws on."""
        # The window starts without Explore.
        from tis_gui.core.numbers.orders import Orders, sequences_of_order
        from tis_gui.explore.gallery.pools import OfFile, OfSet

        if file := self.file_of_many:
            return OfFile(file.title, file.graphs)
        values = self.explored_set(run)
        blocks = self.explored_sequence(values) or next(
            sequences_of_order(values, Orders(realizable_set(values), progress).smallest, progress)
        )
        return OfSet(values, length_of(blocks), () if self.exploration.whole_order else blocks)

    def with_edits(self, edits: Edits) -> "Page":
        """What was proved of a ranking does not outlast a change of arcs."""
        if sketch := self.sketch:
            return self.with_sketch(sketch.redrawn_as(edits.applied_to(sketch.graph)))
        unproved = replace(self.arrangement, proved=None)
        return replace(self, step=None, edits=edits, arrangement=unproved)

    def with_sketch(self, sketch: Sketch, arrangement: Arrangement | None = None) -> "Page":
        """A sketch keeps its changes in itself, and has no edits. A mark goes with its arc."""
        assert isinstance(self.source, Sketched)
        now, arcs = self.arrangement if arrangement is None else arrangement, sketch.graph.matrix
        marked = frozenset(pair for pair in now.marked_pairs if arcs[pair, pair[::-1]].any())
        return replace(
            self,
            step=None,
            source=replace(self.source, sketch=sketch),
            arrangement=replace(now, proved=None, marked_pairs=marked),
        )

    def run(self, progress: Progress = silent, unedited: Run | None = None) -> Run:
        run = unedited or self.source.run(progress)
        if self.edits and run.graph:
            run = run.followed_by(self.edits.applied_to(run.graph, progress), progress)
        return run.renamed(dict(self.arrangement.names))

    def frame(self, run: Run) -> Frame:
        return Frame(run, -1 if self.step is None else min(self.step, len(run.steps) - 1))

    def at(self, frame: Frame) -> "Page":
        return replace(self, step=None if frame.is_last else frame.index)

    def needs_ranking(self, run: Run) -> bool:
        """Whether the view wants the fewest upsets, and no search for them has ended yet."""
        most = MOST_DRAWN_ORDER if self.view.row.has_ranking else MAX_RANKED_ORDER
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


def _graphs_of(source: Source) -> Sequence[OrientedGraph]:
    return source.graphs if isinstance(source, Given) else ()


def check_new_name(names: Sequence[str], vertex: int, name: str) -> str:
    """The name as it will be kept, or InputError."""
    check_name(name)
    (name,) = checked_names([name], 1)
    if name in (*names[:vertex], *names[vertex + 1 :]):
        raise InputError(f"Another vertex is called “{clipped(name)}” already.")
    return name
