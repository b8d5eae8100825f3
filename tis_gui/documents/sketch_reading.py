"""The drawing on a page of a `.tis` file."""

from dataclasses import replace

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.limits import MAX_ORDER
from tis_gui.core.basics.notation import clipped
from tis_gui.core.graphs.sketch import Sketch
from tis_gui.core.graphs.tournament import checked_names
from tis_gui.documents.members import Members, is_integer, is_text
from tis_gui.documents.sources import Sketched
from tis_gui.documents.talk import one_line
from tis_gui.formats.text.limits import MAX_NAME

DRAWING = (
    *("name", "order", "names", "added", "targets", "of_scores", "partners", "ties"),
    *("arcs", "given", "filled"),
)


def read_drawing(parts: Members) -> Sketched:
    if not (order := parts.get("order", 0, range(1, MAX_ORDER))):
        raise InputError("Its drawing has no “order”.")
    arcs, partners, ties = (parts.pairs(key, order) for key in ("arcs", "partners", "ties"))
    closed = tuple((min(pair), max(pair)) for pair in partners + ties)
    if (partners and ties) or any((min(arc), max(arc)) in closed for arc in arcs):
        raise InputError("Its drawing has both partners and ties, or an arc between such a pair.")
    names = parts.items("names", is_text)
    sketch = Sketch(
        order,
        tuple(arcs),
        closed=closed,
        closed_are_ties=bool(ties),
        names=checked_names(names, order) if names else None,
        added=parts.get("added", 0, range(order)),
    )
    targets = parts.items("targets", lambda value: is_integer(value) and abs(value) < order)
    if targets:
        sketch = _with_targets(sketch.with_targets(tuple(targets)), parts)
    elif partners or any(key in parts for key in ("of_scores", "given", "filled")):
        raise InputError("Its drawing has parts that need targets, and has none.")
    return Sketched(sketch, clipped(one_line(parts.get("name", "")), MAX_NAME))


def _with_targets(sketch: Sketch, parts: Members) -> Sketch:
    given = parts.get("given", 0, range(len(sketch.arcs) + 1))
    filled = parts.get("filled", 0, range(len(sketch.arcs) - given + 1))
    turns = [min(arc) for arc in sketch.arcs[len(sketch.arcs) - filled :]]
    if filled and (sketch.open_count or any(sketch.needs) or turns != sorted(turns)):
        raise InputError("The arcs that finish its drawing do not meet the targets in turn.")
    if not sketch.closed_are_ties:
        _check_partners(sketch)
    of_scores = parts.get("of_scores", False, [not sketch.closed])
    return replace(sketch, given=given, filled=filled, of_scores=of_scores)


def _check_partners(sketch: Sketch) -> None:
    if min(sketch.games) < sketch.order - 2:
        raise InputError("A vertex of its drawing has more than one partner.")
