"""Every colour of the product, and the choices that change how a figure looks."""

from functools import lru_cache
from typing import NamedTuple

from tis_gui.core.graphs.tournament import Array
from tis_gui.documents.arrangement import (
    MOST_DRAWN_ORDER,
    MOST_READABLE_ORDER,
    UNARRANGED,
    Arrangement,
)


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

    def tint(self, colour: str, strength: float) -> str:
        return mixed(self.ground, colour, strength)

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
    unjoined="#a87b00",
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
    """No text is smaller than `least_text`, for a figure that will be printed small."""

    palette: Palette = LIGHT
    labels: bool = True
    arrangement: Arrangement = UNARRANGED
    least_text: int = 0

    def draws_every_arc(self, order: int) -> bool:
        """If not, the circle shows classes and net flows."""
        is_asked = self.arrangement.every_arc or self.arrangement.symmetry
        return order <= (MOST_DRAWN_ORDER if is_asked else MOST_READABLE_ORDER)

    def text_size(self, usual: float) -> int:
        return max(int(usual), self.least_text)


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


def _channels(colour: str) -> list[int]:
    return list(bytes.fromhex(colour[1:]))


@lru_cache(2048)
def mixed(start: str, end: str, share: float) -> str:
    pairs = zip(_channels(start), _channels(end), strict=True)
    return "#" + bytes(round(a + (b - a) * share) for a, b in pairs).hex()


@lru_cache(2048)
def ink_on(fill: str) -> str:
    """Black or white, whichever has more contrast with the fill."""
    red, green, blue = ((channel / 255) ** 2.2 for channel in _channels(fill))
    return "#000000" if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.2 else "#ffffff"
