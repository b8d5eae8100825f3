"""Vertices as discs, with what they show and the rings that point them out."""

from typing import NamedTuple

from tis_gui.core.basics.notation import number, signed
from tis_gui.core.graphs.sketch import Sketch
from tis_gui.core.graphs.tournament import Array, default_names
from tis_gui.documents.arrangement import Arrangement, VertexCaption
from tis_gui.render.figures.figure import Layer, Node, Pen, Shape, disc, text_width, whole_name
from tis_gui.render.figures.look import Focus, Look, ink_on
from tis_gui.render.views.colours import vertex_colours
from tis_gui.render.views.legend import LegendEntry, disc_key
from tis_gui.replay.frame import Frame


class DiscTexts(NamedTuple):
    """What each disc shows, how wide the widest of all steps is at size 1, and the names beside."""

    inside: list[str]
    widest: float
    meaning: str
    outside: list[str]


def caption_in_effect(frame: Frame, arrangement: Arrangement) -> VertexCaption:
    if arrangement.caption and arrangement.caption != VertexCaption.NEED:
        return arrangement.caption
    sketch = frame.sketch_status and frame.sketch_status.sketch
    if sketch and sketch.targets and (sketch.open_count or any(sketch.needs)):
        return VertexCaption.NEED
    return VertexCaption(frame.measure)


def need_texts(sketch: Sketch) -> list[str]:
    """A tick for a vertex that has played all its games and is on its target."""
    return [
        number(need) if need or games.any() else "✓"
        for need, games in zip(sketch.needs, sketch.open_pairs, strict=True)
    ]


def disc_texts(frame: Frame, look: Look) -> DiscTexts:
    order, wanted = frame.graph.order, caption_in_effect(frame, look.arrangement)
    names = [whole_name(frame.label(vertex)) for vertex in range(order)]
    outside, bold = (names if look.labels else []), look.palette.in_colour
    if wanted == VertexCaption.NOTHING:
        return DiscTexts([], 1, "", [])
    if wanted == VertexCaption.NAME:
        widest = max(text_width(name, 1, bold) for name in names)
        return DiscTexts(names, widest, "", []) if widest < 2.3 else DiscTexts([], 1, "", names)
    if wanted == VertexCaption.NEED and frame.sketch_status:
        widest = text_width(signed(-order), 1, bold)
        sketch = frame.sketch_status.sketch
        surplus = ", or too many if negative" if min(sketch.needs, default=0) < 0 else ""
        return DiscTexts(need_texts(sketch), widest, f"number: wins still needed{surplus}", outside)
    if wanted == VertexCaption.SCORE:
        texts, longest = list(map(str, frame.scores.tolist())), str(order - 1)
    else:
        texts = list(map(signed, frame.imbalances.tolist()))
        longest = signed(
            -max(order - 1 if frame.sketch_status else int(abs(frame.colouring).max()), 1)
        )
    goes_on = frame.sketch_status.sketch.open_count if frame.sketch_status else not frame.is_final
    meaning = f"number: {wanted}" + (" so far" if goes_on else "")
    return DiscTexts(texts, text_width(longest, 1, bold), meaning, outside)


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
            return palette.ground, Pen(colour, 0.14 * radius)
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
                    (colour, Pen(colour, 1))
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
    if texts and captions.meaning:
        entries.append(LegendEntry(captions.meaning))
    elif palette.in_colour and frame.colouring.any() and not fills:
        entries.append(LegendEntry("above average", disc_key(palette.wins, Pen(palette.wins))))
        entries.append(LegendEntry("below average", disc_key(palette.losses, Pen(palette.losses))))
    return shapes, entries


def _outline(look: Look) -> Pen:
    return Pen(look.palette.ink, max(1, look.least_text / 14))
