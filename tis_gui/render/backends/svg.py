"""A figure as SVG that a person can edit: named groups, real text, and no nested transforms.

A group carries the look of its members as attributes. Every editor reads those, a style sheet can
overrule them, and two figures in one page cannot restyle each other.
"""

from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import groupby

from tis_gui.core.graphs.tournament import Array
from tis_gui.render.backends.markup import Element, as_xml, descendants, element
from tis_gui.render.figures.figure import (
    BASELINE,
    CENTRE,
    DASHES,
    FONT_FAMILIES,
    LEFT,
    RIGHT,
    Arrows,
    Box,
    Cells,
    Figure,
    Lines,
    Node,
    Outline,
    Pen,
    Placed,
    Shape,
    Text,
    without_layers,
)

_ANCHORS = {LEFT: "start", CENTRE: "middle", RIGHT: "end"}
_MM_PER_POINT = 25.4 / 72


def svg_document(
    figure: Figure, title: str, description: str, ground: str | None, points: float | None = None
) -> str:
    """It is `points` wide, or else has a pixel for each unit."""
    root = svg_element(figure)
    about = [element("title", title), element("desc", description or title)]
    if ground:
        width = _decimal(figure.width)
        height = _decimal(figure.height)
        about.append(element("rect", id="background", width=width, height=height, fill=ground))
    root.children[:0] = about
    scale = points * _MM_PER_POINT / figure.width if points else 1
    unit = "mm" if points else ""
    root.attributes.update(
        {
            "xmlns": "http://www.w3.org/2000/svg",
            "width": _decimal(figure.width * scale) + unit,
            "height": _decimal(figure.height * scale) + unit,
            "role": "img",
            "font-family": ", ".join(FONT_FAMILIES),
            "stroke-linejoin": "round",
            "xml:space": "preserve",
        }
    )
    _name_groups(root)
    return as_xml(root) + "\n"


def svg_element(figure: Figure) -> Element:
    """The shapes alone. A vertex has an id such as v1, and an arc one such as v1-v2."""
    box = f"0 0 {_decimal(figure.width)} {_decimal(figure.height)}"
    return element("svg", *_Writer(0, 0, 1).elements(without_layers(figure).shapes), viewBox=box)


def _name_groups(root: Element) -> None:
    """Editors list groups by their ids, which must differ."""
    seen: Counter[str] = Counter()
    for node in descendants(root):
        name = node.attributes.get("id") or node.attributes.get("class")
        if name and node.tag == "g":
            seen[name] += 1
            node.attributes["id"] = name if seen[name] == 1 else f"{name}-{seen[name]}"


def _decimal(value: float, digits: int = 1) -> str:
    return f"{value:z.{digits}f}".rstrip("0").rstrip(".")


def _class_name(style: str) -> str:
    return style.replace(" ", "-")


def _kind(shape: Shape) -> object:
    """Neighbours of one kind share a group. Colours play no part, so all themes group alike."""
    if isinstance(shape, Text):
        return shape.size, shape.bold, shape.anchor
    return type(shape)


class _Writer:
    """For a figure whose origin is at (left, top) of the whole."""

    def __init__(self, left: float, top: float, scale: float) -> None:
        self._left = left
        self._top = top
        self._scale = scale

    def _x(self, x: float) -> str:
        return _decimal(self._left + x * self._scale)

    def _y(self, y: float) -> str:
        return _decimal(self._top + y * self._scale)

    def _length(self, units: float) -> str:
        return _decimal(units * self._scale, 2)

    def _points(self, points: Array) -> str:
        pairs = points.reshape(-1, 2).tolist()
        return " ".join(f"{self._x(x)} {self._y(y)}" for x, y in pairs)

    def _paint(self, fill: str | None, pen: Pen | None) -> dict[str, str]:
        paint = {"fill": fill or "none"}
        if pen:
            paint |= {"stroke": pen.colour, "stroke-width": self._length(pen.width)}
            if pen.dash != "solid":
                paint["stroke-dasharray"] = " ".join(map(self._length, DASHES[pen.dash]))
            if pen.rounded:
                paint["stroke-linecap"] = "round"
        return paint

    def elements(self, shapes: list[Shape]) -> list[Element]:
        made: list[Element] = []
        for _, group in groupby(shapes, _kind):
            alike = list(group)
            if texts := [shape for shape in alike if isinstance(shape, Text) and shape.text]:
                made.append(self._labels(texts))
            elif nodes := [shape for shape in alike if isinstance(shape, Node)]:
                made.append(self._vertices(nodes))
            else:
                made += [one for shape in alike for one in self._shape(shape)]
        return made

    def _shape(self, shape: Shape) -> list[Element]:
        match shape:
            case Box():
                return [self._box(shape)]
            case Outline(points, fill, pen):
                tag = "polygon" if fill else "polyline"
                return [element(tag, points=self._points(points), **self._paint(fill, pen))]
            case Lines(segments, pen) if len(segments):
                path = "".join(f"M{self._points(segment)}" for segment in segments)
                return [element("path", d=path, **self._paint(None, pen))]
            case Arrows() if len(shape.segments):
                return [self._arrows(shape)]
            case Cells():
                return [self._cells(shape)]
            case Placed(figure, x, y, scale):
                left = self._left + x * self._scale
                top = self._top + y * self._scale
                inner = _Writer(left, top, scale * self._scale).elements(figure.shapes)
                return [element("g", *inner, class_=figure.name)] if figure.name else inner
        return []

    def _box(self, box: Box) -> Element:
        x, y, width, height, fill, pen, radius = box
        shape: Callable[..., Element]
        if 2 * radius == width == height:
            shape = partial(self._circle, x + radius, y + radius, radius)
        else:
            shape = partial(
                element,
                "rect",
                x=self._x(min(x, x + width)),
                y=self._y(min(y, y + height)),
                width=self._length(abs(width)),
                height=self._length(abs(height)),
                rx=self._length(radius) if radius else None,
            )
        return shape(**self._paint(fill, pen))

    def _circle(self, x: float, y: float, radius: float, **paint: str) -> Element:
        return element("circle", cx=self._x(x), cy=self._y(y), r=self._length(radius), **paint)

    def _font(self, text: Text) -> dict[str, str]:
        font = {"font-size": self._length(max(text.size, 1))}
        if text.bold:
            font["font-weight"] = "bold"
        return font

    def _text(self, text: Text, **font: str) -> Element:
        turn = None
        if text.angle:
            turn = f"rotate({_decimal(text.angle)} {self._x(text.x)} {self._y(text.y)})"
        x = self._x(text.x)
        y = self._y(text.y + BASELINE * text.size)
        return element("text", text.text, x=x, y=y, transform=turn, fill=text.colour, **font)

    def _labels(self, texts: list[Text]) -> Element:
        anchor = _ANCHORS[texts[0].anchor]
        lines = map(self._text, texts)
        return element("g", *lines, class_="labels", text_anchor=anchor, **self._font(texts[0]))

    def _vertices(self, nodes: list[Node]) -> Element:
        vertices = []
        for node in nodes:
            disc = self._circle(node.x, node.y, node.radius, **self._paint(node.fill, node.pen))
            lines = [self._text(text, **self._font(text)) for text in node.lines() if text.text]
            style = _class_name(node.style)
            vertices.append(element("g", disc, *lines, id=node.name, class_=style))
        return element("g", *vertices, class_="vertices", text_anchor="middle")

    def _arrows(self, arrows: Arrows) -> Element:
        """The heads take the group's fill, and the lines its stroke."""
        heads = arrows.heads()
        arcs = []
        for index, segment in enumerate(arrows.segments):
            if arrows.bows is None:
                parts = [element("path", d=f"M{self._points(segment)}")]
            else:
                controls = segment.reshape(2, 2) + arrows.bows[index]
                start, middle, stop = map(self._points, (segment[:2], controls, segment[2:]))
                parts = [element("path", d=f"M{start}C{middle} {stop}", fill="none")]
            if arrows.head:
                parts.append(element("path", d=f"M{self._points(heads[index])}z", stroke="none"))
            name = "-".join(arrows.ends[index]) if arrows.ends else None
            arcs.append(element("g", *parts, id=name))
        paint = self._paint(arrows.pen.colour, arrows.pen)
        return element("g", *arcs, class_=_class_name(arrows.style), **paint)

    def _cells(self, cells: Cells) -> Element:
        """Measured in cells, each run is a short stroke. One path for a colour leaves no seams."""
        rows, columns = cells.codes.shape
        in_cells = cells._replace(x=0, y=0, width=columns, height=rows)
        paths = []
        for code, colour in enumerate(cells.colours[1:], 1):
            runs = "".join(f"M{x:g} {y + 0.5:g}h{run:g}" for x, y, run, _ in in_cells.runs(code))
            if runs:
                paths.append(element("path", d=runs, stroke=colour))
        across = _decimal(cells.width * self._scale / columns, 4)
        down = _decimal(cells.height * self._scale / rows, 4)
        place = f"translate({self._x(cells.x)} {self._y(cells.y)}) scale({across} {down})"
        return element("g", *paths, class_="cells", transform=place, fill="none")
