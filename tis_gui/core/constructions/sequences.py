"""Score sequences (Landau, Theorem 1.1) and imbalance sequences (Theorems 1.2 and 1.3)."""

from collections.abc import Iterable, Iterator
from itertools import accumulate

from tis_gui.core.basics.limits import checked_integers
from tis_gui.core.basics.notation import blocks_text, counted, number
from tis_gui.core.basics.progress import Progress, silent
from tis_gui.core.constructions.moves import PrefixSums, Stage, Step, Words
from tis_gui.core.constructions.result import realization_steps
from tis_gui.core.numbers.decision import Case, Verdict
from tis_gui.core.numbers.equal_sums import as_blocks

LINES = ("Sort, and check the prefix sums", "Max Realization", "Check the result")
_EMPTY = Verdict(False, "The sequence is empty, but a tournament has a vertex.", Case.EMPTY)


def decide_score_sequence(scores: Iterable[int]) -> Verdict:
    """Whether these scores, in any order, are those of a tournament.

    >>> decide_score_sequence([0, 0, 3]).reason
    'The lowest 2 scores add up to 0, but those vertices play 1 game among themselves.'
    """
    return _check_scores(sorted(checked_integers(scores)))[0]


def decide_imbalance_sequence(imbalances: Iterable[int]) -> Verdict:
    """Whether these imbalances, in any order, are those of a tournament."""
    return _check_imbalances(sorted(checked_integers(imbalances), reverse=True))[0]


def score_sequence_steps(scores: Iterable[int], *, progress: Progress = silent) -> Iterator[Step]:
    rising = sorted(checked_integers(scores))
    verdict, failure = _check_scores(rising)
    plot = PrefixSums(as_blocks(rising)[::-1], True, failure)
    if not verdict:
        yield _sequence_step(plot, verdict, "", 0)
        return
    n = len(rising)
    blocks = as_blocks(2 * score - n + 1 for score in rising)
    remark = f" A score s is an imbalance 2s − {n - 1}, so we realize {blocks_text(blocks)}."
    yield _sequence_step(plot, verdict, remark, n)
    yield from realization_steps(blocks, 2, progress, f"Its scores are {blocks_text(plot.blocks)}.")


def imbalance_sequence_steps(
    imbalances: Iterable[int], *, progress: Progress = silent
) -> Iterator[Step]:
    falling = sorted(checked_integers(imbalances), reverse=True)
    verdict, failure = _check_imbalances(falling)
    plot = PrefixSums(as_blocks(falling), False, failure)
    if verdict.case in (Case.EMPTY, Case.INEQUALITY_FAILS):
        yield _sequence_step(plot, verdict, "", 0)
        return
    remark = "" if verdict else " By Theorem 1.2 a simple digraph has them, so we build that."
    yield _sequence_step(plot, verdict, remark, len(falling))
    remark = "" if verdict else "No simple digraph with these imbalances has more arcs."
    yield from realization_steps(plot.blocks, 2, progress, remark)


def _sequence_step(plot: PrefixSums, verdict: Verdict, remark: str, order: int) -> Step:
    text = f"In order: {blocks_text(plot.blocks)}. {verdict.reason}{remark}"
    words = Words("The prefix sums" if order else "No tournament", text)
    return Step(Stage.SEQUENCE, 1, words, plot, None, range(order))


def _check_scores(rising: list[int]) -> tuple[Verdict, int | None]:
    n = len(rising)
    if not n:
        return _EMPTY, None
    for j, total in enumerate(accumulate(rising), 1):
        games = j * (j - 1) // 2
        if j == 1 and total < 0:
            reason = f"A score counts wins, so it cannot be {number(total)}."
        elif j == n and total != games:
            reason = (
                f"The scores add up to {total}, but a tournament of order {n} has "
                f"{counted(games, 'arc')}."
            )
        elif total < games:
            reason = (
                f"The lowest {j} scores add up to {total}, but those vertices play "
                f"{counted(games, 'game')} among themselves."
            )
        else:
            continue
        return Verdict(False, reason, Case.INEQUALITY_FAILS), j
    reason = (
        f"The lowest j scores always add up to at least j(j − 1)/2, with equality at j = {n} "
        "(Landau's theorem)."
    )
    return Verdict(True, reason, Case.INEQUALITIES_HOLD), None


def _check_imbalances(falling: list[int]) -> tuple[Verdict, int | None]:
    n = len(falling)
    if not n:
        return _EMPTY, None
    for j, total in enumerate(accumulate(falling), 1):
        if j == n and total:
            reason = f"The imbalances add up to {number(total)}, and must add up to 0."
        elif total > j * (n - j):
            terms = f"The highest {j} add up to" if j > 1 else "The highest imbalance is"
            reason = f"{terms} {total}, which is more than j(n − j) = {j}·{n - j} = {j * (n - j)}."
        else:
            continue
        return Verdict(False, reason, Case.INEQUALITY_FAILS), j
    wrong = next((value for value in falling if (value + n) % 2 == 0), None)
    if wrong is not None:
        reason = (
            f"The prefix sums pass, but {number(wrong)} lacks the parity of n − 1 = {n - 1}, "
            "which every imbalance in a tournament has."
        )
        return Verdict(False, reason, Case.WRONG_PARITY), None
    reason = (
        f"Each term has the parity of n − 1 = {n - 1}, no prefix sum passes j(n − j), and the "
        "total is 0 (Theorem 1.3)."
    )
    return Verdict(True, reason, Case.INEQUALITIES_HOLD), None
