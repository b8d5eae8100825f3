"""The words for a last step: a result, an edited graph, or a limit that was met."""

import numpy as np

from tis_gui.core.basics.notation import as_blocks, counted
from tis_gui.core.constructions.moves import Numbers, PrefixSums
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.core.numbers.decision import Case
from tis_gui.lesson.sentence import Sentence, Wording, say, sequence_phrase
from tis_gui.lesson.words import Topic, Words


def result_words(topic: Topic | None, graph: OrientedGraph) -> Words:
    """A result names no vertex, so its words are the same under any names."""
    return result_wording(topic, graph).words({})


def result_wording(topic: Topic | None, graph: OrientedGraph) -> Wording:
    """Without a topic, the graph was given and not built."""
    note = say(
        "Checked from its {arcs:arcs}. The imbalances are {imbalances:blocks}.",
        arcs=graph.arc_count,
        imbalances=as_blocks(graph.imbalances),
    )
    of_scores = topic is not None and topic.of_scores
    measure = "score" if of_scores else "imbalance"
    found = say(f"{measure}s") + _found(topic, graph.scores if of_scores else graph.imbalances)
    if not graph.is_tournament:
        text = say(
            "The {found}, but {unjoined:pairs} {have} no arc.",
            found=found,
            unjoined=graph.unjoined_count,
            have="has" if graph.unjoined_count == 1 else "have",
        )
        if topic:
            text += say("No tournament has these imbalances.")
        else:
            text += say("A tournament has one for every pair.")
        title = graph.warning if graph.tied_count is None else "Results with undecided pairs"
        return Wording(say(title), text, note)

    if graph.order == 1:
        text = say(f"One vertex plays no game, so its {measure} is 0.")
    else:
        text = say(
            "Each of the {order} vertices plays every other once, and the {found}.",
            order=graph.order,
            found=found,
        )
    if topic and topic.searches:
        text += say("No smaller tournament has this set.")
        if not of_scores:
            note += say("So ord(Z) = {order}.", order=graph.order)
    elif topic and topic.decision.case is Case.ODD:
        text += say("An odd set needs nothing more.")
    return Wording(say("A tournament of order {order}", order=graph.order), text, note)


def _found(topic: Topic | None, values: tuple[int, ...]) -> Sentence:
    """What the imbalances or scores of a graph come to, in the form that was asked for."""
    if topic is None:
        return say("make the set {found_set:set}", found_set=set(values))
    if topic.is_set:
        return say("are exactly {found_set:set}", found_set=set(values))
    blocks = as_blocks(values)
    return say("are") + sequence_phrase(blocks[::-1] if topic.of_scores else blocks)


def edited_words(before: OrientedGraph, after: OrientedGraph, of_scores: bool) -> Wording:
    old = set(before.scores if of_scores else before.imbalances)
    new = set(after.scores if of_scores else after.imbalances)
    text = say(
        "After your changes, the {measure} set {verb} {found_set:set}.",
        measure="score" if of_scores else "imbalance",
        verb="is still" if old == new else "is",
        found_set=new,
    )
    changes = []
    if new - old:
        changes.append("gained {gained:small set}")
    if old - new:
        changes.append("lost {lost:small set}")
    if changes:
        text += say(f"It has {' and '.join(changes)}.", gained=new - old, lost=old - new)
    if not after.is_tournament:
        text += say("Still undecided: {unjoined:pairs}.", unjoined=after.unjoined_count)
    note = say(
        "The imbalances are now {imbalances:blocks}.", imbalances=as_blocks(after.imbalances)
    )
    return Wording(say(f"Edited {after.kind}"), text, note)


def undecided_words(graph: OrientedGraph, at_first: OrientedGraph) -> str:
    """Such as “55 pairs tied”. Of large results, it is not known which pairs the ties are."""
    left, tied = graph.unjoined_count, at_first.tied_count
    counts = {"undecided": left}
    if tied is not None and left == at_first.unjoined_count:
        counts = {"tied": tied, "missing": left - tied}
    elif tied in (0, at_first.unjoined_count):
        counts = {"tied" if tied else "missing": left}
    elif at_first.tied_pairs:
        low, high = np.array(at_first.tied_pairs).T
        tied = int(np.count_nonzero(graph.matrix[low, high] == graph.matrix[high, low]))
        counts = {"tied": tied, "missing": left - tied}
    return " and ".join(f"{counted(n, 'pair')} {state}" for state, n in counts.items() if n)


def limit_words(limit: str, numbers: Numbers) -> Wording:
    text = say("{limit}", limit=limit)
    if isinstance(numbers, PrefixSums):
        text += say("The targets would be {sequence}.", sequence=sequence_phrase(numbers.blocks))
    return Wording(say("Too large to build"), text)
