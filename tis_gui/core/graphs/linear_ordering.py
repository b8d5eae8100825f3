"""The fewest upsets as an integer program, for HiGHS.

There is a 0–1 variable for each pair i < j, which is 1 if i is ranked before j. They make a
ranking exactly when no three of them go round in a circle. Of those n³/3 rows, only the ones that
a solution breaks are added. Unjoined pairs have variables too, so longer cycles need no rows.
"""

import time
from collections.abc import Callable
from math import ceil, inf
from threading import Event, Thread
from typing import Any, cast

import highspy
import numpy as np

from tis_gui.core.basics.notation import counted
from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.facts import count_upsets
from tis_gui.core.graphs.tournament import Array

_TOLERANCE = 1e-6
_MARGIN = 1e-3  # a bound must pass a whole number by this much to be rounded up
_MOST_NEW_ROWS = 3000
_MOST_UNWATCHED = 30  # vertices; up to here a relaxation is solved before anyone could stop it
_SECONDS_BETWEEN_LOOKS = 0.02
_SECONDS_OF_GRACE = 0.5  # past its time limit, after which the solver is not waited for
# On Windows, a thread that has run HiGHS can deadlock as it ends, unless it calls this first.
# highspy does the same for its own threads, by the first name in its later versions.
_reset_scheduler: Any = getattr(highspy.Highs, "resetThreadScheduler", None) or (
    highspy.Highs.resetGlobalScheduler
)


def solved_line(
    matrix: Array, improved: Callable[[Array], Array], deadline: float, progress: Progress
) -> tuple[Array, bool]:
    """The best ranking found by the deadline, from 0, 1, 2, …; and whether it is proved."""
    program = _Program(matrix, progress)
    line = np.arange(len(matrix))
    fewest = count_upsets(matrix, line)
    while time.monotonic() < deadline:
        progress(None, f"Looking for fewer than {counted(fewest, 'upset')}")
        before, bound, finished = program.solve(line, deadline - time.monotonic())
        if before is not None and ceil(bound - _MARGIN) < fewest:
            rounded = improved(np.argsort(-before.sum(axis=1), kind="stable"))
            if (upsets := count_upsets(matrix, rounded)) < fewest:
                line, fewest = rounded, upsets
        if ceil(bound - _MARGIN) >= fewest:
            return line, True
        if not finished or before is None:
            break
        if not program.forbid_circles(before) and not program.demand_integers():
            break
    return line, False


class _Program:
    def __init__(self, matrix: Array, progress: Progress) -> None:
        self._order = order = len(matrix)
        self._pairs = low, high = np.triu_indices(order, 1)
        self._variable = np.zeros((order, order), np.int32)
        self._variable[low, high] = self._variable[high, low] = np.arange(len(low))
        self._progress = progress
        self._integral = False
        self._deadline = inf
        self._best_so_far: list[float] | None = None
        self._highs: Any = cast(Any, highspy).Highs()
        for option, value in (
            ("output_flag", False),
            ("presolve", "off"),
            ("mip_rel_gap", 0.0),
            ("mip_abs_gap", 0.99),
        ):
            self._highs.setOptionValue(option, value)
        self._highs.addVars(len(low), np.zeros(len(low)), np.ones(len(low)))
        costs = matrix[high, low].astype(float) - matrix[low, high]
        self._highs.changeColsCost(len(low), np.arange(len(low), dtype=np.int32), costs)
        self._highs.changeObjectiveOffset(float(matrix[low, high].sum()))
        self.forbid_circles((1.0 + matrix - matrix.T - np.eye(order)) / 2)

    def forbid_circles(self, before: Array) -> bool:
        """Add the rows that this solution breaks most. False if it breaks none."""
        excess = before[:, :, None] + before[None] + before.T[:, None] - 2
        a, b, c = np.nonzero(excess > _TOLERANCE)
        once = (a < b) & (a < c)
        a, b, c = a[once], b[once], c[once]
        # The stride spreads equally bad rows over all the vertices.
        worst = np.lexsort((np.arange(len(a)) * 0.618034 % 1, -excess[a, b, c]))[:_MOST_NEW_ROWS]
        tails = np.stack([a, b, c], axis=1)[worst]
        heads = np.roll(tails, -1, axis=1)
        forward, count = tails < heads, len(tails)
        if count:
            self._highs.addRows(
                count,
                np.full(count, -highspy.kHighsInf),
                forward.sum(axis=1) - 1.0,
                3 * count,
                np.arange(0, 3 * count, 3, dtype=np.int32),
                self._variable[tails, heads].ravel(),
                np.where(forward, 1.0, -1.0).ravel(),
            )
        return bool(count)

    def demand_integers(self) -> bool:
        """False if they were demanded already."""
        if self._integral:
            return False
        count, self._integral = len(self._pairs[0]), True
        kinds = np.full(count, highspy.HighsVarType.kInteger)
        self._highs.changeColsIntegrality(count, np.arange(count, dtype=np.int32), kinds)
        return True

    def solve(self, line: Array, seconds: float) -> tuple[Array | None, float, bool]:
        """before[i, j] for a solution, a proved lower bound, and whether the solver finished."""
        highs, (low, high) = self._highs, self._pairs
        highs.setOptionValue(
            "time_limit", max(seconds, 0.001) + (0 if self._integral else highs.getRunTime())
        )
        if self._integral:
            known, place = highspy.HighsSolution(), np.argsort(line)
            known.col_value = (place[low] < place[high]).astype(float).tolist()
            highs.setSolution(known)
        self._deadline = time.monotonic() + seconds
        if not self._run():
            return self._before(self._best_so_far), 0, False
        finished = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        info, solution = highs.getInfo(), highs.getSolution()
        if self._integral:
            bound = info.mip_dual_bound
        else:  # a relaxation bounds nothing until it is solved
            bound = info.objective_function_value if finished else 0
        values = solution.col_value if solution.value_valid else None
        return self._before(values), max(bound, 0), finished

    def _before(self, values: list[float] | None) -> Array | None:
        if values is None:
            return None
        low, high = self._pairs
        before = np.zeros((self._order, self._order))
        before[low, high] = values
        before[high, low] = 1 - before[low, high]
        return before

    def _run(self) -> bool:
        """Solve on a thread of its own, so that `progress` and Ctrl+C can stop it from this one.

        HiGHS can go for seconds without a look at its clock. If it is late, it is left to end by
        itself and must not be touched again, and the result is False.
        """
        highs, is_stopped, has_ended = self._highs, Event(), Event()
        failures: list[Exception] = []

        def poll(event: Any) -> None:
            event.data_in.user_interrupt = is_stopped.is_set()

        def keep(event: Any) -> None:
            values = event.data_out.mip_solution
            self._best_so_far = [values[i] for i in range(len(self._pairs[0]))]

        def solve() -> None:
            try:
                highs.run()
            except Exception as error:
                failures.append(error)
            finally:
                hook.clear()
                highs.cbMipImprovingSolution.clear()
                _reset_scheduler(False)
                has_ended.set()

        hook = highs.cbMipInterrupt if self._integral else highs.cbSimplexInterrupt
        if self._integral or self._order > _MOST_UNWATCHED:
            hook.subscribe(poll)
        if self._integral:
            highs.cbMipImprovingSolution.subscribe(keep)
        solver = Thread(target=solve, name="tis solver")
        is_late = False
        try:
            solver.start()
            while not (is_late or has_ended.wait(_SECONDS_BETWEEN_LOOKS)):
                self._progress(None, "Looking for the fewest upsets")
                is_late = time.monotonic() > self._deadline + _SECONDS_OF_GRACE
        finally:
            is_stopped.set()
            if solver.ident and not is_late:
                solver.join()
        if failures:
            raise failures[0]
        return not is_late
