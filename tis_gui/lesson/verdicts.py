"""Why a tournament exists, or why none does."""

from dataclasses import dataclass
from math import comb

from tis_gui.core.basics.notation import counted, length_of, number, sum_text, vertices
from tis_gui.core.numbers.decision import Case, Decision, power_of_two
from tis_gui.core.numbers.equal_sums import EqualSums
from tis_gui.lesson.words import Topic, parity


@dataclass(frozen=True)
class Verdict:
    """Whether a tournament exists and why. An even Z without 0 has a `witness` for its yes."""

    realizable: bool
    reason: str
    case: Case
    witness: EqualSums | None = None

    def __bool__(self) -> bool:
        return self.realizable


def verdict_on(topic: Topic) -> Verdict:
    decision = topic.decision
    return Verdict(decision.realizable, reason_for(topic), decision.case, decision.witness)


def reason_for(topic: Topic) -> str:
    case, values = topic.decision.case, topic.values
    if case is Case.EMPTY:
        return "There are no numbers, but a tournament has at least one vertex."
    if case is Case.NEGATIVE_SCORE:
        return f"A score counts wins, so it cannot be {number(values[-1])}."
    if case is Case.SCORE_SET:
        return "No score is negative, and that is all it takes: every such set has a tournament."
    if topic.is_set:
        return _for_set(values, topic.decision)
    return (_for_scores if topic.of_scores else _for_imbalances)(values, topic.decision)


def _for_set(values: tuple[int, ...], decision: Decision) -> str:
    need = "Even imbalances need an odd number of vertices"
    match decision.case:
        case Case.ONLY_ZERO:
            return "A single vertex plays no game, so its imbalance is 0."
        case Case.ONE_SIGN:
            lacking, there = ("positive", values[-1]) if values[0] <= 0 else ("negative", values[0])
            return (
                f"Imbalances add up to 0, but Z has no {lacking} element to cancel {number(there)}."
            )
        case Case.MIXED_PARITY:
            odd, even = odd_and_even(values)
            return (
                "All vertices play equally many games, so their imbalances are all odd or all "
                f"even. But {number(odd)} is odd and {number(even)} is even."
            )
        case Case.ODD:
            return "All elements are odd, and there are positive and negative ones. That is enough."
        case Case.HAS_ZERO:
            return (
                f"{need}. Z has both signs, so its elements can cancel, and one vertex of "
                "imbalance 0 can make their number odd."
            )
        case Case.ODD_ZERO_SUM if decision.witness:
            terms = decision.witness.zero_sum
            return (
                f"{sum_text(terms)} = 0 has an odd number of terms ({length_of(terms)}). "
                "Even imbalances need that, as they come from an odd number of vertices."
            )
    power = power_of_two(values[0])
    factored = [f"{number(z)} = {number(z // power)} × {power}" for z in (values[0], values[-1])]
    return (
        f"{need}. But each element is an odd number times {power} "
        f"({(', ' if len(values) == 2 else ', …, ').join(factored)}), so only an even number of "
        "them can cancel."
    )


def odd_and_even(values: tuple[int, ...]) -> tuple[int, int]:
    return next(v for v in values if v % 2), next(v for v in values if not v % 2)


def _for_scores(values: tuple[int, ...], decision: Decision) -> str:
    n, j = len(values), decision.failure
    games = counted(comb(j or n, 2), "game")
    if j is None:
        return (
            f"The scores add up to the {games} played, and no group of vertices has fewer wins "
            "than the games inside it."
        )
    total = sum(values[n - j :])
    if j == n:
        return f"The scores add up to {total}, but a tournament of {vertices(n)} has {games}."
    return (
        f"The lowest {j} scores add up to {total}, but those vertices play {games} among "
        "themselves."
    )


def _for_imbalances(values: tuple[int, ...], decision: Decision) -> str:
    n, j = len(values), decision.failure
    if j == n:
        return f"The imbalances add up to {number(sum(values))}, and must add up to 0."
    if j == 1:
        return (
            f"An imbalance of {values[0]} needs that many wins, but a vertex has only "
            f"{counted(n - 1, 'game')}."
        )
    if j:
        return (
            f"The highest {j} imbalances add up to {sum(values[:j])}, but those vertices play "
            f"only {counted(j * (n - j), 'game')} against the rest."
        )
    if decision.case is Case.WRONG_PARITY:
        wrong = next(value for value in values if (value + n) % 2 == 0)
        return (
            f"Each vertex plays {counted(n - 1, 'game')}, so every imbalance must be "
            f"{parity(n - 1)}. But {number(wrong)} is {parity(wrong)}."
        )
    return (
        f"The imbalances are {parity(n - 1)} and add up to 0, and no group needs more than it "
        "can win against the rest."
    )
