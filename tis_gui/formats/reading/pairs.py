"""From who beat whom to a graph, with a message that names the pairs that are undecided."""

from array import array
from collections.abc import Callable, Sequence

import numpy as np

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.limits import MAX_ORDER
from tis_gui.core.basics.notation import clipped, counted
from tis_gui.core.graphs.tournament import Array, OrientedGraph, default_names, graph_of
from tis_gui.formats.reading.description import Report
from tis_gui.formats.text.limits import MAX_UNDECIDED_ORDER, check_name

MAJORITY_NOTE = "Read by majority: of each pair, whoever won more often wins."
_MOST_NAMED = 5

Where = Callable[[int, int], str]
"""Says where a pair is in the file, such as ' (line 3)'."""


def loop_error(name: str, line: int) -> InputError:
    return InputError(
        f"{f'Line {line}' if line else 'The file'} has a loop: {clipped(name)} cannot beat itself."
    )


def by_majority(
    wins: Array,
    met: Callable[[], Array],
    names: Sequence[str] | None,
    report: Report,
    where: Where = lambda i, j: "",
    hint: str = "",
) -> OrientedGraph:
    """The graph for a table of wins with an empty diagonal. `met` says which pairs have played."""
    for name in names or ():
        check_name(name)
    matrix, order = wins > wins.T, len(wins)
    if undecided := order * (order - 1) // 2 - int(np.count_nonzero(matrix)):
        level, played = np.triu(~(matrix | matrix.T), 1), met()
        played = played | played.T
        shown = [clipped(name) for name in names or default_names(order)]
        problems, counts = [], []
        for pairs, label in (level & ~played, "missing"), (level & played, "tied"):
            if total := int(np.count_nonzero(pairs)):
                rows = np.flatnonzero(pairs.any(axis=1))[:_MOST_NAMED]
                first = [(i, j) for i in rows for j in np.flatnonzero(pairs[i])[:_MOST_NAMED]]
                named = [f"{shown[i]} and {shown[j]}{where(i, j)}" for i, j in first[:_MOST_NAMED]]
                problems.append(_problem(label, total, named))
                counts.append(f"{counted(total, 'pair')} {'is' if total == 1 else 'are'} {label}")
        message = _undecided(order, undecided, problems, hint)
        report.undecided = report.undecided or message
        report.pair_notes.append(f"{' and '.join(counts)}.")
        report.tied += int(np.count_nonzero(level & played))
        if hint:
            report.notes.append(hint)
    return graph_of(matrix.view(np.uint8), names)


def _problem(label: str, total: int, named: list[str]) -> str:
    more = f"; and {total - len(named):,} more" if total > len(named) else ""
    return f"{label.capitalize()}: {'; '.join(named)}{more}."


def _undecided(order: int, count: int, problems: list[str], hint: str = "") -> str:
    """The message, which is raised at once if the graph is too large to be opened as it is."""
    message = (
        f"This is no tournament: it has {counted(count, 'undecided pair')}. {' '.join(problems)} "
        f"{hint}"
    )
    if order > MAX_UNDECIDED_ORDER:
        raise InputError(
            f"{message.strip()} With undecided pairs, the limit is order {MAX_UNDECIDED_ORDER:,}."
        )
    return message.strip()


class _Numbering(dict[str, int]):
    """Gives each new name the next number."""

    def __missing__(self, name: str) -> int:
        if len(self) == MAX_ORDER:
            raise LimitError(
                f"The file names more than {MAX_ORDER:,} vertices, which is the limit."
            )
        check_name(name)
        self[name] = len(self)
        return self[name]


class ArcCollector:
    """Games as a file lists them, at a few bytes each."""

    def __init__(self) -> None:
        self.number = _Numbering()
        self._winners, self._losers, self._lines = array("H"), array("H"), array("I")
        self._weighted, self._weights = array("I"), array("d")

    def add(self, winner: str, loser: str, line: int) -> None:
        if winner == loser:
            raise loop_error(winner, line)
        self._winners.append(self.number[winner])
        self._losers.append(self.number[loser])
        self._lines.append(line)

    def add_wins(self, one: str, other: str, wins: float, losses: float, line: int) -> None:
        """A meeting, in which `one` won and lost so often. In a draw it did neither."""
        for winner, loser, count in (one, other, wins), (other, one, losses):
            if count or (winner is one and not losses):
                if count != 1:
                    self._weighted.append(len(self._lines))
                    self._weights.append(count)
                self.add(winner, loser, line)

    def winners_first(self) -> list[int]:
        """The vertices in the order of their first win, which is the order we write them in."""
        first = np.full(len(self.number), len(self._winners))
        np.minimum.at(first, np.array(self._winners, int), np.arange(len(self._winners)))
        return [int(vertex) for vertex in np.argsort(first, kind="stable")]

    def graph(self, names: list[str], ranking: Sequence[int], report: Report) -> OrientedGraph:
        """The graph on `names`, with its vertices in the order of `ranking`."""
        order = len(names)
        names = [names[vertex] for vertex in ranking]
        place = np.argsort(ranking).astype(np.int32)
        winners = place[np.frombuffer(self._winners, np.uint16)]
        losers = place[np.frombuffer(self._losers, np.uint16)]
        if order > MAX_UNDECIDED_ORDER and len(winners) < order * (order - 1) // 2:
            _refuse_sparse(winners, losers, names)

        def where(i: int, j: int) -> str:
            found = [
                np.flatnonzero((winners == a) & (losers == b))[:1] for a, b in ((i, j), (j, i))
            ]
            lines = sorted({self._lines[arc] for arc in np.concatenate(found).tolist()} - {0})
            return (
                f" (line{'s' * (len(lines) - 1)} {' and '.join(map(str, lines))})" if lines else ""
            )

        met = np.zeros((order, order), bool)
        met[winners, losers] = True
        wins = met
        if self._weights or len(winners) > np.count_nonzero(met):
            counts = np.ones(len(winners))
            counts[np.array(self._weighted, int)] = self._weights
            wins = (
                np.bincount(winners * order + losers, counts, order * order)
                .reshape(order, order)
                .round(9)
            )
            report.notes += [MAJORITY_NOTE] * bool(wins.max() > 1 or (met & met.T).any())
        return by_majority(wins, lambda: met, names, report, where)


def _refuse_sparse(winners: Array, losers: Array, names: list[str]) -> None:
    """Without the n² table that a small file does not justify."""
    order = len(names)
    joined = len(np.unique(np.minimum(winners, losers) * order + np.maximum(winners, losers)))
    loneliest = int(np.bincount(np.r_[winners, losers], minlength=order).argmin())
    met = np.r_[loneliest, losers[winners == loneliest], winners[losers == loneliest]]
    strangers = np.setdiff1d(np.arange(order), met)[:_MOST_NAMED]
    missing = order * (order - 1) // 2 - joined
    named = [f"{clipped(names[loneliest])} and {clipped(names[other])}" for other in strangers]
    _undecided(order, missing, [_problem("missing", missing, named)])
