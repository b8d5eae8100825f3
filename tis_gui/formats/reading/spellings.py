"""One player under two spellings: names that look alike, and whose games fit together."""

from collections import Counter
from dataclasses import replace

import numpy as np

from tis_gui.core.basics.notation import clipped, listed, shortened
from tis_gui.core.basics.progress import Progress
from tis_gui.formats.reading.description import Report
from tis_gui.formats.reading.matrix_sides import loose
from tis_gui.formats.reading.pairs import ArcCollector
from tis_gui.formats.text.likeness import Likeness, alike_names


def settle_spellings(arcs: ArcCollector, report: Report) -> None:
    """Merge them if the reading says so. If it does not say, they are kept, and in doubt."""
    reading, names = report.reading, list(arcs.number)
    left_out = set(reading.leave_out or ())
    alike = [
        likeness
        for likeness in alike_names(names, report.progress)
        if left_out.isdisjoint((names[likeness.one], names[likeness.other]))
    ]
    usual = _usual_spellings(alike, names, _Meetings(arcs), report.progress) if alike else {}
    if not usual:
        return
    report.spellings = {names[rare]: names[common] for rare, common in usual.items()}
    link = "as" if reading.spellings == "merge" else "may be"
    pairs = [f"“{clipped(a)}” {link} “{clipped(b)}”" for a, b in report.spellings.items()]
    shown = listed(shortened(pairs, str))
    if reading.spellings == "merge":
        arcs.merge(report.spellings)
        report.notes.append(f"Read {shown}.")
    elif not reading.spellings:
        report.reading = replace(reading, spellings="keep")
        report.doubts.append(f"One side may have two spellings: {shown}.")
    else:
        report.notes.append(f"Kept apart, though {shown}.")


class _Meetings:
    """How often each pair met, without a table of all pairs."""

    def __init__(self, arcs: ArcCollector) -> None:
        self.order = order = len(arcs.number)
        winners, losers = arcs.ends()
        both_ways = np.r_[winners * order + losers, losers * order + winners]
        self._pairs, self._counts = np.unique(both_ways, return_counts=True)
        self._starts = np.searchsorted(self._pairs, np.arange(order + 1) * order)
        self.most = int(self._counts.max(initial=1))

    def of(self, vertex: int) -> Counter[int]:
        span = slice(self._starts[vertex], self._starts[vertex + 1])
        opponents = (self._pairs[span] % self.order).tolist()
        return Counter(dict(zip(opponents, self._counts[span].tolist(), strict=True)))


def _usual_spellings(
    alike: list[Likeness], names: list[str], meetings: _Meetings, progress: Progress
) -> dict[int, int]:
    """For each rarer spelling, the one under which its player has most games.

    Games fit together if the names never met, and between them met nobody more often than the
    pair that met most. For names with the same letters, the first is enough.
    """
    groups: dict[int, list[int]] = {}
    for one, other, is_faint in alike:
        progress(None, "Comparing names")
        group = sorted({*groups.get(one, [one]), *groups.get(other, [other])})
        games = sum(map(meetings.of, group), Counter[int]())
        if any(vertex in games for vertex in group):
            continue
        has_same_letters = loose(names[one]) == loose(names[other])
        if max(games.values(), default=0) > meetings.most and not has_same_letters:
            continue
        if is_faint and 3 * len(games) < 2 * (meetings.order - len(group)):
            continue  # with so few games, any two would fit
        groups |= dict.fromkeys(group, group)
    usual = {
        vertex: max(group, key=lambda member: meetings.of(member).total())
        for vertex, group in groups.items()
    }
    return {rare: common for rare, common in usual.items() if rare != common}
