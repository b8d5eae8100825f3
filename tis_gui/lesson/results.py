"""The words for a last step: a result, an edited graph, or a limit that was met."""

from tis_gui.core.basics.notation import as_blocks, blocks_text, counted, set_text
from tis_gui.core.constructions.moves import Numbers, PrefixSums
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.core.numbers.decision import Case
from tis_gui.lesson.words import Topic, Words, sequence_text


def result_words(topic: Topic | None, graph: OrientedGraph) -> Words:
    """Without a topic, the graph was given and not built."""
    sequence = blocks_text(as_blocks(graph.imbalances))
    note = f"Checked from its {counted(graph.arc_count, 'arc')}. The imbalances are {sequence}."
    of_scores = bool(topic and topic.of_scores)
    measure, values = ("score", graph.scores) if of_scores else ("imbalance", graph.imbalances)
    if topic and not topic.is_set:
        found = f"the {measure}s are {sequence_text(as_blocks(values)[:: -1 if of_scores else 1])}"
    else:
        found = f"the {measure}s {'are exactly' if topic else 'make the set'} {set_text(values, 8)}"
    if not graph.is_tournament:
        left = (
            f"{counted(graph.unjoined_count, 'pair')} "
            f"{'has' if graph.unjoined_count == 1 else 'have'} no arc"
        )
        end = (
            "No tournament has these imbalances."
            if topic
            else "A tournament has one for every pair."
        )
        title = graph.warning if graph.tied_count is None else "Results with undecided pairs"
        return Words(title, f"T{found[1:]}, but {left}. {end}", note)
    text = f"Each of the {graph.order:,} vertices plays every other once, and {found}."
    if graph.order == 1:
        text = f"One vertex plays no game, so its {measure} is 0."
    if topic and topic.searches:
        text += " No smaller tournament has this set."
        if not of_scores:
            note += f" So ord(Z) = {graph.order:,}."
    elif topic and topic.decision.case is Case.ODD:
        text += " An odd set needs nothing more."
    return Words(f"A tournament of order {graph.order:,}", text, note)


def edited_words(before: OrientedGraph, after: OrientedGraph, of_scores: bool) -> Words:
    measure = "score" if of_scores else "imbalance"
    old, new = (set(graph.scores if of_scores else graph.imbalances) for graph in (before, after))
    changes = [
        f"{verb} {set_text(values, 5)}"
        for verb, values in (("gained", new - old), ("lost", old - new))
        if values
    ]
    verb = "is still" if old == new else "is"
    text = f"After your changes, the {measure} set {verb} {set_text(new, 8)}."
    if changes:
        text += f" It has {' and '.join(changes)}."
    if not after.is_tournament:
        text += f" Still undecided: {counted(after.unjoined_count, 'pair')}."
    note = f"The imbalances are now {blocks_text(as_blocks(after.imbalances))}."
    return Words(f"Edited {after.kind}", text, note)


def undecided_words(graph: OrientedGraph, at_first: OrientedGraph) -> str:
    """Such as “55 pairs tied”. Of large results, it is not known which pairs the ties are."""
    left, tied = graph.unjoined_count, at_first.tied_count
    counts = {"undecided": left}
    if tied is not None and left == at_first.unjoined_count:
        counts = {"tied": tied, "missing": left - tied}
    elif tied in (0, at_first.unjoined_count):
        counts = {"tied" if tied else "missing": left}
    elif at_first.tied_pairs:
        tied = sum(not graph.matrix[pair, pair[::-1]].any() for pair in at_first.tied_pairs)
        counts = {"tied": tied, "missing": left - tied}
    return " and ".join(f"{counted(n, 'pair')} {state}" for state, n in counts.items() if n)


def limit_words(limit: str, numbers: Numbers) -> Words:
    if isinstance(numbers, PrefixSums):
        limit += f" The targets would be {sequence_text(numbers.blocks)}."
    return Words("Too large to build", limit)
