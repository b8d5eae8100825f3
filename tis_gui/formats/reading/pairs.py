"""From who beat whom to a tournament, or to a message that names the pairs in the way."""

from array import array
from collections.abc import Callable, Sequence

import numpy as np

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.limits import MAX_ORDER
from tis_gui.core.basics.notation import counted
from tis_gui.core.graphs.tournament import Array, Tournament

MAJORITY_NOTE = "These are win counts, read by majority: of each pair, whoever won more often wins."
_MOST_NAMED = 5

Where = Callable[[int, int], str]
"""Says where a pair is in the file, such as ' (line 3)'."""


def _nowhere(i: int, j: int) -> str:
    return ""


def loop_error(name: str, line: int) -> InputError:
    return InputError(f"Line {line} has a loop: {name} cannot beat itself.")


def by_majority(
    wins: Array, names: Sequence[str], where: Where = _nowhere, *, counts: bool, hint: str = ""
) -> Array:
    """The adjacency matrix for a table of wins with an empty diagonal."""
    matrix: Array = wins > wins.T
    order = len(names)
    undecided = order * (order - 1) // 2 - np.count_nonzero(matrix)
    if not undecided:
        return matrix.view(np.uint8)
    level = np.triu(wins == wins.T, 1)
    met = wins != 0
    problems = []
    for pairs, label in (
        (level & ~met, "missing"),
        (level & met, "tied" if counts else "joined both ways"),
    ):
        if total := int(np.count_nonzero(pairs)):
            rows = np.flatnonzero(pairs.any(axis=1))[:_MOST_NAMED]
            first = [(i, j) for i in rows for j in np.flatnonzero(pairs[i])[:_MOST_NAMED]]
            named = [f"{names[i]} and {names[j]}{where(i, j)}" for i, j in first[:_MOST_NAMED]]
            problems.append(_problem(label, total, named))
    raise _undecided(int(undecided), problems, hint)


def _problem(label: str, total: int, named: list[str]) -> str:
    more = f"; and {total - len(named):,} more" if total > len(named) else ""
    return f"{label.capitalize()}: {'; '.join(named)}{more}."


def _undecided(count: int, problems: list[str], hint: str) -> InputError:
    pairs = counted(count, "undecided pair")
    return InputError(f"This is no tournament: it has {pairs}. {' '.join(problems)} {hint}".strip())


class _Numbering(dict[str, int]):
    """Gives each new name the next number."""

    def __missing__(self, name: str) -> int:
        if len(self) == MAX_ORDER:
            raise LimitError(
                f"The file names more than {MAX_ORDER:,} vertices, which is the limit."
            )
        self[name] = len(self)
        return self[name]


class ArcCollector:
    """Arcs as a file lists them, at a few bytes each."""

    def __init__(self) -> None:
        self.number = _Numbering()
        self.counts = array("d")
        """How often each arc was won, if the file says."""
        self._winners, self._losers, self._lines = array("H"), array("H"), array("I")

    def add(self, winner: str, loser: str, line: int) -> None:
        if winner == loser:
            raise loop_error(winner, line)
        self._winners.append(self.number[winner])
        self._losers.append(self.number[loser])
        self._lines.append(line)

    def first_row_stands_alone(self) -> bool:
        """Whether the first two names never come again, as those of an unknown header would."""
        return all((np.array(side)[1:] > 1).all() for side in (self._winners, self._losers))

    def winners_first(self) -> list[int]:
        """The vertices in the order of their first win, which is the order we write them in."""
        first = np.full(len(self.number), len(self._winners))
        np.minimum.at(first, np.array(self._winners, int), np.arange(len(self._winners)))
        return [int(vertex) for vertex in np.argsort(first, kind="stable")]

    def tournament(
        self, names: list[str], ranking: list[int], notes: list[str], hint: str = ""
    ) -> Tournament:
        """The tournament on `names`, with its vertices in the order of `ranking`."""
        order = len(names)
        names = [names[vertex] for vertex in ranking]
        place = np.argsort(ranking).astype(np.int32)
        winners = place[np.frombuffer(self._winners, np.uint16)]
        losers = place[np.frombuffer(self._losers, np.uint16)]
        if order > 1000 and len(winners) < order**2 // 8:
            raise _far_too_few(winners, losers, names, hint)

        def where(i: int, j: int) -> str:
            found = [
                np.flatnonzero((winners == a) & (losers == b))[:1] for a, b in ((i, j), (j, i))
            ]
            lines = sorted(self._lines[arc] for arc in np.concatenate(found).tolist())
            return (
                f" (line{'s' * (len(lines) - 1)} {' and '.join(map(str, lines))})" if lines else ""
            )

        counts = np.array(self.counts)
        counted_wins = bool((counts != 1).any())
        wins = np.zeros((order, order), float if counted_wins else np.uint8)
        if counted_wins:
            np.add.at(wins, (winners, losers), counts)
            notes.append(MAJORITY_NOTE)
        else:
            wins[winners, losers] = 1
            if repeats := len(winners) - int(np.count_nonzero(wins)):
                notes.append(f"{counted(repeats, 'repeated arc')} merged.")
        matrix = by_majority(wins, names, where, counts=counted_wins, hint=hint)
        return Tournament(matrix, names, copy=False)


def _far_too_few(winners: Array, losers: Array, names: list[str], hint: str) -> InputError:
    """The error for a sparse graph, without the n² table that its small file does not justify."""
    order = len(names)
    joined = len(np.unique(np.minimum(winners, losers) * order + np.maximum(winners, losers)))
    loneliest = int(np.bincount(np.r_[winners, losers], minlength=order).argmin())
    met = np.r_[loneliest, losers[winners == loneliest], winners[losers == loneliest]]
    strangers = np.setdiff1d(np.arange(order), met)[:_MOST_NAMED]
    missing = order * (order - 1) // 2 - joined
    named = [f"{names[loneliest]} and {names[other]}" for other in strangers]
    return _undecided(missing, [_problem("missing", missing, named)], hint)
