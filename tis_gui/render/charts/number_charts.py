"""Pictures of the ideas that are about numbers alone: checks, prefix sums, equal sums, orders."""

from decimal import Decimal
from itertools import accumulate, pairwise
from math import copysign

import numpy as np

from tis_gui.core.basics.notation import Blocks, counted, number, superscript
from tis_gui.core.constructions.moves import Elements, PrefixSums, SharedPower
from tis_gui.core.numbers.equal_sums import EqualSums
from tis_gui.core.numbers.least_order import OrdersTried
from tis_gui.lesson.sentence import repeats_remark
from tis_gui.render.figures.figure import (
    LEFT,
    RIGHT,
    Box,
    Outline,
    Pen,
    Shape,
    Text,
    disc,
    line,
    text_width,
    wrapped,
)
from tis_gui.render.figures.look import Palette, ink_on
from tis_gui.render.views.legend import heading

_MOST_BLOCKS = 300


def brief(value: int) -> str:
    """A number that fits in a chart.

    >>> brief(-(10**20))
    '−1.00×10²⁰'
    """
    if abs(value) < 10**12:
        return number(value)
    mantissa, _, exponent = f"{Decimal(value):.2e}".partition("e+")
    return f"{mantissa.replace('-', '−')}×10{superscript(exponent)}"


def labelled_box(
    x: float,
    y: float,
    width: float,
    height: float,
    fill: str,
    text: str,
    size: int,
    palette: Palette,
) -> list[Shape]:
    """A box with as large a label as fits in it, or none."""
    shapes: list[Shape] = [
        Box(x, y, width, height, fill, Pen(palette.line(fill)), min(4, width / 4))
    ]
    size = int(min(size, (width - 3) / text_width(text or " ", 1, True)))
    if text and size >= 8:
        shapes.append(Text(x + width / 2, y + height / 2, text, size, ink_on(fill), bold=True))
    return shapes


def elements_chart(
    elements: Elements, width: float, height: float, palette: Palette
) -> list[Shape]:
    values = elements.values
    if elements.by == "sign":
        groups = {
            "positive": [v for v in values if v > 0],
            "negative": [v for v in values if v < 0],
        }
        if 0 in values:
            groups = {"positive": groups["positive"], "zero": [0], "negative": groups["negative"]}
    else:
        groups = {"even": [v for v in values if v % 2 == 0], "odd": [v for v in values if v % 2]}
    pitch = min(96, height / len(groups))
    widest = max((text_width(brief(v), 22, True) for v in values[:1] + values[-1:]), default=0)
    chip = min(max(widest + 22, 60), width - 150)
    room = max(int((width - 150) // (chip + 10)), 1)
    left = (width - 120 - min(max(map(len, groups.values())) or 1, room) * (chip + 10)) / 2 + 120
    shapes: list[Shape] = []
    for row, (name, members) in enumerate(groups.items()):
        y = height / 2 + (row - (len(groups) - 1) / 2) * pitch
        shapes.append(Text(left - 22, y, name, 20, palette.ink, RIGHT))
        shown = members if len(members) <= room else members[: room - 1]
        for place, value in enumerate(shown):
            fill = palette.of_imbalance(value, values[0], values[-1])
            shapes += labelled_box(
                left + place * (chip + 10), y - 27, chip, 54, fill, brief(value), 22, palette
            )
        if len(shown) < len(members) or not members:
            x = left + len(shown) * (chip + 10)
            shapes.append(Text(x, y, "…" if members else "none", 20, palette.muted, LEFT))
    return shapes


def prefix_sum_chart(
    plot: PrefixSums, width: float, height: float, palette: Palette
) -> list[Shape]:
    blocks, of_scores, failure = plot
    if not blocks:
        return []
    ends = [0, *accumulate(count for _, count in blocks)]
    totals = [0, *accumulate(value * count for value, count in blocks)]
    n = ends[-1]

    def bound(j: float) -> float:
        return j * (j - 1) / 2 if of_scores else j * (n - j)

    def prefix(j: int) -> int:
        block = next(i for i, end in enumerate(ends[1:]) if end >= j)
        return totals[block] + (j - ends[block]) * blocks[block][0]

    high = max(float(max(totals)), bound(n), bound(n / 2), 1)
    low = float(min(totals))
    levels = sorted({0, round(high)} | ({round(low)} if -low > 0.08 * high else set()))
    left = max(text_width(brief(level), 13) for level in levels) + 16
    right, top, bottom = width - 18, 80.0, height - 76

    def x_of(j: float) -> float:
        return left + (right - left) * (j / n)

    def y_of(total: float) -> float:
        return bottom - (bottom - top) * ((total - low) / (high - low))

    curve = np.array([(x_of(n * t), y_of(max(bound(n * t), 0))) for t in np.linspace(0, 1, 81)])
    beyond = top if of_scores else bottom
    allowed = np.concatenate([curve, [(right, beyond), (left, beyond)]])
    stride = len(blocks) // _MOST_BLOCKS + 1
    kept = [*range(0, len(blocks), stride), len(blocks)]
    sums = np.array([(x_of(ends[i]), y_of(totals[i])) for i in kept])
    bound_pen, sum_pen = Pen(palette.muted, 1.6, "dashed"), Pen(palette.accent, 3)
    shapes: list[Shape] = [Outline(allowed, palette.wash(palette.good))]
    for level in levels:
        if level == 0 or abs(y_of(level) - y_of(0)) > 16:
            shapes.append(Text(left - 8, y_of(level), brief(level), 13, palette.muted, RIGHT))
    shapes.append(line(left, y_of(0), right, y_of(0), Pen(palette.line(palette.arc, 0))))
    shapes += [Outline(curve, None, bound_pen), Outline(sums, None, sum_pen)]
    if n <= 40:
        shapes += [disc(x_of(j), y_of(prefix(j)), 4.5, palette.accent) for j in range(1, n + 1)]
    keys = zip((16, 38), (sum_pen, bound_pen), _keys(n, of_scores), strict=True)
    for key_y, pen, text in keys:
        shapes.append(line(left, key_y, left + 28, key_y, pen))
        size = _size_to_fit(text, width - left - 40)
        shapes.append(Text(left + 36, key_y, text, size, palette.ink, LEFT))

    # One group is worked out, to show how to read the rest: the one that fails, or a closest call.
    slack = {
        end: abs(_games(end, n, of_scores) - total)
        for end, total in zip(ends[1:-1], totals[1:-1], strict=True)
    }
    closest = min(slack, key=slack.__getitem__, default=n // 2)
    if j := failure or closest:
        colour = palette.bad if failure else palette.good
        x = x_of(j)
        y = y_of(prefix(j))
        gap = y_of(bound(j)) - y
        if abs(gap) > 9:  # from the ring to the limit
            shapes.append(line(x, y + copysign(9, gap), x, y + gap, Pen(colour, 2.5)))
        shapes.append(disc(x, y, 9, None, Pen(colour, 2.5)))
        text = _worked_group(j, prefix(j), n, plot)
        size = _size_to_fit(text, width - left - 4)
        shapes.append(Text(left, 62, text, size, colour, LEFT, True))

    highest, lowest = max(blocks)[0], min(blocks)[0]
    for start, stop in pairwise(kept):
        value, count = blocks[start]
        text = brief(value) + (superscript(f"({count})") if 1 < count < 10**12 else "")
        x, length = x_of(ends[start]), x_of(ends[stop]) - x_of(ends[start])
        fill = palette.of_imbalance(value, highest, lowest)
        shapes += labelled_box(
            x,
            bottom + 14,
            max(length - 2, length / 2),
            36,
            fill,
            text if stride == 1 else "",
            18,
            palette,
        )
    remark = str(repeats_remark(blocks)) if n < 10**9 and len(blocks) < 20 else ""
    total = f"{brief(n)} in all"
    shapes.append(heading(f"{total}; {remark}" if remark else total, width, palette, height - 13))
    return shapes


def _games(j: int, n: int, of_scores: bool) -> int:
    """The parabola at j, exactly: the games inside a group, or its games against the rest."""
    return j * (j - 1) // 2 if of_scores else j * (n - j)


def _keys(n: int, of_scores: bool) -> tuple[str, str]:
    if of_scores:
        return "total of the j lowest scores", "limit: their j(j − 1)/2 games with each other"
    limit = f"limit: their j × ({brief(n)} − j) games against the rest"
    return "total of the j highest imbalances", limit


def _worked_group(j: int, total: int, n: int, plot: PrefixSums) -> str:
    limit = brief(_games(j, n, plot.of_scores))
    if not plot.of_scores:
        limit = f"{brief(j)} × {brief(n - j)} = {limit}"
    if not plot.failure:
        sign = "≥" if plot.of_scores else "≤"
    elif j == n:
        sign = "≠"
    else:
        sign = "<" if plot.of_scores else ">"
    mark = "✗" if plot.failure else "✓"
    return f"{mark} at j = {brief(j)}: total {brief(total)} {sign} limit {limit}"


def _size_to_fit(text: str, room: float) -> int:
    return max(int(min(14, room / text_width(text, 1, True))), 1)


def equal_sums_chart(sums: EqualSums, width: float, height: float, palette: Palette) -> list[Shape]:
    terms = sum(sums.lengths)
    title = f"They cancel: {counted(terms, 'term')} in all"
    if not sums.ys:
        title = "0 on its own is a zero sum with one term"
    bar = min((height - 36) / 2, 42)
    captions = [counted(length, "term") for length in sums.lengths]
    left, right = 34.0, width - max(text_width(caption, 14, True) for caption in captions) - 20
    highest, lowest = max(sums.xs)[0], -max(sums.ys, default=(0,))[0]
    shapes: list[Shape] = [heading(title, width, palette)]
    sides = [("+", sums.xs, 1)]
    if sums.ys:
        sides.append(("−", sums.ys, -1))
    for row, (name, side, sign) in enumerate(sides):
        y, x = 28 + row * (bar + 6), left
        shapes.append(Text(left - 10, y + bar / 2, name, 16, palette.ink, RIGHT))
        shapes.append(Text(right + 10, y + bar / 2, captions[row], 14, palette.ink, LEFT, True))
        for value, count, text in _bar_pieces(side, sign, sums.total, right - left):
            length = (right - left) * value * count / sums.total if sums.total else 50
            fill = palette.of_imbalance(sign * value, highest, lowest)
            shapes += labelled_box(x, y, max(length - 2, length / 2), bar, fill, text, 17, palette)
            x += length
    return shapes


def _bar_pieces(side: Blocks, sign: int, total: int, width: float) -> list[tuple[int, int, str]]:
    """One piece for each term, or one for a whole block if its terms would be slivers."""
    pieces = []
    for value, count in side:
        if count == 1 or width * value / total >= text_width(brief(sign * value), 9, True) + 6:
            pieces += [(value, 1, brief(sign * value))] * count
        else:
            pieces.append((value, count, f"{count:,} × ({brief(sign * value)})"))
    return pieces


def shared_power_chart(
    shared: SharedPower, width: float, height: float, palette: Palette
) -> list[Shape]:
    values, power = shared

    def text(value: int) -> str:
        return f"{brief(value)} = {brief(value // power)} × {brief(power)}"

    pitch = max(text_width(text(value), 14, True) for value in (values[0], values[-1])) + 18
    room = max(int(width // (0.8 * pitch)), 2)
    shown = values if len(values) <= room else values[: (room + 1) // 2] + values[-(room // 2) :]
    pitch = min(pitch, width / len(shown))
    more = f" ({len(shown)} of {len(values):,} shown)" if len(shown) < len(values) else ""
    shapes: list[Shape] = [heading(f"An odd number times {brief(power)}{more}", width, palette)]
    for place, value in enumerate(shown):
        x = (width - len(shown) * pitch) / 2 + place * pitch
        fill = palette.of_imbalance(value, values[0], values[-1])
        shapes += labelled_box(x + 2, 28, pitch - 4, 38, fill, text(value), 14, palette)
    moral = "It takes an even number of odd numbers to add up to 0."
    for row, words in enumerate(wrapped(moral, 14, width - 8)[:2]):
        shapes.append(Text(width / 2, 85 + 19 * row, words, 14, palette.ink))
    return shapes


def orders_chart(orders: OrdersTried, width: float, height: float, palette: Palette) -> list[Shape]:
    lowest, _, found = orders
    out = palette.tint(palette.bad, 0.16)
    spans = [(1, lowest - 1, "✗ too few vertices", out)]
    if found is None:
        spans.append((lowest, 0, "? still open", palette.tint(palette.arc, 0.14)))
    else:
        spans.append((lowest, found - 1, "✗ no repeats fit", out))
        spans.append((found, found, "✓ the smallest order", palette.good))
    spans = [span for span in spans if span[1] >= span[0] or span[2][0] == "?"]
    pitch = min(76, (height - 30) / len(spans))
    top = (height - pitch * len(spans)) / 2
    left = max((width - 450) / 2, 4)
    shapes: list[Shape] = [
        heading("Orders, from small to large", width, palette, max(top - 14, 10))
    ]
    for row, (first, last, verdict, fill) in enumerate(spans):
        text = f"{first:,}" + ("" if last == first else f" to {last:,}" if last else " and up")
        y = top + row * pitch + 6
        shapes += labelled_box(left, y, 190, pitch - 12, fill, text, 20, palette)
        size = int(min(16, (width - left - 208) / text_width(verdict, 1)))
        shapes.append(Text(left + 204, y + pitch / 2 - 6, verdict, max(size, 1), palette.ink, LEFT))
    return shapes
