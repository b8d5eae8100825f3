"""Every colour of the product, and the choices that change how a figure looks."""

from math import inf
from typing import NamedTuple

from tis_gui.core.graphs.tournament import Array
from tis_gui.documents.arrangement import (
    MOST_DRAWN_ORDER,
    MOST_READABLE_ORDER,
    UNARRANGED,
    Arrangement,
)
from tis_gui.render.figures.contrast import faded, mixed, visible_tint
from tis_gui.render.figures.contrast import ink_on as ink_on

_WASH_CONTRAST = 1.14


class Palette(NamedTuple):
    """Imbalances run from blue through grey to orange, which colour-blind readers tell apart."""

    ground: str
    ink: str
    muted: str
    arc: str
    accent: str
    unjoined: str
    good: str
    bad: str
    zero: str
    positive: tuple[str, str]
    negative: tuple[str, str]
    wins: str
    losses: str
    marked: str
    orbits: tuple[str, ...]
    in_colour: bool = True
    line_contrast: float = 3.55
    """The least that a line has against the ground. It then still has 3 against a wash."""

    def tint(self, colour: str, strength: float) -> str:
        return mixed(self.ground, colour, strength)

    def line(self, colour: str, strength: float = 1) -> str:
        """A tint for a line or mark that means something, and so must never be too faint."""
        return visible_tint(colour, self.ground, strength, self.line_contrast)

    def wash(self, colour: str) -> str:
        """A tint for an area that lines and text may lie on."""
        return faded(colour, self.ground, _WASH_CONTRAST)

    def of_imbalance(self, value: float, highest: float, lowest: float) -> str:
        if not value:
            return self.zero
        near, far = self.positive if value > 0 else self.negative
        return mixed(
            near, far, round(min(value / ((highest if value > 0 else lowest) or value), 1), 2)
        )


LIGHT = Palette(
    ground="#ffffff",
    ink="#1d2129",
    muted="#5f6876",
    arc="#465061",
    accent="#7229c4",
    unjoined="#a17500",
    good="#17703a",
    bad="#b3261e",
    zero="#aeb4bd",
    positive=("#fdd0a2", "#b8420f"),
    negative=("#bcdcf5", "#2267b0"),
    wins="#be4d1b",
    losses="#2e70b6",
    marked="#00806b",
    orbits=("#009e73", "#cc79a7", "#f0d942", "#332288", "#56b4e9", "#882255"),
)
DARK = Palette(
    ground="#1b1d23",
    ink="#eceef2",
    muted="#a3abb9",
    arc="#b9c1cf",
    accent="#c79bff",
    unjoined="#f0c53f",
    good="#6fd591",
    bad="#ff9088",
    zero="#8b929e",
    positive=("#f6d9b8", "#f2792b"),
    negative=("#cbe3f7", "#3f95e8"),
    wins="#f28136",
    losses="#4a9be9",
    marked="#3fd9b8",
    orbits=("#2fbf94", "#e08fbd", "#f0d942", "#7b6ee6", "#7fd0f5", "#c2476f"),
    line_contrast=4.2,  # thin lines fade more on a dark ground
)
PRINT = Palette(
    ground="#ffffff",
    ink="#000000",
    muted="#000000",
    arc="#000000",
    accent="#000000",
    unjoined="#000000",
    good="#000000",
    bad="#000000",
    zero="#b0b0b0",
    positive=("#a0a0a0", "#707070"),
    negative=("#bcbcbc", "#d4d4d4"),
    wins="#000000",
    losses="#808080",
    marked="#000000",
    orbits=("#d4d4d4", "#303030", "#909090"),
    in_colour=False,
)


class Look(NamedTuple):
    """No text is smaller than `least_text`, for a figure that will be printed small.

    On the screen, `text_scale` is how much larger than usual the system's font is.
    """

    palette: Palette = LIGHT
    labels: bool = True
    arrangement: Arrangement = UNARRANGED
    least_text: int = 0
    text_scale: float = 1

    def draws_every_arc(self, order: int) -> bool:
        """If not, the circle shows classes and net flows."""
        is_asked = self.arrangement.every_arc or self.arrangement.symmetry
        return order <= (MOST_DRAWN_ORDER if is_asked else MOST_READABLE_ORDER)

    def text_size(self, usual: float, room: float = inf) -> int:
        """It grows with the system's font only as far as there is `room`."""
        grown = min(usual * self.text_scale, room)
        return max(int(usual), int(grown), self.least_text)


class Spotlight(NamedTuple):
    """Vertices and arcs to light up. Without `arcs`, all arcs among the vertices are lit."""

    caption: str
    vertices: Array
    arcs: Array | None = None


class Focus(NamedTuple):
    """What the viewer points at. `growth` is how far the new arcs have come, from 0 to 1."""

    vertex: int | None = None
    pair: tuple[int, int] | None = None
    spotlight: Spotlight | None = None
    growth: float = 1
    winner: int | None = None
    """In a sketch, the vertex that is picked to win the next game."""
    close_up: int | None = None
    """In Add Arcs, the pair that is shown close up beside the graph."""


NO_FOCUS = Focus()
