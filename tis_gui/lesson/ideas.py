"""The idea of each stage, which stays in view while its steps pass.

An idea holds no numbers of the input. The steps have those.
"""

from tis_gui.core.constructions.moves import Stage
from tis_gui.core.numbers.decision import Case
from tis_gui.lesson.words import Topic

_CHECKS = (
    "Every game has a winner and a loser, and all vertices play equally many games. So a "
    "tournament's imbalances cancel out, and are all odd or all even."
)
_CHECKS_FOR_A_SEARCH = "Before looking for the smallest tournament, make sure that there is one."
_LOWER_BOUND = (
    "A large number takes many games, and so many vertices. That tells the search where to start."
)
_SEARCH = (
    "At each order, try to repeat the numbers so that a tournament could have them all. The first "
    "order that allows it is the smallest."
)
_IMBALANCE_TARGETS = (
    "Targets come first, and arcs later. Games inside a group cancel, so its targets can total at "
    "most its games against the rest: its size times theirs. That limit is the parabola."
)
_SCORE_TARGETS = (
    "Targets come first, and arcs later. Each game inside a group is a win for that group, so its "
    "scores must total at least those games. That limit is the parabola."
)
_TURNS = (
    "Each vertex in turn plays the later ones. For the wins that it needs, it beats those who need "
    "least, taking the earlier among equals."
)
_PARTNERS = "Partners, paired off in order, do not play."
_EQUAL_SUMS = (
    "Even imbalances need an odd number of vertices, and ours is even. So we look for an odd "
    "number of new vertices, whose targets come from Z and cancel."
)
_TABLE = (
    "A table plans the missing games: a row for each new vertex, a column for each pair of "
    "partners. A cell is what that vertex gains from that pair: +2, −2 or 0."
)
_ADD_ARCS = (
    "A new vertex beats both partners (+2), loses to both (−2), or splits (0). Rows add up to the "
    "targets. A column's cells cancel and its zeros close cycles, so no old imbalance changes."
)
_TRIANGLES = (
    "The new vertex splits with each pair: one win, one loss. With the partners' own game that "
    "makes a triangle, and a triangle changes no imbalance."
)
_WITH_PARTNERS = Case.MIXED_PARITY, Case.HAS_ZERO, Case.ODD_ZERO_SUM, Case.SHARED_POWER


def idea_of(topic: Topic, stage: Stage) -> str:
    """Empty for a stage that only shows a graph."""
    case = topic.decision.case
    match stage:
        case Stage.CHECKS:
            return _CHECKS_FOR_A_SEARCH if topic.searches else _CHECKS
        case Stage.LOWER_BOUND:
            return _LOWER_BOUND
        case Stage.SEARCH:
            return _SEARCH
        case Stage.SEQUENCE if case is not Case.EMPTY:
            return _SCORE_TARGETS if topic.of_scores else _IMBALANCE_TARGETS
        case Stage.MAX_REALIZATION:
            if case is Case.WRONG_PARITY or (case in _WITH_PARTNERS and not topic.searches):
                return f"{_TURNS} {_PARTNERS}"
            return _TURNS
        case Stage.EQUAL_SUMS:
            return _EQUAL_SUMS
        case Stage.NEW_VERTICES:
            return _TABLE
        case Stage.ADD_ARCS:
            return _TRIANGLES if case is Case.HAS_ZERO else _ADD_ARCS
    return ""
