"""A figure as TikZ that a person can edit: named nodes, and colours and styles at the top."""

from math import hypot
from string import ascii_uppercase

from tis_gui.render.backends.tex_text import UNICODE_FONTS, UNICODE_MACRO, UNICODE_MACROS, latex
from tis_gui.render.figures.figure import (
    Arrows,
    Box,
    Cells,
    Figure,
    Layer,
    Lines,
    Node,
    Outline,
    Pen,
    Placed,
    Shape,
    Text,
)

_POINTS = 0.55  # for each unit of a figure, which makes a circle about as wide as a page's text
_TEXT_WIDTH = 340  # points, a little less than LaTeX's article has
_POINTS_PER_CM = 28.4528
_SHORTHANDS = "!\"'*+,-./:;<=>?`|"

# The page is cut to the picture by hand, since the standalone class is not in a basic TeX.
_DOCUMENT = r"""\RequirePackage{fix-cm}
\documentclass{article}
\usepackage{tikz}
%s\newsavebox{\figurebox}
\begin{document}
\begin{lrbox}{\figurebox}
%s\end{lrbox}
\ifdefined\pagewidth \let\pdfpagewidth\pagewidth \let\pdfpageheight\pageheight \fi
\pdfpagewidth=\wd\figurebox
\pdfpageheight=\dimexpr\ht\figurebox+\dp\figurebox\relax
\hoffset=-1in \voffset=-1in
\shipout\box\figurebox
\end{document}
"""
# Nothing in a picture takes a parameter, since a beamer frame would have to be fragile for its #.
_HEAD_STYLES = r"""  head size/.initial=5pt, head at/.initial=0.5,
  head/.pic={\fill[x=\pgfkeysvalueof{/tikz/head size}, y=\pgfkeysvalueof{/tikz/head size}]
    (.5,0) -- (-.5,.36) -- (-.25,0) -- (-.5,-.36) -- cycle;},
  arrowhead/.style={to path={-- (\tikztotarget)
    pic[pos=\pgfkeysvalueof{/tikz/head at}, sloped, allow upside down] {head}}},
"""


def tikz_document(figure: Figure, ground: str | None, points: float | None = None) -> str:
    picture = _picture(figure, ground, points)
    return _DOCUMENT % (UNICODE_FONTS if UNICODE_MACRO in picture else "", picture)


def tikz_picture(figure: Figure, ground: str | None, points: float | None = None) -> str:
    """For somebody's own document, where babel may have made any sign a shorthand."""
    signs = "".join(rf"\catcode{ord(sign)} 12\relax" for sign in _SHORTHANDS)
    return (
        "% Needs only \\usepackage{tikz}. The next line turns off babel's shorthands.\n"
        f"\\begingroup{signs}\\catcode94 7\\relax\\catcode95 8\\relax\n"
        f"{_picture(figure, ground, points)}\\endgroup%\n"
    )


def _picture(figure: Figure, ground: str | None, points: float | None) -> str:
    """The picture is `points` wide, counted as PostScript does, or else at most a page's text."""
    unit = (
        points * 72.27 / 72 / figure.width if points else min(_POINTS, _TEXT_WIDTH / figure.width)
    )
    writer = _Writer(unit)
    writer.at = Placed(figure, -figure.width / 2, -figure.height / 2)
    frame = f"{writer.point(0, figure.height)} rectangle {writer.point(figure.width, 0)}"
    writer.add(figure.shapes)
    under = [f"\\fill[{writer.colour(ground)}] {frame};"] if ground else []
    lines = [f"\\useasboundingbox {frame};", *writer.nodes]
    lines += [r"\pgfdeclarelayer{under}\pgfsetlayers{under,main}", r"\begin{pgfonlayer}{under}"]
    lines += [f"  {line}" for line in under + writer.rest] + [r"\end{pgfonlayer}"]
    colours = [
        f"\\definecolor{{{name}}}{{HTML}}{{{colour[1:].upper()}}}"
        for colour, name in writer.colours.items()
        if name.startswith("tis")
    ]
    styles = "".join(f"  {name}/.style={{{style}}},\n" for name, style in writer.styles.items())
    body = "".join(f"  {line}\n" for line in colours + lines)
    macros = UNICODE_MACROS if UNICODE_MACRO in body else ""
    return (
        f"{macros}\\begin{{tikzpicture}}[\n{_HEAD_STYLES}{styles}]\n{body}\\end{{tikzpicture}}%\n"
    )


def _decimal(value: float, digits: int = 2) -> str:
    return f"{value:z.{digits}f}".rstrip("0").rstrip(".")


class _Writer:
    def __init__(self, unit: float) -> None:
        self._unit, self._cm = unit, unit / _POINTS_PER_CM
        self.at = Placed(Figure(0, 0, []), 0, 0)
        self.colours = {"#000000": "black", "#ffffff": "white"}
        self.styles: dict[str, str] = {}
        self.nodes: list[str] = []
        """Written first, as arcs refer to them; the rest goes on a layer under them."""
        self.rest: list[str] = []

    def point(self, x: float, y: float) -> str:
        _, left, top, scale = self.at
        across, up = (left + x * scale) * self._cm, -(top + y * scale) * self._cm
        return f"({_decimal(across, 3)},{_decimal(up, 3)})"

    def length(self, units: float) -> str:
        return _decimal(units * self.at.scale * self._unit) + "pt"

    def colour(self, colour: str) -> str:
        rounds, letter = divmod(len(self.colours) - 2, 26)
        return self.colours.setdefault(colour, f"tis{ascii_uppercase[letter]}{rounds or ''}")

    def style(self, name: str, definition: str) -> str:
        """The name of a style with this definition, numbered if the plain name is taken."""
        candidate, count = name, 1
        while self.styles.setdefault(candidate, definition) != definition:
            count += 1
            candidate = f"{name} {count}"
        return candidate

    def _tools(self, fill: str | None, pen: Pen | None) -> str:
        options = [f"fill={self.colour(fill)}"] if fill else []
        if pen:
            options += [f"draw={self.colour(pen.colour)}", f"line width={self.length(pen.width)}"]
            if pen.dash != "solid":
                options.append(pen.dash)
            if pen.rounded:
                options.append("line cap=round")
        return ", ".join(options)

    def _font(self, size: int, bold: bool) -> str:
        points = self.length(size)
        weight = r"\bfseries\boldmath" if bold else ""
        return f"inner sep=0pt, font=\\fontsize{{{points}}}{{{points}}}\\selectfont{weight}"

    def add(self, shapes: list[Shape]) -> None:
        for shape in shapes:
            match shape:
                case Text():
                    self._text(shape)
                case Node():
                    self._node(shape)
                case Box(x, y, width, height, fill, pen, radius):
                    if 2 * radius == width == height:
                        centre = self.point(x + radius, y + radius)
                        path = f"{centre} circle[radius={self.length(radius)}]"
                    else:
                        path = f"[rounded corners={self.length(radius)}] " if radius else ""
                        path += f"{self.point(x, y)} rectangle {self.point(x + width, y + height)}"
                    self.rest.append(f"\\path[{self._tools(fill, pen)}] {path};")
                case Outline(points, fill, pen):
                    path = " -- ".join(self.point(x, y) for x, y in points.tolist())
                    if fill:
                        path += " -- cycle"
                    self.rest.append(f"\\path[{self._tools(fill, pen)}] {path};")
                case Lines(segments, pen):
                    style = self.style("rule", self._tools(None, pen))
                    self.rest += [
                        f"\\path[{style}] {self.point(a, b)} -- {self.point(c, d)};"
                        for a, b, c, d in segments.tolist()
                    ]
                case Arrows():
                    self._arrows(shape)
                case Cells():
                    for code, colour in enumerate(shape.colours[1:], 1):
                        boxes = [
                            f"\n    {self.point(x, y)} rectangle {self.point(x + w, y + h)}"
                            for x, y, w, h in shape.runs(code)
                        ]
                        for start in range(0, len(boxes), 200):  # TeX is slow on a long path
                            path = "".join(boxes[start : start + 200])
                            self.rest.append(f"\\fill[{self.colour(colour)}]{path};")
                case Layer():
                    self.add(shape.make())
                case Placed(inner, x, y, scale):
                    outer = self.at
                    self.at = Placed(
                        inner,
                        outer.x + x * outer.scale,
                        outer.y + y * outer.scale,
                        outer.scale * scale,
                    )
                    self.add(inner.shapes)
                    self.at = outer

    def _text(self, text: Text) -> None:
        if not text.text:
            return
        options = [
            self.style(
                "caption", f"{self._font(text.size, text.bold)}, text={self.colour(text.colour)}"
            )
        ]
        if text.anchor != 0.5:
            options.append("anchor=east" if text.anchor else "anchor=west")
        if text.angle:
            options.append(f"rotate={_decimal(-text.angle)}")
        words = latex(text.text)
        if UNICODE_MACRO in words:
            squeeze = f"\\resizebox{{{self.length(text.width)}}}{{\\height}}"
            words = f"{UNICODE_MACRO}{{}}{{{squeeze}}}{{{words}}}"
        self.rest.append(
            f"\\node[{', '.join(options)}] at {self.point(text.x, text.y)} {{{words}}};"
        )

    def _node(self, node: Node) -> None:
        shape = f"circle, minimum size={self.length(2 * node.radius)}"
        edge = f"line width={self.length(node.pen.width)}"
        style = self.style(node.style, f"{shape}, {edge}, {self._font(node.size, False)}")
        colours = {"fill": node.fill, "draw": node.pen.colour, "text": node.ink}
        paint = ", ".join(f"{key}={self.colour(colour)}" for key, colour in colours.items())
        place = self.point(node.x, node.y)
        # Text of no size, so that it cannot make the disc grow.
        words = f"\\makebox[0pt]{{{latex(node.text)}}}" if node.text else ""
        if node.under:
            words = ""
            for text in node.lines():
                self._text(text)
        self.nodes.append(f"\\node[{style}, {paint}] ({node.name}) at {place} {{{words}}};")

    def _arrows(self, arrows: Arrows) -> None:
        pen = arrows.pen
        definition = f"color={self.colour(pen.colour)}, line width={self.length(pen.width)}"
        if pen.dash != "solid":
            definition += f", {pen.dash}"
        if arrows.head:
            definition += f", arrowhead, head size={self.length(arrows.head)}"
        style = self.style(arrows.style, definition)
        for index, (a, b, c, d) in enumerate(arrows.segments.tolist()):
            start, stop = self.point(a, b), self.point(c, d)
            share = arrows.at[index]
            if arrows.bows is not None:
                self.rest.append(f"\\draw[{style}] {self._curve(arrows, index)};")
                continue
            if arrows.ends:  # between nodes, TikZ measures from edge to edge
                length = hypot(c - a, d - b)
                share = (share * length - arrows.inset) / max(length - 2 * arrows.inset, 1)
                start, stop = (f"({name})" for name in arrows.ends[index])
            at = f", head at={_decimal(share)}" if arrows.head else ""
            self.rest.append(f"\\draw[{style}{at}] {start} to {stop};")

    def _curve(self, arrows: Arrows, index: int) -> str:
        assert arrows.bows is not None
        (dx, dy), (a, b, c, d) = arrows.bows[index].tolist(), arrows.segments[index].tolist()
        side, bow = "east" if dx else "north", f"+({self.length(dx)},{self.length(-dy)})"
        at = f"pos={_decimal(arrows.at[index])}, sloped, allow upside down, solid"
        head = f" pic[{at}] {{head}}" if arrows.head else ""
        start, stop = self.point(a, b), self.point(c, d)
        if arrows.ends:
            start, stop = (f"({name}.{side})" for name in arrows.ends[index])
        return f"{start} .. controls {bow} and {bow} .. {stop}{head}"
