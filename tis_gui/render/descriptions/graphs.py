"""A graph, and one of its vertices, in words."""

import numpy as np

from tis_gui.core.basics.notation import vertices
from tis_gui.core.graphs.tournament import Array
from tis_gui.documents.arrangement import Arrangement, View
from tis_gui.lesson.sketching import record_words
from tis_gui.render.descriptions.lists import MOST_NAMED, sentences, some_of
from tis_gui.render.views.seating import line_of
from tis_gui.replay.frame import Frame


def graph_description(frame: Frame, view: View, arrangement: Arrangement) -> str:
    count = vertices(frame.present)
    if view.row.has_ranking:
        layout = f"{count} in a line, with the arcs that point backwards"
    elif view.row.has_matrix and view.row.has_circle:
        layout = f"{count} on a circle, beside the matrix of their games"
    elif view.row.has_matrix:
        layout = f"A matrix of the games of {count}"
    else:
        layout = f"{count} on a circle, with arcs from winners to losers"
    in_order = ""
    if view.row.has_line:
        line = line_of(frame, arrangement, view)
        in_order = f"Their order is {_names(frame, line[line < frame.present])}"
    return sentences(layout, in_order, values_description(frame), frame.undecided)


def values_description(frame: Frame) -> str:
    """How many vertices have each imbalance, or each score."""
    values, counts = np.unique(frame.values[: frame.present], return_counts=True)
    groups = list(zip(values.tolist(), counts.tolist(), strict=True))[::-1]

    def group(one: tuple[int, int]) -> str:
        return f"{frame.value_text(one[0])} at {vertices(one[1])}"

    is_finished = frame.is_final and not (frame.sketch_status and frame.undecided)
    return f"The {frame.measure}{'' if is_finished else ' so far'} is {some_of(groups, group)}"


def vertex_description(frame: Frame, vertex: int, most: int = MOST_NAMED) -> str:
    """Its value and target, and its games as they are at this step."""
    everyone = np.arange(frame.present)
    signs = frame.signs_of(vertex)[: frame.present]
    unjoined = frame.are_unjoined(np.array([vertex]), everyone)[0]
    waiting = (signs == 0) & ~unjoined & (everyone != vertex)
    if frame.sketch_status:
        waiting = frame.sketch_status.sketch.open_pairs[vertex]
        unjoined = unjoined & ~waiting
    games = [
        f"{words} {_names(frame, everyone[others], most)}"
        for words, others in (
            ("It beats", signs > 0),
            ("It loses to", signs < 0),
            ("It has no arc with", unjoined),
            ("It has yet to play", waiting),
        )
        if others.any()
    ]
    return sentences(_standing(frame, vertex), *games)


def _standing(frame: Frame, vertex: int) -> str:
    if frame.sketch_status:
        return record_words(frame.sketch_status.sketch, vertex, frame.short_label)
    value = frame.value_text(int(frame.values[vertex]))
    text = f"{frame.short_label(vertex)} has {frame.measure} {value}"
    if frame.run.question:
        text += f", and its target is {frame.value_text(int(frame.targets[vertex]))}"
    return text


def _names(frame: Frame, chosen: Array, most: int = MOST_NAMED) -> str:
    return some_of(chosen.tolist(), frame.short_label, most)
