"""Vertices as discs, with what they show and the rings that point them out."""

from collections.abc import Sequence
from typing import NamedTuple

from tis_gui.core.basics.notation import signed
from tis_gui.core.graphs.sketch import Sketch
from tis_gui.core.graphs.tournament import Array, default_names
from tis_gui.documents.arrangement import Arrangement, VertexCaption
from tis_gui.render.figures.figure import Layer, Node, Pen, Shape, disc, text_width, whole_name
from tis_gui.render.figures.look import Focus, Look, ink_on
from tis_gui.render.views.colours import vertex_colours
from tis_gui.render.views.legend import LegendEntry, disc_key
from tis_gui.replay.frame import Frame

_LEAST_UNDER_SIZE = 7


class DiscTexts(NamedTuple):
    """What each disc shows, how wide the widest of all steps is at size 1, and the names beside."""

    inside: list[str]
    widest: float
    meaning: str
    outside: list[str]
    under: Sequence[str] = ()
    """A second line in each disc, where there is room. It is about the target."""
    under_meaning: str = ""


def caption_in_effect(frame: Frame, arrangement: Arrangement) -> VertexCaption:
    if arrangement.caption and arrangement.caption != VertexCaption.NEED:
        return arrangement.caption
    if frame.needs:
        return VertexCaption.NEED
    return VertexCaption(frame.measure)


def wins_and_targets(sketch: Sketch) -> list[tuple[int, int]]:
    """For each vertex, the wins that it has and the wins that it must end with."""
    scores = sketch.graph.scores
    return [(wins, wins + need) for wins, need in zip(scores, sketch.needs, strict=True)]


def disc_texts(frame: Frame, look: Look) -> DiscTexts:
    order = frame.graph.order
    wanted = caption_in_effect(frame, look.arrangement)
    names = [whole_name(frame.label(vertex)) for vertex in range(order)]
    outside = names if look.labels else []
    bold = look.palette.in_colour
    if wanted == VertexCaption.NOTHING:
        return DiscTexts([], 1, "", [])
    if wanted == VertexCaption.NAME:
        widest = max(text_width(name, 1, bold) for name in names)
        return DiscTexts(names, widest, "", []) if widest < 2.3 else DiscTexts([], 1, "", names)
    if wanted == VertexCaption.NEED and frame.sketch_status:
        return _exercise_texts(frame.sketch_status.sketch, look, outside)
    if wanted == VertexCaption.SCORE:
        texts = [str(score) for score in frame.scores.tolist()]
        longest = str(order - 1)
    else:
        texts = [signed(imbalance) for imbalance in frame.imbalances.tolist()]
        largest = order - 1 if frame.sketch_status else int(abs(frame.colouring).max())
        longest = signed(-max(largest, 1))
    goes_on = frame.sketch_status.sketch.open_count if frame.sketch_status else not frame.is_final
    meaning = f"number: {wanted}" + (" so far" if goes_on else "")
    shown = DiscTexts(texts, text_width(longest, 1, bold), meaning, outside)
    if frame.is_final or wanted != frame.measure:
        return shown
    under = [
        "✓" if value == target else f"of {frame.value_text(target)}"
        for value, target in zip(frame.values.tolist(), frame.targets.tolist(), strict=True)
    ]
    return shown._replace(under=under, under_meaning=f"{wanted} so far, and target (✓ if met)")


def _exercise_texts(sketch: Sketch, look: Look, outside: list[str]) -> DiscTexts:
    """Such as “3 of 2 wins”. A tick is for a vertex that has played all and met its target."""
    counts = wins_and_targets(sketch)
    is_short = max(target for _, target in counts) < 10 and not look.least_text
    texts = [f"{wins} of {target}" if is_short else f"{wins}/{target}" for wins, target in counts]
    under = [
        "✓" if wins == target and not games.any() else "wins"
        for (wins, target), games in zip(counts, sketch.open_pairs, strict=True)
    ]
    widest = max(text_width(text, 1, look.palette.in_colour) for text in texts)
    meaning = "wins so far, out of those it needs"
    return DiscTexts(texts, widest, f"number: {meaning}", outside, under, meaning)


def radius_for(captions: DiscTexts, look: Look) -> float:
    """The least radius at which the captions are legible."""
    return look.least_text * max(captions.widest / 1.8, 0.8) if captions.inside else 0


def discs(
    frame: Frame,
    look: Look,
    focus: Focus,
    captions: DiscTexts,
    points: Array,
    radius: float,
    fills: dict[int, str] | None = None,
) -> tuple[list[Shape], list[LegendEntry]]:
    """The vertices so far, with their rings and their legend. `fills` replace their colours."""
    palette, present = look.palette, list(range(frame.present))
    size = int(min(0.8 * radius, 1.8 * radius / captions.widest) + 0.01)
    size = max(size, look.least_text) if radius >= radius_for(captions, look) - 0.01 else 0
    texts = captions.inside if size >= 6 else []
    under_size = max(int(0.53 * radius), look.least_text)
    has_under = bool(texts and captions.under) and _LEAST_UNDER_SIZE <= under_size <= 0.55 * radius
    if has_under:
        size = min(size, max(int(0.7 * radius), look.least_text))
        widest = max(text_width(text, 1) for text in captions.under)
        under_size = min(under_size, int(1.5 * radius / widest))
    if focus.spotlight:
        lit = set(focus.spotlight.vertices.tolist())
    elif frame.sketch_status:
        lit = set(frame.named.tolist())
    else:
        lit = set(focus.pair or (frame.named.tolist() if focus.vertex is None else ()))
    dimmed = set(present) - lit if focus.spotlight else set()
    if focus.spotlight and not dimmed:
        lit = set()

    def added_look(colour: str) -> tuple[str, Pen]:
        if palette.in_colour:
            return palette.ground, Pen(palette.line(colour), 0.14 * radius)
        return palette.tint(palette.ink, 0.16), _outline(look)

    def nodes() -> list[Shape]:
        names = default_names(frame.graph.order, frame.graph.added)
        shapes: list[Shape] = []
        for vertex, colour in zip(present, vertex_colours(frame, palette, present), strict=True):
            colour = fills[vertex] if fills else colour
            colour = palette.tint(colour, 0.35) if vertex in dimmed else colour
            style, (fill, pen) = "added vertex", added_look(colour)
            if vertex < frame.classes.first_added:
                style = "vertex"
                fill, pen = (
                    (colour, Pen(palette.line(colour), 1))
                    if palette.in_colour
                    else (palette.ground, _outline(look))
                )
            if fills and not palette.in_colour:
                fill = colour
            x, y = points[vertex].tolist()
            text = texts[vertex] if texts else ""
            shapes.append(
                Node(
                    names[vertex],
                    style,
                    x,
                    y,
                    radius,
                    fill,
                    pen,
                    text,
                    size,
                    ink_on(fill),
                    palette.in_colour,
                    captions.under[vertex] if has_under else "",
                    under_size,
                )
            )
        return shapes

    is_proof = frame.sketch_status and frame.sketch_status.proof and not focus.spotlight
    light = palette.bad if is_proof else palette.accent
    marked = look.arrangement.marked_vertices.intersection(present)
    width = min(0.16 * radius + 0.4, 3) * (1 if palette.in_colour else 0.7)
    shapes: list[Shape] = [
        disc(
            points[vertex, 0],
            points[vertex, 1],
            radius + 0.9 * width + 0.6,
            None,
            Pen(colour, width),
        )
        for members, colour in (
            (marked, palette.marked),
            (lit, light),
            ({focus.vertex, focus.winner}, palette.ink),
        )
        for vertex in present
        if vertex in members
    ]
    shapes.append(Layer(("discs", frame, look, radius, points.tobytes(), dimmed, fills), nodes))
    entries = []
    if frame.present > frame.classes.first_added:
        fill, pen = added_look(palette.arc)
        entries.append(
            LegendEntry("added vertex", disc_key(fill, pen._replace(width=min(pen.width, 1.6))))
        )
    if marked:
        entries.append(LegendEntry("marked vertex", disc_key(None, Pen(palette.marked, 2))))
    if lit:
        entries.append(LegendEntry("named in the text", disc_key(None, Pen(light, 2))))
    if has_under:
        entries.append(LegendEntry(captions.under_meaning))
    elif texts and captions.meaning:
        entries.append(LegendEntry(captions.meaning))
    elif palette.in_colour and frame.colouring.any() and not fills:
        entries.append(LegendEntry("above average", disc_key(palette.wins, Pen(palette.wins))))
        entries.append(LegendEntry("below average", disc_key(palette.losses, Pen(palette.losses))))
    return shapes, entries


def _outline(look: Look) -> Pen:
    return Pen(look.palette.ink, max(1, look.least_text / 14))
