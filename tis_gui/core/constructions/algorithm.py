"""Algorithm 1 of Khan, arXiv:1402.2456, with the corrections in docs/mathematics.md."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from tis_gui.core.basics.limits import MAX_ORDER, check_order, checked_set
from tis_gui.core.basics.notation import (
    Blocks,
    blocks_text,
    counted,
    listed,
    set_text,
    shortened,
    signed,
    sum_text,
    vertices,
)
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.constructions.add_arcs import AddedArcs, Deal, add_arcs_steps
from tis_gui.core.constructions.max_realization import expanded, max_realization_steps
from tis_gui.core.constructions.moves import (
    Elements,
    EqualSums,
    PrefixSums,
    SharedPower,
    Stage,
    Step,
    Words,
)
from tis_gui.core.constructions.result import result_step, verified
from tis_gui.core.numbers.decision import Case, Verdict, decide, power_of_two
from tis_gui.core.numbers.equal_sums import shortest_odd_zero_sum

LINES = (
    "Z has both signs",
    "Z has one parity",
    "Form the sequence",
    "Max Realization",
    "Odd Z: finished",
    "Find equal sum sequences",
    "Add the new vertices",
    "Add Arcs",
)


class Order(NamedTuple):
    """A number of vertices; if not `exact`, the true number is larger."""

    vertices: int
    exact: bool = True


def algorithm_steps(z: Iterable[int], *, progress: Progress = silent) -> Iterator[Step]:
    """Run Algorithm 1 on `z`, doing the work of each step only when it is asked for.

    A no still yields the steps that make sense. Past the limit on vertices, the step after the
    sequence raises LimitError. All the steps together cost O(n²).

    >>> [step.stage.value for step in algorithm_steps({1, -1})][2:]
    ['Sequence', 'Max Realization', 'Max Realization', 'Result']
    """
    return _steps(checked_set(z), progress)


def algorithm_order(z: Iterable[int], progress: Progress = silent) -> Order:
    """The order of the graph that Algorithm 1 builds for a set with both signs, or for {0}."""
    values = checked_set(z)
    case = decide(values).case
    if case is Case.ONLY_ZERO:
        return Order(1)
    n = sum(count for _, count in _sequence(values))
    return _planned(values, case, n, progress)[0]


def _sequence(values: tuple[int, ...]) -> Blocks:
    sum_x = sum(value for value in values if value > 0)
    sum_y = -sum(value for value in values if value < 0)
    return tuple((value, sum_y if value >= 0 else sum_x) for value in values)


def _planned(
    values: tuple[int, ...], case: Case, n: int, progress: Progress
) -> tuple[Order, EqualSums | None]:
    """The final order and the sums behind it. The one matrix cannot be sized without them."""
    if case is Case.HAS_ZERO:
        return Order(n + 1), EqualSums(((0, 1),), ())
    if case is not Case.ODD_ZERO_SUM:
        return Order(n), None
    if n > MAX_ORDER:
        return Order(n, exact=False), None
    sums = shortest_odd_zero_sum(values, progress)
    assert sums is not None  # the verdict has a witness
    return Order(n + sum(sums.lengths)), sums


def _steps(values: tuple[int, ...], progress: Progress) -> Iterator[Step]:
    verdict = decide(values)
    yield _sign_step(values, verdict)
    if verdict.case in (Case.EMPTY, Case.ONE_SIGN):
        return
    if verdict.case is Case.ONLY_ZERO:
        graph = verified(np.zeros((1, 1), np.uint8), np.zeros(1, int), progress)
        yield result_step(graph, 1)._replace(vertices=range(1))
        return
    yield _parity_step(values, verdict)
    blocks = _sequence(values)
    n = sum(count for _, count in blocks)
    yield _sequence_step(blocks, n)

    order, sums = _planned(values, verdict.case, n, progress)
    check_order(order.vertices, exact=order.exact)
    matrix = np.zeros((order.vertices, order.vertices), np.uint8)
    targets = expanded(blocks)
    yield from max_realization_steps(targets, matrix, 4, progress)

    if sums:
        yield _equal_sums_step(sums)
        deal = Deal(n, sums)
        yield _new_vertices_step(deal)
        yield from add_arcs_steps(deal, matrix, 8, progress)
        targets = np.concatenate([targets, deal.targets])
        yield result_step(verified(matrix, targets, progress, len(deal.targets)), 8)
    elif verdict.case is Case.SHARED_POWER:
        failure = _no_equal_sums_step(values, verdict)
        yield failure
        remark = "No tournament has this set, since line 6 fails."
        result = result_step(verified(matrix, targets, progress), 6, remark)
        yield result._replace(numbers=failure.numbers)
    elif verdict.case is Case.ODD:
        remark = "Z is odd, so Max Realization was enough."
        yield result_step(verified(matrix, targets, progress), 5, remark)
    else:
        remark = "It is the oriented graph of Theorem 1.4. No tournament mixes parities."
        yield result_step(verified(matrix, targets, progress), 4, remark)


def _sign_step(values: tuple[int, ...], verdict: Verdict) -> Step:
    title = "Both signs?"
    if verdict.case is Case.ONLY_ZERO:
        text = f"{verdict.reason} As printed, the paper's line 1 would reject {{0}}."
    elif verdict.case in (Case.EMPTY, Case.ONE_SIGN):
        title, text = "No tournament", verdict.reason
        if values and values[0] == 0:
            text += " The paper lets 0 pass for a positive element, but 0 cancels nothing."
    else:
        text = (
            "Every arc adds 1 to one imbalance and takes 1 from another, so imbalances add up to "
            f"0 and Z needs both signs. It has them: X = {set_text(v for v in values if v >= 0)} "
            f"and Y = {set_text(v for v in values if v < 0)}."
        )
    return Step(Stage.CHECKS, 1, Words(title, text), Elements(values, "sign"))


def _parity_step(values: tuple[int, ...], verdict: Verdict) -> Step:
    if verdict.case is Case.MIXED_PARITY:
        text = (
            f"{verdict.reason} Algorithm 1 stops here. Lines 3 and 4 still give the oriented "
            "graph of Theorem 1.4, so we go on to see it."
        )
    else:
        parity, order = ("odd", "even") if values[0] % 2 else ("even", "odd")
        text = (
            "Each vertex meets n − 1 others, so every imbalance has the parity of n − 1. All of "
            f"{set_text(values)} is {parity}, so the order must be {order}."
        )
    return Step(Stage.CHECKS, 2, Words("One parity?", text), Elements(values, "parity"))


def _sequence_step(blocks: Blocks, n: int) -> Step:
    count_x = sum(value >= 0 for value, _ in blocks)
    sum_y, sum_x = blocks[0][1], blocks[-1][1]
    text = (
        f"X adds up to L = {sum_x} and Y to −M = −{sum_y}. So M copies of X cancel L copies "
        f"of Y: {blocks_text(blocks)}. That is n = lM + mL = "
        f"{count_x}·{sum_y} + {len(blocks) - count_x}·{sum_x} = {n} terms. No prefix sum passes "
        "j(n − j), so a digraph has these imbalances (Theorem 1.2)."
    )
    return Step(Stage.SEQUENCE, 3, Words("The sequence", text), PrefixSums(blocks), None, range(n))


def _equal_sums_step(sums: EqualSums) -> Step:
    text = "We have a near tournament, but even imbalances need an odd order. "
    if sums.total:
        a, b = sums.lengths
        text += (
            f"So new vertices must bring a zero sum of odd length. The shortest is "
            f"{sum_text(sums.xs)} = {sum_text(sums.ys)}, with {counted(a, 'term')} against {b:,}."
        )
    else:
        text += (
            "0 is in Z, so one new vertex of imbalance 0 will do, as in Theorem 3.3(i). The "
            "paper's line 6 misses this, since one of its two sequences is empty."
        )
    return Step(Stage.EQUAL_SUMS, 6, Words("Equal sum sequences", text), sums)


def _no_equal_sums_step(values: tuple[int, ...], verdict: Verdict) -> Step:
    power = power_of_two(values[0])
    text = (
        f"The near tournament can be completed only by a zero sum of odd length. {verdict.reason}"
    )
    if {power, -power} & set(values) and values != (power, -power):
        text += " The paper's Corollary 3.6 says that a power of two in Z is enough, but it is not."
    return Step(Stage.EQUAL_SUMS, 6, Words("Line 6 fails", text), SharedPower(values, power))


def _new_vertices_step(deal: Deal) -> Step:
    count = len(deal.targets)
    targets = listed(shortened(deal.targets.tolist(), signed, 7))
    text = (
        f"Add {vertices(count)}, one for each term, to end on {targets}. The order becomes "
        f"{deal.old_order:,} + {count:,} = {deal.old_order + count:,}, which is odd. The paper's "
        "line 7 says 2a + 2b + 1 vertices, but a + b is meant."
    )
    new = range(deal.old_order, deal.old_order + count)
    return Step(
        Stage.NEW_VERTICES, 7, Words("The new vertices", text), AddedArcs(deal, 0), None, new
    )
