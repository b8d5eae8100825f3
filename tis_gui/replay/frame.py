"""A frame is the state of a run after one step: everything that a picture or a table needs."""

from functools import cached_property
from numbers import Integral

import numpy as np

from tis_gui.core.basics.errors import InputError, LimitError, NoTournamentError
from tis_gui.core.basics.notation import clipped, signed
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.constructions.moves import Stage
from tis_gui.core.constructions.vertex_games import NO_PARTNER, VertexGames
from tis_gui.core.graphs.sketch_status import SketchStatus
from tis_gui.core.graphs.tournament import Array, OrientedGraph, tiles
from tis_gui.lesson.ideas import idea_of
from tis_gui.lesson.results import undecided_words
from tis_gui.lesson.sentence import Wording
from tis_gui.lesson.sketching import sketch_words, unplayed_words
from tis_gui.lesson.step import wording_of
from tis_gui.lesson.words import Words
from tis_gui.replay.classes import Classes
from tis_gui.replay.run import Run
from tis_gui.replay.totals import Totals

_BEFORE_ANY_ARC = Stage.CHECKS, Stage.LOWER_BOUND, Stage.SEARCH, Stage.SEQUENCE


class Frame:
    def __init__(self, run: Run, index: int = -1) -> None:
        self.run = run
        self.index = range(len(run.steps))[index]
        self.step = run.steps[index]
        self.present = run.present_at(self.index)
        """How many vertices there are so far. Most of the rest makes sense only if some are."""
        self.is_final = self.step.result is not None
        self.is_last = self.index == len(run.steps) - 1
        self.sketch_status: SketchStatus | None = None
        """For a sketch. Each of its steps `is_final`, as its graph is just what is drawn."""
        if isinstance(self.step.caption, SketchStatus):
            self.sketch_status = self.step.caption

    @property
    def graph(self) -> OrientedGraph:
        """The finished graph that this frame shows a part of."""
        graph = self.step.result or self.run.graph
        if graph is None:
            question = self.run.question
            if question is None:
                raise InputError("This page has only words, and no graph.")
            if self.run.limit and question.verdict:
                raise LimitError(self.run.limit)
            raise NoTournamentError(f"There is no graph to write. {question.verdict.reason}")
        return graph

    @property
    def classes(self) -> Classes:
        assert self.run.classes
        return self.run.classes

    def label(self, vertex: int) -> str:
        return self.run.new_names.get(vertex) or self.graph.label(vertex)

    def short_label(self, vertex: int) -> str:
        return clipped(self.label(vertex), 24)

    @property
    def names(self) -> tuple[str, ...]:
        """The names for files, the user's new ones among them."""
        return tuple(self.run.new_names.get(v, name) for v, name in enumerate(self.graph.names))

    @cached_property
    def wording(self) -> Wording:
        """The step's words as data."""
        return wording_of(self.step)

    @cached_property
    def words(self) -> Words:
        """The step's words, under the names that the picture has."""
        if self.sketch_status:
            return sketch_words(self.sketch_status, self.short_label)
        return self.wording.words(self.run.new_names)

    @property
    def idea(self) -> str:
        """The idea of the step's stage, or nothing if it has none."""
        question = self.run.question
        return idea_of(question.topic, self.step.stage) if question else ""

    @cached_property
    def named(self) -> Array:
        """The vertices that the explanation names, which the picture lights up."""
        if self.sketch_status and self.sketch_status.bound:
            return np.array(self.sketch_status.bound.members, int)
        is_named = np.zeros(self.present, bool)
        if not self.sketch_status:
            for vertices in self.wording.explanation.named:
                is_named[np.asarray(vertices.members)] = True
        return np.flatnonzero(is_named)

    @property
    def adds_arcs(self) -> bool:
        """Whether this step has arcs of its own, so that earlier ones should recede."""
        return self.step.arcs is not None or bool(self.sketch_status and self.sketch_status.fresh)

    @property
    def acting_vertex(self) -> int | None:
        """The vertex whose turn it is in Max Realization."""
        if isinstance(self.step.arcs, VertexGames):
            return self.step.arcs.vertex
        return None

    @property
    def warning(self) -> str:
        """The mark of a run that does not end in a tournament. See also `undecided`.

        It is there at every step that shows a graph, so that the vertices do not move.
        """
        if not self.present or self.step.stage in _BEFORE_ANY_ARC:
            return ""
        if self.shows_results or self.sketch_status:
            return ""
        if self.is_final or self.graph.is_tournament:
            return self.graph.warning
        return "Not a tournament"  # what it will be is not yet what is drawn

    @property
    def shows_results(self) -> bool:
        """Whether the graph is the outcome of games that were played."""
        return self.run.graph is not None and self.run.graph.tied_count is not None

    @cached_property
    def undecided(self) -> str:
        """For results and sketches, such as “55 pairs tied”; otherwise empty."""
        if self.sketch_status:
            return unplayed_words(self.sketch_status.sketch)
        if self.run.graph and self.shows_results:
            return undecided_words(self.graph, self.run.graph)
        return ""

    @cached_property
    def _totals(self) -> Totals:
        return self.run.totals_at(self.index)

    @property
    def imbalances(self) -> Array:
        return self._totals.imbalances

    @cached_property
    def scores(self) -> Array:
        """The wins so far."""
        if self.is_final:
            return np.array(self.graph.scores)
        everyone = np.arange(self.graph.order)
        if self.step.stage in _BEFORE_ANY_ARC:
            return np.zeros_like(everyone)
        turn = self.acting_vertex
        if turn is not None and (self.run.partner_of == NO_PARTNER).all():
            # No game is skipped, so the number of games is known and no arc has to be counted.
            games = np.where(everyone <= turn, len(everyone) - 1, turn + 1)
            scores: Array = (games + self.imbalances) // 2
            return scores
        wins = []
        for rows in tiles(len(everyone)):
            signs, _ = self.signs(everyone[rows], everyone)
            wins.append((signs > 0).sum(axis=1))
        return np.concatenate(wins)

    @property
    def colouring(self) -> Array:
        """The imbalance that colours each vertex: its target, unless arcs were reversed since."""
        if self.is_final and not self.needs:
            return self.imbalances
        return self.classes.targets

    @property
    def needs(self) -> tuple[int, ...]:
        """The wins that each vertex still needs, in a sketch with targets."""
        return self.sketch_status.sketch.needs if self.sketch_status else ()

    @property
    def measure(self) -> str:
        """What the question counts in. `values`, `targets` and `changes` are in that measure."""
        return "score" if self.run.of_scores else "imbalance"

    @property
    def values(self) -> Array:
        return self.scores if self.run.of_scores else self.imbalances

    @property
    def targets(self) -> Array:
        return self.measured(self.classes.targets)

    def measured(self, imbalances: Array) -> Array:
        """Final imbalances in this frame's measure."""
        if self.run.of_scores:
            scores: Array = (imbalances + self.graph.order - 1) // 2
            return scores
        return imbalances

    def value_text(self, value: int) -> str:
        return str(value) if self.run.of_scores else signed(value)

    @cached_property
    def changes(self) -> Array:
        """What this step did to each value."""
        before = Frame(self.run, max(self.index - 1, 0))
        changes: Array = self.values.astype(int) - before.values
        return changes

    @property
    def net_flows(self) -> Array:
        """[a, b] is the number of arcs from band a to band b, less those coming back."""
        net: Array = self._totals.flows - self._totals.flows.T
        return net

    def signs(self, rows: Array, columns: Array) -> tuple[Array, Array]:
        """For each row and column: 1, −1 or 0 for a win, a loss or no arc yet; and if it is new."""
        signs, when = self.run.block(self.graph, rows, columns)
        if not self.is_final:
            so_far = np.where(when <= self.index, signs, 0)
            is_new = (when == self.index) & (signs != 0)
            return so_far, is_new
        is_new = np.zeros(signs.shape, bool)
        if self.sketch_status:
            for winner, loser in self.sketch_status.fresh:
                is_new[np.ix_(rows == winner, columns == loser)] = True
                is_new[np.ix_(rows == loser, columns == winner)] = True
        return signs, is_new

    def signs_of(self, vertex: int) -> Array:
        """The signs of one vertex towards all the others."""
        signs, _ = self.signs(np.array([vertex]), np.arange(self.graph.order))
        return np.asarray(signs[0])

    @property
    def unjoined_count(self) -> int:
        """The length of `unjoined_pairs`, of which a given graph can have too many to list."""
        if self.run.question is None:
            return self.graph.unjoined_count
        return len(self.unjoined_pairs)

    def are_unjoined(self, rows: Array, columns: Array) -> Array:
        """For each row and column, whether that pair is among `unjoined_pairs`."""
        if self.run.question is None:
            signs, _ = self.signs(rows, columns)
            return np.asarray((signs == 0) & (rows[:, None] != columns))
        # In a construction, a vertex is in one such pair at most.
        low, high = self.unjoined_pairs.T
        partner = np.full(self.graph.order, NO_PARTNER)
        partner[low] = high
        partner[high] = low
        return np.asarray(partner[rows][:, None] == columns)

    @cached_property
    def unjoined_pairs(self) -> Array:
        """The pairs (low, high) that are left without an arc, as opposed to still waiting."""
        matrix = self.graph.matrix
        if self.is_final and self.graph.is_tournament:
            return np.zeros((0, 2), int)
        if self.run.question is None:
            return np.argwhere(np.triu((matrix | matrix.T) == 0, 1)).astype(np.int32)
        low = np.flatnonzero(self.run.partner_of > np.arange(len(matrix)))
        high = self.run.partner_of[low]
        skipped = self.run.reached_at(low, high) <= self.index
        ever_joined = (matrix[low, high] | matrix[high, low]) > 0
        joined = ever_joined & (self.run.joined_at(low, high) <= self.index)
        pairs: Array = np.stack([low, high], axis=1)[skipped & ~joined]
        return pairs

    def graph_so_far(self, progress: Progress = silent) -> OrientedGraph:
        """The graph with only the vertices and arcs that there are at this step."""
        graph = self.graph
        if not self.is_final:
            if not self.present:
                raise NoTournamentError(f"There are no vertices yet at step {self.index + 1}.")
            matrix = np.zeros((self.present, self.present), np.uint8)
            for index, step in enumerate(self.run.steps[: self.index + 1]):
                progress(index / (self.index + 1), "Collecting the arcs")
                if step.arcs is not None:
                    step.arcs.write(matrix, progress)
            added = self.present - self.classes.first_added
            graph = OrientedGraph(
                matrix, kind="unfinished construction", added=added, copy=False, progress=progress
            )
        if self.run.new_names:
            return graph.renamed(self.names[: graph.order])
        return graph


def frame_at(run: Run, step: int | None) -> Frame:
    """The frame for a step counted from 1, or the last."""
    if step is None:
        return Frame(run)
    if not isinstance(step, Integral):
        raise InputError(f"The step must be a whole number, and not {step!r}.")
    if not 1 <= int(step) <= len(run.steps):
        raise InputError(f"There is no step {step}: the steps run from 1 to {len(run.steps):,}.")
    return Frame(run, int(step) - 1)
