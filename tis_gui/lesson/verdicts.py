"""Why a tournament exists, or why none does."""

from dataclasses import dataclass
from math import comb

from tis_gui.core.basics.notation import length_of
from tis_gui.core.numbers.decision import Case, Decision, power_of_two
from tis_gui.core.numbers.equal_sums import EqualSums
from tis_gui.lesson.sentence import Sentence, say
from tis_gui.lesson.words import Topic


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
    return Verdict(decision.realizable, str(reason_for(topic)), decision.case, decision.witness)


def reason_for(topic: Topic) -> Sentence:
    case = topic.decision.case
    values = topic.values
    if case is Case.EMPTY:
        return say("There are no numbers, but a tournament has at least one vertex.")
    if case is Case.NEGATIVE_SCORE:
        return say("A score counts wins, so it cannot be {least:number}.", least=values[-1])
    if case is Case.SCORE_SET:
        return say(
            "No score is negative, and that is all it takes: every such set has a tournament."
        )
    if topic.is_set:
        return _for_set(values, topic.decision)
    if topic.of_scores:
        return _for_scores(values, topic.decision)
    return _for_imbalances(values, topic.decision)


def _for_set(values: tuple[int, ...], decision: Decision) -> Sentence:
    need = say("Even imbalances need an odd number of vertices.")
    match decision.case:
        case Case.ONLY_ZERO:
            return say("A single vertex plays no game, so its imbalance is 0.")
        case Case.ONE_SIGN:
            return say("Imbalances add up to 0, but") + lacking_sign(values)
        case Case.MIXED_PARITY:
            odd, even = odd_and_even(values)
            return say(
                "All vertices play equally many games, so their imbalances are all odd or all "
                "even. But {odd:number} is odd and {even:number} is even.",
                odd=odd,
                even=even,
            )
        case Case.ODD:
            return say(
                "All elements are odd, and there are positive and negative ones. That is enough."
            )
        case Case.HAS_ZERO:
            return need + say(
                "Z has both signs, so its elements can cancel, and one vertex of imbalance 0 can "
                "make their number odd."
            )
        case Case.ODD_ZERO_SUM if decision.witness:
            return zero_sum_reason(decision.witness)
    power = power_of_two(values[0])
    return need + say(
        "But each element is an odd number times {power:number} "
        "({highest:number} = {highest_factor:number} × {power:number}, {between}"
        "{least:number} = {least_factor:number} × {power:number}), "
        "so only an even number of them can cancel.",
        power=power,
        highest=values[0],
        highest_factor=values[0] // power,
        between="…, " if len(values) > 2 else "",
        least=values[-1],
        least_factor=values[-1] // power,
    )


def zero_sum_reason(witness: EqualSums) -> Sentence:
    """Any zero sum of odd length is a reason for a yes."""
    return say(
        "{witness:sum} = 0 has an odd number of terms ({witness_length:number}). "
        "Even imbalances need that, as they come from an odd number of vertices.",
        witness=witness.zero_sum,
        witness_length=length_of(witness.zero_sum),
    )


def lacking_sign(values: tuple[int, ...]) -> Sentence:
    if values[0] <= 0:
        return say("Z has no positive element to cancel {least:number}.", least=values[-1])
    return say("Z has no negative element to cancel {highest:number}.", highest=values[0])


def odd_and_even(values: tuple[int, ...]) -> tuple[int, int]:
    return next(v for v in values if v % 2), next(v for v in values if not v % 2)


def _for_scores(values: tuple[int, ...], decision: Decision) -> Sentence:
    n = len(values)
    j = decision.failure
    if j is None:
        return say(
            "The scores add up to the {all_games:games} played, and no group of vertices has "
            "fewer wins than the games inside it.",
            all_games=comb(n, 2),
        )
    if j == n:
        return say(
            "The scores add up to {sum:number}, but a tournament of {n:vertices} has "
            "{all_games:games}.",
            sum=sum(values),
            n=n,
            all_games=comb(n, 2),
        )
    return say(
        "The lowest {group} scores add up to {group_total:number}, but those vertices play "
        "{group_games:games} among themselves.",
        group=j,
        group_total=sum(values[n - j :]),
        group_games=comb(j, 2),
    )


def _for_imbalances(values: tuple[int, ...], decision: Decision) -> Sentence:
    n = len(values)
    j = decision.failure
    if j == n:
        return say("The imbalances add up to {sum:number}, and must add up to 0.", sum=sum(values))
    if j == 1:
        return say(
            "An imbalance of {highest:number} needs that many wins, but a vertex has only "
            "{others:games}.",
            highest=values[0],
            others=n - 1,
        )
    if j:
        return say(
            "The highest {group} imbalances add up to {group_total:number}, but those vertices "
            "play only {group_games:games} against the rest.",
            group=j,
            group_total=sum(values[:j]),
            group_games=j * (n - j),
        )
    if decision.case is Case.WRONG_PARITY:
        return say(
            "Each vertex plays {others:games}, so every imbalance must be {others:parity}. "
            "But {misfit:number} is {misfit:parity}.",
            others=n - 1,
            misfit=next(value for value in values if (value + n) % 2 == 0),
        )
    return say(
        "The imbalances are {others:parity} and add up to 0, and no group needs more than it can "
        "win against the rest.",
        others=n - 1,
    )
