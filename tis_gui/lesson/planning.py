"""The words for the steps before any arc: the checks, the search and the sequence."""

from tis_gui.core.basics.notation import counted, length_of, number, set_text
from tis_gui.core.constructions.moves import Elements, PrefixSums
from tis_gui.core.numbers.decision import Case
from tis_gui.core.numbers.least_order import OrdersTried
from tis_gui.lesson.verdicts import reason_for
from tis_gui.lesson.words import (
    IMBALANCE,
    SCORE,
    Topic,
    Words,
    fitting,
    parity,
    sequence_text,
    some,
)

_DEFINITION = "The order is the number of vertices."
_TARGET = "each with a target: the {} it must reach."


def check_words(topic: Topic, elements: Elements) -> Words:
    case, values = topic.decision.case, topic.values
    if elements.by == "parity":
        return _parity(topic)
    if topic.of_scores or topic.searches:
        title = "A tournament exists" if topic.decision.realizable else "No tournament"
        note = "Reid conjectured this, and Yao proved it." if case is Case.SCORE_SET else ""
        note = note if topic.of_scores else "Theorems 2.4 and 3.7 give the test."
        start, reason = SCORE if topic.of_scores else IMBALANCE, reason_for(topic)
        return Words(
            title,
            reason if case is Case.NEGATIVE_SCORE else fitting(f"{start} {reason}", reason),
            note,
        )
    if case is Case.ONLY_ZERO:
        note = "As printed, the paper's line 1 rejects {0}, the set of every regular tournament."
        return Words("Both signs?", f"{IMBALANCE} {reason_for(topic)}", note)
    if case is Case.EMPTY:
        return Words("No tournament", reason_for(topic))
    why = f"{IMBALANCE} Each game gives one win and one loss, so imbalances add up to 0."
    if case is Case.ONE_SIGN:
        lacking, there = ("positive", values[-1]) if values[0] <= 0 else ("negative", values[0])
        note = "Line 1 of Algorithm 1 stops here."
        if values[0] == 0:
            note += " The paper lets 0 pass for a positive element, but 0 cancels nothing."
        return Words(
            "No tournament", f"{why} But Z has nothing {lacking} to cancel {number(there)}.", note
        )
    note = (
        f"Line 1 of Algorithm 1. The paper writes X = {set_text(v for v in values if v >= 0)} and "
        f"Y = {set_text(v for v in values if v < 0)}."
    )
    return Words("Both signs?", f"{why} So Z needs both signs, and it has them.", note)


def _parity(topic: Topic) -> Words:
    if topic.decision.case is Case.MIXED_PARITY:
        text = (
            f"{reason_for(topic)} So no tournament exists. We build on, leaving some pairs "
            "unjoined."
        )
        note = "Algorithm 1 stops at line 2. Lines 3 and 4 give the oriented graph of Theorem 1.4."
        return Words("One parity?", text, note)
    first = topic.values[0]
    text = (
        f"{_DEFINITION} Each vertex plays all the others, and {parity(first)} imbalances take an "
        f"{parity(first)} number of games. Z is all {parity(first)}, so the order must be "
        f"{parity(first + 1)}."
    )
    return Words(
        "One parity?", text, "Line 2. Every imbalance has the parity of n − 1 (Theorem 1.3)."
    )


def sequence_words(topic: Topic, plot: PrefixSums) -> Words:
    if not topic.is_set:
        return _given_sequence(topic, plot)
    n, measure = length_of(plot.blocks), "score" if topic.of_scores else "imbalance"
    if topic.searches:
        start = f"Give each of the {n:,} vertices a target: the {measure} it must reach."
        start = start if n > 1 else f"Give the one vertex a target: the {measure} it must reach."
        text = f"{start} The search found {sequence_text(plot.blocks)}."
        return Words("The targets", text, _theorem(topic.of_scores, n))
    xs, ys = [v for v in topic.values if v > 0], [v for v in topic.values if v < 0]
    zero = 0 in topic.values

    def adds(side: list[int], name: str) -> str:
        return (
            f"{name}s make {number(sum(side))}" if len(side) > 1 else f"{name} is {number(side[0])}"
        )

    def copies(count: int, side: list[int], otherwise: str) -> str:
        each = f" each of {some(side, 3)}" if len(side) > 1 else f" of {some(side, 3)}"
        return f"{count:,} {'copy' if count == 1 else 'copies'}" + (
            each if len(side) <= 3 else f" of {otherwise}"
        )

    upper_side = [*xs, 0] if zero else xs
    upper = copies(-sum(ys), upper_side, "each positive and 0" if zero else "each positive")
    take = f"take {upper}, and {copies(sum(xs), ys, 'each negative')}"
    end = f"That gives {n:,} vertices, {_TARGET.format('imbalance')}"
    sums = f"The {adds(xs, 'positive')} and the {adds(ys, 'negative')}."
    count = len(upper_side)
    note = (
        f"Line 3. X has l = {count} and L = {sum(xs)}; Y has m = {len(ys)} and M = {-sum(ys)}. So "
        f"n = lM + mL = {n}. No prefix sum passes j(n − j), so a digraph exists (Theorem 1.2)."
    )
    text = fitting(
        f"{sums} To make them cancel, {take}. {end}",
        f"{sums} To cancel, {take}. These are {n:,} targets, which vertices must reach.",
        f"To make the total 0, {take}. {end}",
    )
    return Words("The sequence", text, note)


def _theorem(of_scores: bool, n: int) -> str:
    if of_scores:
        return (
            "Landau's theorem (Theorem 1.1): the lowest j scores add up to at least j(j − 1)/2, "
            f"with equality at j = n. A score s is the imbalance 2s − {n - 1}."
        )
    return (
        "Theorem 1.3: each term has the parity of n − 1, and the highest j add up to at most "
        "j(n − j), with equality at j = n. Without the parity, Theorem 1.2 gives a digraph."
    )


def _given_sequence(topic: Topic, plot: PrefixSums) -> Words:
    case, reason = topic.decision.case, reason_for(topic)
    start = SCORE if topic.of_scores else IMBALANCE
    note = _theorem(topic.of_scores, max(len(topic.values), 1))
    if case is Case.INEQUALITIES_HOLD:
        test = (
            "has fewer wins than there are games inside it"
            if topic.of_scores
            else "needs more than it can win against the rest"
        )
        text = (
            f"{start} No group of vertices {test}, so each number can be one vertex's target, "
            "which it must reach."
        )
        return Words("The targets", text, note)
    if case is Case.WRONG_PARITY:
        text = (
            f"{start} {reason} To reach these numbers, its targets, some vertex must skip a game."
        )
        return Words("No tournament", text, note)
    return Words(
        "No tournament", reason if case is Case.NEGATIVE_SCORE else f"{start} {reason}", note
    )


def lower_bound_words(topic: Topic, orders: OrdersTried) -> Words:
    values, lowest = topic.values, orders.lowest
    if lowest == 1:
        why = "A tournament has at least one vertex"
    elif not topic.of_scores:
        extreme = max(values, key=abs)
        why = (
            f"A vertex of imbalance {number(extreme)} plays at least "
            f"{counted(abs(extreme), 'other')}"
        )
    elif lowest == values[0] + 1:
        why = f"A vertex of score {values[0]} beats {counted(values[0], 'other')}"
    else:
        why = (
            f"Every vertex wins at least {counted(values[-1], 'game')}, and the average vertex "
            "loses as often as it wins"
        )
    note = "" if topic.of_scores else "The paper bounds ord(Z) only from above, in Theorem 4.5."
    return Words(
        "A lower bound", f"{_DEFINITION} {why}, so the order is at least {lowest:,}.", note
    )


def search_words(topic: Topic, orders: OrdersTried) -> Words:
    lowest, plausible, found = orders
    assert plausible and found
    theorem = "Landau's theorem" if topic.of_scores else "Theorem 1.3"
    note = (
        f"Each order is tested exactly, by a search for multiplicities that meet {theorem}. Orders "
        f"below {plausible:,} fail even with fractions."
    )
    if found == lowest:
        text = f"We try orders upward. The very first, {found:,}, works, so it is the smallest."
        return Words("The first order works", text, note.partition(" Orders")[0])

    def span(first: int, last: int) -> str:
        if first == last:
            return f"At order {first:,}"
        return f"At orders {first:,} {'and' if last == first + 1 else 'to'} {last:,}"

    parts = []
    if plausible > lowest:
        parts.append(f"{span(lowest, plausible - 1)} these numbers cannot balance.")
    if plausible < found:
        parts.append(f"{span(plausible, found - 1)} no way of repeating the numbers fits.")
    text = f"We try orders upward. {' '.join(parts)} Order {found:,} is the first that works."
    return Words("Orders ruled out", text, note)
