"""What one step of Max Realization did: the games of one vertex against the later ones."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from tis_gui.core.constructions.moves import ArcRow, Arcs
from tis_gui.core.graphs.tournament import Array

NO_PARTNER = -1


@dataclass(frozen=True, slots=True)
class VertexGames(Arcs):
    vertex: int
    order: int
    need: int
    """The imbalance that the vertex gains from these games."""
    partner: int
    beaten: bytes
    """One bit for each later vertex. Bits keep 20,000 steps at a sixteenth of the matrix."""
    all_tied: bool
    """Whether all its opponents needed the same."""
    first_to_skip: bool = False
    """Whether it is the first vertex that has a partner."""

    @property
    def skipped_pair(self) -> tuple[int, int] | None:
        """The pair that this step leaves unjoined. That of an earlier partner is not new."""
        if self.partner > self.vertex:
            return self.vertex, self.partner
        return None

    def signs(self) -> Array:
        """For each later vertex: 1 for a win over it, −1 for a loss, and 0 for the partner."""
        first = self.vertex + 1
        wins = np.unpackbits(np.frombuffer(self.beaten, np.uint8), count=self.order - first)
        signs: Array = 2 * wins.view(np.int8) - 1
        if self.partner >= first:
            signs[self.partner - first] = 0
        return signs

    def rows(self) -> Iterator[ArcRow]:
        yield ArcRow(self.vertex, self.vertex + 1, self.signs())


def packed(wins: Array) -> bytes:
    """Ones and zeros as the bits of `VertexGames.beaten`."""
    return np.packbits(wins).tobytes()
