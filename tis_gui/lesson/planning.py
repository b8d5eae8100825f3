"""The words for the steps before any arc: the checks, the search and the sequence."""

from tis_gui.core.basics.notation import length_of
from tis_gui.core.constructions.moves import Elements, PrefixSums
from tis_gui.core.numbers.bounds import order_bound
from tis_gui.core.numbers.decision import Case
from tis_gui.core.numbers.least_order import OrdersTried, lowest_order
from tis_gui.core.numbers.why_not import Cause, failures_below
from tis_gui.lesson.sentence import Sentence, Wording, say, sequence_phrase
from tis_gui.lesson.verdicts import lacking_sign, reason_for
from tis_gui.lesson.words import Topic, fitting

_ORDER = say("The order is the number of vertices.")
_NO = say("No tournament")


def _definition(topic: Topic) -> Sentence:
    if topic.of_scores:
        return say("A vertex's score is its number of wins.")
    return say("A vertex's imbalance is its wins minus its losses.")


def _defined_reason(topic: Topic) -> Sentence:
    """The verdict's reason, after what the numbers mean if there is room for that."""
    reason = reason_for(topic)
    if topic.decision.case is Case.NEGATIVE_SCORE:  # this reason says what a score is
        return reason
    return fitting(_definition(topic) + reason, reason)


def check_wording(topic: Topic, elements: Elements) -> Wording:
    if elements.by == "parity":
        return _parity(topic)
    if topic.searches:
        return _existence(topic)
    return _signs(topic)


def _existence(topic: Topic) -> Wording:
    title = say("A tournament exists") if topic.decision.realizable else _NO
    note = Sentence()
    if not topic.of_scores:
        note = say("Theorems 2.4 and 3.7 give the test.")
    elif topic.decision.realizable:
        note = say("Reid conjectured this, and Yao proved it.")
    return Wording(title, _defined_reason(topic), note)


def _signs(topic: Topic) -> Wording:
    case = topic.decision.case
    values = topic.values
    if case is Case.ONLY_ZERO:
        note = say(
            "As printed, the paper's line 1 rejects {{0}}, the set of every regular tournament."
        )
        return Wording(say("Both signs?"), _defined_reason(topic), note)
    if case is Case.EMPTY:
        return Wording(_NO, reason_for(topic))
    why = _definition(topic)
    why += say("Each game gives one win and one loss, so imbalances add up to 0.")
    if case is Case.ONE_SIGN:
        note = say("Line 1 of Algorithm 1 stops here.")
        if values[0] == 0:
            note += say("The paper lets 0 pass for a positive element, but 0 cancels nothing.")
        return Wording(_NO, why + say("But") + lacking_sign(values), note)
    note = say(
        "Line 1 of Algorithm 1. The paper writes X = {X:set} and Y = {Y:set}.",
        X=[value for value in values if value >= 0],
        Y=[value for value in values if value < 0],
    )
    return Wording(say("Both signs?"), why + say("So Z needs both signs, and it has them."), note)


def _parity(topic: Topic) -> Wording:
    title = say("One parity?")
    if topic.decision.case is Case.MIXED_PARITY:
        text = reason_for(topic)
        text += say("So no tournament exists. We build on, leaving some pairs unjoined.")
        note = say(
            "Algorithm 1 stops at line 2. Lines 3 and 4 give the oriented graph of Theorem 1.4."
        )
        return Wording(title, text, note)
    text = _ORDER + say(
        "Each vertex plays all the others, and {highest:parity} imbalances take an "
        "{highest:parity} number of games. Z is all {highest:parity}, so the order must be "
        "{order_parity:parity}.",
        highest=topic.values[0],
        order_parity=(topic.values[0] + 1) % 2,
    )
    note = say("Line 2. Every imbalance has the parity of n − 1 (Theorem 1.3).")
    return Wording(title, text, note)


def sequence_wording(topic: Topic, plot: PrefixSums) -> Wording:
    if not topic.is_set:
        return _given_sequence(topic)
    n = length_of(plot.blocks)
    if not topic.searches:
        return _cancelling_sequence(topic.values, n)
    text = say(
        "Give {whom} a target: the {measure} it must reach. The search found {sequence}.",
        whom=say("each of the {n} vertices", n=n) if n > 1 else "the one vertex",
        measure="score" if topic.of_scores else "imbalance",
        sequence=sequence_phrase(plot.blocks),
    )
    return Wording(say("The targets"), text, _theorem(topic.of_scores, n))


def _cancelling_sequence(values: tuple[int, ...], n: int) -> Wording:
    """Line 3 of Algorithm 1, in the paper's letters."""
    X = [value for value in values if value >= 0]
    Y = [value for value in values if value < 0]
    L = sum(X)
    M = -sum(Y)
    positives = len(X) - (0 in X)
    sums = say(
        "The {positives} {L:number} and the {negatives} {negative_total:number}.",
        positives="positives make" if positives > 1 else "positive is",
        L=L,
        negatives="negatives make" if len(Y) > 1 else "negative is",
        negative_total=-M,
    )
    take = say(
        "take {M:copies} {upper}, and {L:copies} {lower}.",
        M=M,
        L=L,
        upper=_of_each("X", X, "positive and 0" if 0 in X else "positive"),
        lower=_of_each("Y", Y, "negative"),
    )
    end = say("That gives {n} vertices, each with a target: the imbalance it must reach.", n=n)
    brief_end = say("These are {n} targets, which vertices must reach.", n=n)
    text = fitting(
        sums + say("To make them cancel,") + take + end,
        sums + say("To cancel,") + take + brief_end,
        say("To make the total 0,") + take + end,
    )
    note = say(
        "Line 3. X has l = {l} and L = {L:number}; Y has m = {m} and M = {M:number}. So "
        "n = lM + mL = {n:number}. No prefix sum passes the parabola j(n − j), so a digraph "
        "exists (Theorem 1.2).",
        l=len(X),
        L=L,
        m=len(Y),
        M=M,
        n=n,
    )
    return Wording(say("The sequence"), text, note)


def _of_each(letter: str, side: list[int], in_general: str) -> Sentence:
    if len(side) > 3:
        return say(f"of each {in_general}")
    start = "each of" if len(side) > 1 else "of"
    return say(start + " {" + letter + ":numbers}", **{letter: side})


def _theorem(of_scores: bool, n: int) -> Sentence:
    if not of_scores:
        return say(
            "Theorem 1.3: each term has the parity of n − 1, and the highest j add up to at most "
            "j(n − j), with equality at j = n. Without the parity, Theorem 1.2 gives a digraph."
        )
    note = say(
        "Landau's theorem (Theorem 1.1): the lowest j scores add up to at least j(j − 1)/2, "
        "with equality at j = n."
    )
    if n:
        note += say("A score s is the imbalance 2s − {others}.", others=n - 1)
    return note


def _given_sequence(topic: Topic) -> Wording:
    case = topic.decision.case
    note = _theorem(topic.of_scores, len(topic.values))
    if case is Case.INEQUALITIES_HOLD:
        fault = "needs more than it can win against the rest"
        if topic.of_scores:
            fault = "has fewer wins than there are games inside it"
        text = _definition(topic) + say(
            f"No group of vertices {fault}, so each number can be one vertex's target, which it "
            "must reach."
        )
        return Wording(say("The targets"), text, note)
    text = _defined_reason(topic)
    if case is Case.WRONG_PARITY:
        text += say("To reach these numbers, its targets, some vertex must skip a game.")
    return Wording(_NO, text, note)


def lower_bound_wording(topic: Topic, orders: OrdersTried) -> Wording:
    values = topic.values
    if orders.lowest == 1:
        why = say("A tournament has at least one vertex")
    elif not topic.of_scores:
        extreme = max(values, key=abs)
        why = say(
            "A vertex of imbalance {extreme:number} plays at least {size:others}",
            extreme=extreme,
            size=abs(extreme),
        )
    elif orders.lowest == values[0] + 1:
        why = say("A vertex of score {highest:number} beats {highest:others}", highest=values[0])
    else:
        why = say(
            "Every vertex wins at least {least:games}, and the average vertex loses as often as "
            "it wins",
            least=values[-1],
        )
    text = _ORDER + say("{why}, so the order is at least {lowest}.", why=why, lowest=orders.lowest)
    note = Sentence()
    if not topic.of_scores:
        note = say(
            "The paper bounds ord(Z) only from above: by Theorem 4.5 it is at most {bound}.",
            bound=order_bound(values).most,
        )
    return Wording(say("A lower bound"), text, note)


def search_wording(topic: Topic, orders: OrdersTried) -> Wording:
    lowest, plausible, found = orders
    assert plausible and found
    theorem = "Landau's theorem" if topic.of_scores else "Theorem 1.3"
    note = say(f"Each order is tested exactly, by a search for multiplicities that meet {theorem}.")
    if found == lowest:
        text = say(
            "We try orders upward. The very first, {order}, works, so it is the smallest.",
            order=found,
        )
        return Wording(say("The first order works"), text, note)
    if plausible > lowest:
        note += say("Orders below {plausible} fail even with fractions.", plausible=plausible)
    if topic.of_scores:
        return Wording(say("Orders ruled out"), _failures_in_general(lowest, found, "total"), note)
    for failure in failures_below(topic.values, found)[-1:]:
        note += say("{failure:why not} Explore explains any other order.", failure=failure)
    return Wording(say("Orders ruled out"), lower_orders(topic.values, found), note)


def _failures_in_general(lowest: int, found: int, fault: str) -> Sentence:
    spans = {1: "order {lowest}", 2: "orders {lowest} and {last_out}"}
    span = spans.get(found - lowest, "orders {lowest} to {last_out}")
    return say(
        "A search finds that at {span}, however the numbers are repeated, their {fault} is "
        "wrong, or some group needs more than it can win. Order {order} is the first that works.",
        span=say(span, lowest=lowest, last_out=found - 1),
        fault=fault,
        order=found,
    )


def lower_orders(values: tuple[int, ...], found: int) -> Sentence:
    """Why the orders fail that lie between the lower bound and ord(Z), which is above it."""
    lowest = lowest_order(values)
    failures = failures_below(values, found)
    in_general = _failures_in_general(lowest, found, "total or parity")
    if not failures:
        return in_general
    parity = say("All {wrong:parity} orders have the wrong parity.", wrong=(found + 1) % 2)
    if failures[0].order > lowest:
        parity = say("A search rules out all below {explained}.", explained=failures[0].order)
        parity += say("Each {wrong:parity} order fails by parity.", wrong=(found + 1) % 2)
    no_sum = [one.order for one in failures if one.cause is Cause.NO_ZERO_SUM]
    broken = [one for one in failures if one.cause is Cause.INEQUALITY]
    start = parity
    if no_sum:
        start += say("At {no_sum:orders} no zero sum uses every element.", no_sum=no_sum)
    end = say("Order {order} is the first that works.", order=found)
    if not broken:
        return fitting(start + end, in_general)
    too_much = say(
        "At {broken:orders} each zero sum{whole} asks too much",
        broken=[one.order for one in broken],
        whole=" using every element" if len(values) > 2 else "",
    )
    examples = [
        say("{too_much}: {breach:breach}.", too_much=too_much, breach=breach)
        for breach in broken[-1].breaches[:1]
    ]
    brief = say("{too_much} of some group.", too_much=too_much)
    briefest = say("Order {order} works.", order=found)
    wordings = [start + one + last for one in (*examples, brief) for last in (end, briefest)]
    return fitting(*wordings, in_general)
