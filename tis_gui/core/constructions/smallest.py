"""The smallest tournament for an imbalance set, or for a score set.

ord(Z) is the least order for which the elements of Z have multiplicities that meet Theorem 1.3.
Orders are tried upward, so the first that works is proved to be the smallest.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from math import gcd, lcm
from typing import NamedTuple

from tis_gui.core.basics.errors import LimitError, NoTournamentError, VerificationError
from tis_gui.core.basics.limits import MAX_SEARCH_ELEMENT, checked_set
from tis_gui.core.basics.notation import Blocks, blocks_text, counted, number, set_text
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.constructions.algorithm import algorithm_order, algorithm_steps
from tis_gui.core.constructions.moves import Elements, OrdersTried, PrefixSums, Stage, Step, Words
from tis_gui.core.constructions.result import realization_steps
from tis_gui.core.numbers.decision import Case, Verdict, decide
from tis_gui.core.numbers.multiplicities import MultiplicitySearch

LINES = (
    "Does a tournament exist?",
    "Bound the order from below",
    "Rule out orders, going up",
    "Take the multiplicities",
    "Max Realization",
    "Check the result",
)


class Smallest(NamedTuple):
    """A smallest imbalance sequence, the orders below it, and how many of them took a search."""

    blocks: Blocks
    orders: OrdersTried
    searched: int

    @property
    def order(self) -> int:
        return sum(count for _, count in self.blocks)


def minimal_order(z: Iterable[int], *, progress: Progress = silent) -> int:
    """The least order of a tournament with imbalance set `z`. Exact; no graph is built.

    `progress` is told the range that is known so far. The time is exponential at worst, and
    typically below a millisecond.

    >>> minimal_order({4, 2, -2})
    5
    """
    values = checked_set(z)
    verdict = decide(values)
    if not verdict:
        raise NoTournamentError(verdict.reason)
    return _search_imbalances(values, verdict, progress).order


def smallest_steps(z: Iterable[int], *, progress: Progress = silent) -> Iterator[Step]:
    """The steps to a smallest tournament; for a no, those of Algorithm 1, which show why."""
    values = checked_set(z)
    verdict = decide(values)
    if not verdict:
        yield from algorithm_steps(values, progress=progress)
        return
    yield Step(
        Stage.CHECKS, 1, Words("A tournament exists", verdict.reason), Elements(values, "sign")
    )
    extreme = max(values, key=abs)
    lowest = abs(extreme) + 1
    text = (
        f"A vertex of imbalance {number(extreme)} meets at least {abs(extreme):,} others, so the "
        f"order is at least {lowest:,}. By parity it must be {'odd' if lowest % 2 else 'even'}."
    )
    yield Step(Stage.LOWER_BOUND, 2, Words("A lower bound", text), OrdersTried(lowest))
    found = _search_imbalances(values, verdict, progress)
    yield _ruled_out_step(found, "Theorem 1.3")
    text = (
        f"The sequence {blocks_text(found.blocks)} uses all of Z and adds up to 0, and no prefix "
        f"sum passes j({found.order} − j). By Theorem 1.3 it belongs to a tournament."
    )
    remark = f"No smaller tournament has this set: ord(Z) = {found.order:,}."
    yield from _finish(found, text, PrefixSums(found.blocks), remark, progress)


def decide_score_set(scores: Iterable[int]) -> Verdict:
    """Every nonempty set of non-negative integers is a score set (Reid; proved by Yao)."""
    values = checked_set(scores)
    if not values:
        return Verdict(False, "The set is empty, but every vertex has a score.", Case.EMPTY)
    if values[-1] < 0:
        reason = f"A score counts wins, so it cannot be {number(values[-1])}."
        return Verdict(False, reason, Case.NEGATIVE_SCORE)
    reason = "Every nonempty set of non-negative integers is a score set (Yao's theorem)."
    return Verdict(True, reason, Case.SCORE_SET)


def score_set_steps(scores: Iterable[int], *, progress: Progress = silent) -> Iterator[Step]:
    """The steps to a smallest tournament with exactly these scores."""
    values = checked_set(scores)
    verdict = decide_score_set(values)
    title = "A tournament exists" if verdict else "No tournament"
    yield Step(Stage.CHECKS, 1, Words(title, verdict.reason), Elements(values, "sign"))
    if not verdict:
        return
    lowest = max(values[0], 2 * values[-1]) + 1
    text = (
        f"A vertex of score {values[0]} needs that many others to beat, and the mean score "
        f"(n − 1)/2 cannot be below {values[-1]}. So the order is at least {lowest:,}."
    )
    yield Step(Stage.LOWER_BOUND, 2, Words("A lower bound", text), OrdersTried(lowest))
    found = _search_scores(values, lowest, progress)
    yield _ruled_out_step(found, "Landau's theorem")
    rising = tuple(((t + found.order - 1) // 2, count) for t, count in reversed(found.blocks))
    text = (
        f"The scores {blocks_text(rising)} meet Landau's inequalities. A score s is an imbalance "
        f"2s − {found.order - 1}, so we realize {blocks_text(found.blocks)}."
    )
    remark = f"Its score set is {set_text(values)}, and no smaller tournament has that set."
    yield from _finish(found, text, PrefixSums(rising, of_scores=True), remark, progress)


def _check_size(values: tuple[int, ...]) -> None:
    if max(values[0], -values[-1]) > MAX_SEARCH_ELEMENT:
        raise LimitError(
            f"The search for the smallest tournament takes elements up to ±{MAX_SEARCH_ELEMENT:,}."
        )


def _known_range(low: int, high: int) -> str:
    return f"The smallest order is between {low:,} and {high:,}"


def _search_imbalances(values: tuple[int, ...], verdict: Verdict, progress: Progress) -> Smallest:
    _check_size(values)
    order = lowest = max(values[0], -values[-1]) + 1
    highest = 0

    def report() -> None:
        nonlocal highest
        if progress is not silent:
            highest = highest or _upper_bound(values, verdict)
            progress(None, _known_range(order, highest))

    search = MultiplicitySearch(values, report)
    # Fractional multiplicities can be scaled up, so all orders from some one on are plausible.
    reach = 1
    while not search.plausible(lowest + reach - 1, lowest + reach - 1):
        reach *= 2
    plausible = lowest + bisect_left(
        range(lowest, lowest + reach), True, reach // 2, key=lambda n: search.plausible(n, n)
    )
    # n terms add up to n·z modulo the spacing of Z, so only multiples of `stride` can reach 0.
    spacing = gcd(*(value - values[0] for value in values)) or 1
    stride = spacing // gcd(spacing, values[0])
    order = plausible + -plausible % stride
    order += stride * ((order - lowest) % 2)
    searched = 0
    while not (counts := search.solve(order, order)):
        searched += 1
        order += lcm(stride, 2)
        report()
    blocks = tuple(zip(values, counts, strict=True))
    return Smallest(blocks, OrdersTried(lowest, plausible, order), searched)


def _upper_bound(values: tuple[int, ...], verdict: Verdict) -> int:
    """An order that Algorithm 1 reaches; Add Arcs works with any zero sum of odd length."""
    order, exact = algorithm_order(values)
    return order + sum(verdict.witness.lengths) if verdict.witness and not exact else order


def _search_scores(scores: tuple[int, ...], lowest: int, progress: Progress) -> Smallest:
    _check_size(scores)
    highest = 2 * scores[0] + 1
    order = lowest

    def report() -> None:
        progress(None, _known_range(order, highest))

    search = MultiplicitySearch(tuple(-2 * score for score in reversed(scores)), report)
    plausible, searched = None, 0
    for order in range(lowest, highest + 1):
        if not order % 16:
            report()
        if not search.plausible(order, 1):
            continue
        plausible = plausible or order
        if counts := search.solve(order, 1):
            imbalances = (2 * score - order + 1 for score in scores)
            blocks = tuple(zip(imbalances, reversed(counts), strict=True))
            return Smallest(blocks, OrdersTried(lowest, plausible, order), searched)
        searched += 1
    raise VerificationError("The search found no tournament, against Yao's theorem.")


def _ruled_out_step(found: Smallest, theorem: str) -> Step:
    lowest, plausible, _ = found.orders
    text = ""
    if plausible and plausible > lowest:
        text = f"Below order {plausible:,}, even fractional multiplicities break {theorem}. "
    if plausible and plausible < found.order:
        text += f"From {plausible:,} up to {found.order - 1:,}, no whole numbers fit"
        if found.searched:
            text += f" (a full search was needed for {counted(found.searched, 'order')}). "
        else:
            text += ", for reasons of parity or divisibility. "
    if text:
        text += f"Order {found.order:,} is the first that works."
    else:
        text = f"The lower bound itself works, so no order needs ruling out: n = {found.order:,}."
    return Step(Stage.SEARCH, 3, Words("Orders ruled out", text), found.orders)


def _finish(
    found: Smallest, text: str, plot: PrefixSums, remark: str, progress: Progress
) -> Iterator[Step]:
    yield Step(Stage.SEQUENCE, 4, Words("The multiplicities", text), plot, None, range(found.order))
    yield from realization_steps(found.blocks, 5, progress, remark)
