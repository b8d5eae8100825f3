"""The chart of each step, and the close-up of Add Arcs, in words."""

from itertools import accumulate

import numpy as np

from tis_gui.core.basics.notation import blocks_text, counted, length_of, signed, sum_text
from tis_gui.core.constructions.add_arcs import AddArcsStep
from tis_gui.core.constructions.moves import Elements, PrefixSums, SharedPower
from tis_gui.core.constructions.pair_table import PairTable
from tis_gui.core.constructions.vertex_games import VertexGames
from tis_gui.core.numbers.equal_sums import EqualSums
from tis_gui.core.numbers.least_order import OrdersTried
from tis_gui.render.charts.number_charts import brief
from tis_gui.render.descriptions.graphs import values_description
from tis_gui.render.descriptions.lists import MOST_NAMED, sentences, some_of
from tis_gui.replay.adding import Opponents, games_of
from tis_gui.replay.frame import Frame

_MOST_POINTS = 6


def chart_description(frame: Frame) -> str:
    """Its cases are those of `scene.chart_figure`."""
    match frame.step.numbers:
        case Elements() as elements:
            return _elements(elements)
        case PrefixSums() as plot:
            return _prefix_sums(plot)
        case EqualSums() as sums:
            return equal_sums_description(sums)
        case SharedPower() as shared:
            return _shared_power(shared)
        case OrdersTried() as orders:
            return _orders(orders)
        case VertexGames() as turn:
            return _turn(frame, turn)
        case (PairTable() as table) | AddArcsStep(table):
            return _table(frame, table)
    return sentences("A bar for each value", values_description(frame))


def _elements(elements: Elements) -> str:
    values = elements.values
    if elements.by == "sign":
        groups = {
            "Positive": [value for value in values if value > 0],
            "Negative": [value for value in values if value < 0],
        }
    else:
        groups = {
            "Even": [value for value in values if value % 2 == 0],
            "Odd": [value for value in values if value % 2],
        }
    parts = [f"{name}: {some_of(members, brief) or 'none'}" for name, members in groups.items()]
    has_zero = elements.by == "sign" and 0 in values
    return sentences(*parts, "There is also 0" if has_zero else "")


def _prefix_sums(plot: PrefixSums) -> str:
    """Between the ends of its blocks the total is a straight line, so the ends say it all."""
    blocks = plot.blocks
    if not blocks:
        return ""
    n = length_of(blocks)
    ends = list(accumulate(count for _, count in blocks))

    def point(j: int) -> str:
        starts = (0, *ends)
        total = sum(
            value * min(max(j - start, 0), count)
            for (value, count), start in zip(blocks, starts, strict=False)
        )
        limit = j * (j - 1) // 2 if plot.of_scores else j * (n - j)
        return f"j = {brief(j)} the total is {brief(total)} and the limit {brief(limit)}"

    if plot.of_scores:
        what = "the j lowest scores, which must reach their games with each other"
    else:
        what = "the j highest imbalances, which must not pass their games against the rest"
    shown = ends if len(ends) <= _MOST_POINTS else [*ends[: _MOST_POINTS - 1], n]
    return sentences(
        f"A plot for {blocks_text(blocks)} of the total of {what}",
        *(f"At {point(j)}" for j in shown if j != plot.failure),
        f"It fails: at {point(plot.failure)}" if plot.failure else "",
        "At the last j, the two must be equal",
    )


def equal_sums_description(sums: EqualSums) -> str:
    if not sums.ys:
        return "0 on its own is a zero sum with one term."
    negative = tuple((-value, count) for value, count in sums.ys)
    return sentences(
        f"Two bars of length {sums.total:,}",
        f"One is {sum_text(sums.xs)}, and the other is {sum_text(negative)}",
        f"They cancel, with {counted(sum(sums.lengths), 'term')} in all",
    )


def _shared_power(shared: SharedPower) -> str:
    def product(value: int) -> str:
        return f"{brief(value)} = {brief(value // shared.power)} × {brief(shared.power)}"

    return f"Each is an odd number times {brief(shared.power)}: {some_of(shared.values, product)}."


def _orders(orders: OrdersTried) -> str:
    lowest, _, found = orders
    too_few = f"Orders below {lowest:,} have too few vertices" if lowest > 1 else ""
    if found is None:
        return sentences(too_few, f"From {lowest:,} on, the question is still open")
    no_fit = f"No repeats fit any other order below {found:,}" if found > lowest else ""
    return sentences(too_few, no_fit, f"The smallest order is {found:,}")


def _turn(frame: Frame, turn: VertexGames) -> str:
    name = frame.short_label(turn.vertex)
    signs = turn.signs()
    if not signs.any():
        return f"{name} has no game left to play."
    first = turn.vertex + 1
    later = slice(first, turn.order)
    gained = (signs < 0) if frame.run.of_scores else -signs
    needs = frame.targets[later] - frame.values[later] + gained

    def with_need(place: int) -> str:
        return f"{frame.short_label(first + place)} ({frame.value_text(int(needs[place]))})"

    outcomes = {1: f"{name} beats", -1: f"{name} loses to", 0: f"{name} skips its partner"}
    what = "wins" if frame.run.of_scores else "imbalance"
    return sentences(
        f"A bar for each later vertex, with the {what} that it still needed before {name} played",
        *(
            f"{words} {some_of(places, with_need)}"
            for sign, words in outcomes.items()
            if (places := np.flatnonzero(signs == sign).tolist())
        ),
    )


def _table(frame: Frame, table: PairTable) -> str:
    def row(u: int) -> str:
        name = frame.short_label(table.n + u)
        pairs = np.flatnonzero(table.cells[u]).tolist()
        if not pairs:
            return f"{name} has 0 in every column"
        columns = some_of(pairs, lambda pair: f"{pair + 1:,}")
        cell = signed(int(table.cells[u, pairs[0]]))
        which = "column" if len(pairs) == 1 else "columns"
        return f"{name} has {cell} in {which} {columns}, for a sum of {signed(table.targets[u])}"

    rows = len(table.targets)
    left_out = max(rows - MOST_NAMED, 0)
    first_pair = f"{frame.short_label(0)} and {frame.short_label(1)}"
    return sentences(
        f"A table with a row for each of {counted(rows, 'new vertex', 'new vertices')}, and a "
        f"column for each of {counted(table.pairs, 'pair')}, starting with {first_pair}",
        *map(row, range(rows - left_out)),
        f"It has {counted(left_out, 'more row')}" if left_out else "",
        "The other cells of these rows are 0, and each column adds up to 0",
    )


def close_up_description(frame: Frame, table: PairTable, pair: int) -> str:
    games = games_of(frame, table, pair)
    v, partner = map(frame.short_label, games.partners)
    start = f"Pair {pair + 1:,} of {table.pairs:,} is {v} and {partner}"
    if games.joined_at > frame.index:
        return sentences(start, "They have not met")
    played = [one for one in games.opponents if one.joined_at <= frame.index]

    def outcome(one: Opponents) -> str:
        who = some_of(one.vertices, frame.short_label, 3)
        beats, loses = ("beats", "loses to") if len(one.vertices) == 1 else ("beat", "lose to")
        return {
            (-1, -1): f"{who} {beats} both",
            (1, 1): f"{who} {loses} both",
            (-1, 1): f"{who} {beats} {v} and {loses} {partner}",
            (1, -1): f"{who} {loses} {v} and {beats} {partner}",
        }[one.gains]

    v_change = 1 + sum(len(one.vertices) * one.gains[0] for one in played)
    partner_change = -1 + sum(len(one.vertices) * one.gains[1] for one in played)
    return sentences(
        start,
        f"{v} beats {partner}",
        *map(outcome, played),
        f"The change of imbalance is {signed(v_change)} for {v}, and {signed(partner_change)} "
        f"for {partner}",
    )
