"""From who beat whom to a graph, with a message that names the pairs that are undecided."""

from array import array
from collections.abc import Callable, Sequence
from math import comb

import numpy as np

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.limits import MAX_ORDER
from tis_gui.core.basics.notation import clipped, counted, shortened
from tis_gui.core.graphs.tournament import Array, OrientedGraph, default_names, graph_of
from tis_gui.formats.reading.description import Game, Report
from tis_gui.formats.text.limits import MAX_UNDECIDED_ORDER, check_name

MAJORITY_NOTE = "Read by majority: of each pair, whoever won more often wins."
_UNDECIDED_LIMIT = f"With undecided pairs, the limit is order {MAX_UNDECIDED_ORDER:,}."
_MOST_NAMED = 5
_MOST_SAMPLES = 300
_MOST_LISTED_TIES = 20_000  # every pair of the largest graph whose arcs are drawn

Where = Callable[[int, int], str]
"""Says where a pair is in the file, such as ' (line 3)'."""


def loop_error(name: str, line: int) -> InputError:
    place = f"Line {line}" if line else "The file"
    return InputError(f"{place} has a loop: {clipped(name)} cannot beat itself.")


def left_out_note(titles: Sequence[str]) -> list[str]:
    shown = shortened([title for title in dict.fromkeys(titles) if title], clipped, 24)
    return [f"Left out: {', '.join(shown)}."] if shown else []


def _kept(names: Sequence[str], report: Report) -> list[int]:
    """The vertices that are not left out."""
    unwanted = report.reading.leave_out or ()
    report.names = names
    for name in set(unwanted).difference(names):
        raise InputError(f"The file has no “{clipped(name)}” to leave out.")
    kept = [vertex for vertex, name in enumerate(names) if name not in unwanted]
    if not kept:
        raise InputError("Every name is left out.")
    report.notes += left_out_note(unwanted)
    report.games = [game for game in report.games if {game.one, game.other}.isdisjoint(unwanted)]
    return kept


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
    names = names or default_names(len(wins))
    kept = _kept(names, report)
    square = np.ix_(kept, kept) if len(kept) < len(wins) else np.s_[:, :]
    wins, names, order = wins[square], [names[vertex] for vertex in kept], len(kept)
    if report.reading.swap:
        wins = wins.T
        report.games = [game._replace(lead=-game.lead) for game in report.games]
        report.notes.append("Winners and losers were swapped.")
    matrix, counts = np.ascontiguousarray(wins > wins.T), {"tied": 0}
    ties: list[tuple[int, int]] = []
    if undecided := comb(order, 2) - int(np.count_nonzero(matrix)):
        level, played = np.triu(~(matrix | matrix.T), 1), met()[square]
        message = f"This is no tournament: it has {counted(undecided, 'undecided pair')}."
        unmet = "undecided" if report.is_our_export else "missing"
        for label, have_met in (unmet, False), ("tied", True):
            pairs = np.flatnonzero(level & ((played | played.T) == have_met))
            counts[label], first = len(pairs), [divmod(int(x), order) for x in pairs[:_MOST_NAMED]]
            if have_met and len(pairs) <= _MOST_LISTED_TIES:
                ties = [divmod(int(x), order) for x in pairs]
            shown = [f"{_both(names, i, j)}{where(kept[i], kept[j])}" for i, j in first]
            if len(pairs) > _MOST_NAMED:
                shown.append(f"and {len(pairs) - _MOST_NAMED:,} more")
            if shown:
                message += f" {label.capitalize()}: {'; '.join(shown)}."
                report.pair_notes.append(f"{counted(len(pairs), 'pair is', 'pairs are')} {label}.")
        if order > MAX_UNDECIDED_ORDER:
            raise InputError(f"{message} {_UNDECIDED_LIMIT}")
        report.undecided = report.undecided or f"{message} {hint}".strip()
        report.notes += [hint] if hint else []
    graph = graph_of(matrix.view(np.uint8), names)
    return graph if report.is_our_export else graph.as_results(counts["tied"], ties)


def _both(names: Sequence[str], one: int, other: int) -> str:
    return f"{clipped(names[one])} and {clipped(names[other])}"


class _Numbering(dict[str, int]):
    """Gives each new name the next number."""

    def __missing__(self, name: str) -> int:
        if len(self) == MAX_ORDER:
            raise LimitError(f"The file names more than {MAX_ORDER:,} vertices, the limit.")
        check_name(name)
        self[name] = len(self)
        return self[name]


class ArcCollector:
    """Games as a file lists them, at a few bytes each."""

    def __init__(self) -> None:
        self.number = _Numbering()
        self._winners, self._losers, self.lines = array("H"), array("H"), array("I")
        self._weighted, self._weights = array("I"), array("d")
        self._samples: list[Game] = []

    def add(self, winner: str, loser: str, line: int) -> None:
        if winner == loser:
            raise loop_error(winner, line)
        self._winners.append(self.number[winner])
        self._losers.append(self.number[loser])
        self.lines.append(line)

    def add_wins(self, one: str, other: str, wins: float, losses: float, line: int) -> None:
        """A meeting, in which `one` won and lost so often. In a draw it did neither."""
        for winner, loser, count in (one, other, wins), (other, one, losses):
            if count or (winner is one and not losses):
                if count != 1:
                    self._weighted.append(len(self.lines))
                    self._weights.append(count)
                self.add(winner, loser, line)

    def ends(self) -> tuple[Array, Array]:
        """The numbers of each game's winner and loser."""
        return np.array(self._winners, np.int32), np.array(self._losers, np.int32)

    def merge(self, usual: dict[str, str]) -> None:
        """Give the games of each of these names to its usual spelling, which it never met."""
        names = [usual.get(name, name) for name in self.number]
        self.number.clear()
        numbers = np.array([self.number[name] for name in names], np.uint16)
        self._winners, self._losers = (array("H", numbers[x].tobytes()) for x in self.ends())
        self._samples = [
            game._replace(
                one=usual.get(game.one, game.one), other=usual.get(game.other, game.other)
            )
            for game in self._samples
        ]

    def add_sample(self, game: Game) -> None:
        if len(self._samples) < _MOST_SAMPLES:
            self._samples.append(game)

    def _first_games(self, names: list[str]) -> list[Game]:
        arcs = zip(self.lines[:_MOST_SAMPLES], self._winners, self._losers, strict=False)
        return [
            game._replace(one=names[self.number[game.one]], other=names[self.number[game.other]])
            for game in self._samples
        ] or [Game(line, names[winner], names[loser], 1) for line, winner, loser in arcs]

    def winners_first(self) -> list[int]:
        """The vertices in the order of their first win, which is the order we write them in."""
        first = np.full(len(self.number), len(self._winners))
        np.minimum.at(first, np.array(self._winners, int), np.arange(len(self._winners)))
        return [int(vertex) for vertex in np.argsort(first, kind="stable")]

    def graph(self, names: list[str], ranking: Sequence[int], report: Report) -> OrientedGraph:
        """The graph on `names`, with its vertices in the order of `ranking`."""
        if not names:
            raise InputError("The file holds no tournament.")
        order, report.games = len(names), self._first_games(names)
        names = [names[vertex] for vertex in ranking]
        place = np.argsort(ranking).astype(np.int32)
        winners = place[np.frombuffer(self._winners, np.uint16)]
        losers = place[np.frombuffer(self._losers, np.uint16)]
        if order > MAX_UNDECIDED_ORDER and (lacking := comb(order, 2) - len(winners)) > 0:
            # This is said without the n² table that a small file does not justify.
            loner = int(np.bincount(np.r_[winners, losers], minlength=order).argmin())
            met = np.r_[loner, losers[winners == loner], winners[losers == loner]]
            pair = _both(names, loner, int(np.setdiff1d(np.arange(order), met)[0]))
            problem = f"it has at least {counted(lacking, 'undecided pair')}, such as {pair}"
            raise InputError(f"This is no tournament: {problem}. {_UNDECIDED_LIMIT}")

        def where(i: int, j: int) -> str:
            arcs = np.flatnonzero((winners == i) & (losers == j) | (winners == j) & (losers == i))
            lines = sorted({self.lines[arc] for arc in arcs[:9].tolist()} - {0})[:2]
            word = "line" if len(lines) == 1 else "lines"
            return f" ({word} {' and '.join(map(str, lines))})" if lines else ""

        met = np.zeros((order, order), bool)
        met[winners, losers] = True
        wins = met
        if self._weights or len(winners) > np.count_nonzero(met):
            counts = np.ones(len(winners))
            counts[np.array(self._weighted, int)] = self._weights
            sums = np.bincount(winners * order + losers, counts, order * order)
            wins = sums.reshape(order, order).round(9)
            if wins.max() > 1 or (met & met.T).any():
                report.notes.append(MAJORITY_NOTE)
        return by_majority(wins, lambda: met, names, report, where)
