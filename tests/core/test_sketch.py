"""What a drawing keeps as its arcs and vertices come and go."""

import pytest

from tis_gui.core.graphs.sketch import BLANK, TRAP, Sketch
from tis_gui.core.graphs.sketch_status import hint_for, status_of

PAIR = ((0, 1),)


def test_what_a_drawing_is_called():
    for sketch, kind in [
        (Sketch(2), "unfinished drawing"),
        (Sketch(2, PAIR), "tournament"),
        (Sketch(2, closed=PAIR), "near tournament"),
        (Sketch(2, closed=PAIR, closed_are_ties=True), "oriented graph"),
        (Sketch(3, ((0, 2), (1, 2)), closed=PAIR), "oriented graph"),
    ]:
        assert sketch.graph.kind == kind
    assert TRAP.with_arc((0, 2)).is_trap and not BLANK.is_trap


def test_the_first_arcs_remember_who_drew_them():
    sketch = Sketch(3, ((0, 1), (0, 2), (1, 2)), given=1, filled=2)
    cuts = map(sketch.up_to, range(5))
    assert [(cut.given, cut.filled) for cut in cuts] == [(0, 0), (1, 0), (1, 1), (1, 2), (1, 2)]


def test_ties_outlast_targets_and_partners_do_not():
    for are_ties in False, True:
        sketch = Sketch(2, targets=(0, 0), closed=PAIR, closed_are_ties=are_ties)
        assert sketch.with_targets(None).closed == (PAIR if are_ties else ())


@pytest.mark.parametrize(
    ("added", "gone", "names"),
    [
        (0, 0, "v1 v2 v3"),
        (2, 1, "v1 u1 u2"),
        (2, 2, "v1 v2 u1"),
        (1, 3, "v1 v2 v3"),
        (3, 0, "v1 v2 v3"),
    ],
)
def test_added_vertices_are_numbered_anew(added, gone, names):
    assert " ".join(Sketch(4, added=added).without_vertex(gone).graph.names) == names


def test_a_new_vertex_is_named_like_the_last():
    sketches = Sketch(2), Sketch(2, added=1), Sketch(2, names=("a", "b"))
    assert [sketch.with_vertex("c").graph.names[-1] for sketch in sketches] == ["v3", "u2", "c"]


def test_names_and_ties_follow_their_vertices():
    sketch = Sketch(3, closed=((0, 2),), closed_are_ties=True, names=("a", "b", "c"))
    assert sketch.without_vertex(1) == Sketch(
        2, closed=PAIR, closed_are_ties=True, names=("a", "c")
    )
    assert sketch.without_vertex(2) == Sketch(2, names=("a", "b"))


def test_a_free_hint_beats_the_vertex_that_needs_least():
    # v₂ has the fewest wins to get, but only v₅ is ahead of its target.
    sketch = Sketch(7, ((2, 1), (1, 3), (3, 2), (5, 6), (6, 1), (1, 5), (4, 2)), targets=(0,) * 7)
    assert hint_for(sketch) == ((0, 4), None)


def test_a_vertex_that_has_won_too_often_or_too_seldom_is_the_proof():
    too_often = status_of(Sketch(3, ((0, 1), (0, 2)), targets=(0, 0, 0))).proof
    too_seldom = status_of(Sketch(3, ((1, 0),), targets=(2, 0, -2))).proof
    assert (too_often, too_seldom) == (((0,), -1, 0, False), ((0,), 2, 1, True))
