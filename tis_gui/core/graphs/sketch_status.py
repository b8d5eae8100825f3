"""Where a sketch stands: whether its targets can be met, what went wrong, and what to do next."""

from bisect import bisect_left
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.errors import VerificationError
from tis_gui.core.graphs.completion import Arc, Bound, Completion, bound_of_one
from tis_gui.core.graphs.sketch import Sketch


class Hint(NamedTuple):
    """An arc that keeps the targets within reach. With a `reason`, the other way does not."""

    arc: Arc
    reason: Bound | None


class SketchStatus(NamedTuple):
    """With a `proof` the targets cannot be met, which they could before the arc `culprit`.

    `fresh` are the arcs that were just drawn for the user.
    """

    sketch: Sketch
    proof: Bound | None = None
    culprit: Arc | None = None
    hint: Hint | None = None
    fresh: tuple[Arc, ...] = ()

    @property
    def can_go_on(self) -> bool:
        """Whether there are targets, still within reach, and games left."""
        return bool(self.sketch.targets and self.sketch.open_count and not self.proof)

    @property
    def bound(self) -> Bound | None:
        """The set that is being talked about."""
        return self.proof or (self.hint and self.hint.reason)


def status_of(sketch: Sketch) -> SketchStatus:
    if not sketch.targets or _completion(sketch):
        return SketchStatus(sketch)
    proof = bound_of_one(sketch.open_pairs, sketch.needs)
    proof = proof or Completion(sketch.open_pairs, sketch.needs).broken_bound()
    # The range is the same after every move, so most of its probes are remembered.
    counts = range(sketch.given, sketch.order**2 // 2 + 1)
    stuck = counts[bisect_left(counts, True, key=lambda n: not _completion(sketch.up_to(n)))]
    return SketchStatus(sketch, proof, sketch.arcs[stuck - 1] if stuck > sketch.given else None)


@lru_cache(128)
def _completion(sketch: Sketch) -> Completion | None:
    if bound_of_one(sketch.open_pairs, sketch.needs):
        return None
    completion = Completion(sketch.open_pairs, sketch.needs)
    return completion if completion.meets_needs else None


def hint_for(sketch: Sketch) -> Hint:
    """A forced arc. If there is none, any arc is safe, and this is Max Realization's."""
    completion = _completion(sketch)
    assert completion
    if forced := completion.forced_arc():
        return Hint(*forced)
    games = sketch.open_pairs.sum(1)
    winner, lacking = int(np.flatnonzero(games)[0]), 2 * np.array(sketch.needs) - games
    others = np.flatnonzero(sketch.open_pairs[winner])
    return Hint((winner, int(others[lacking[others].argmin()])), None)


def finished(sketch: Sketch) -> Sketch:
    """With every game played, for a sketch whose targets are within reach."""
    completion = _completion(sketch)
    assert completion
    whole = sketch.filled_with(completion.matrix)
    if whole.open_count or whole.graph.imbalances != sketch.targets:
        raise VerificationError("The finished drawing failed its check.")
    return whole
