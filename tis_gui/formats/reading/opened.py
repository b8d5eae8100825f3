"""What opening a file gives."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from tis_gui.core.graphs.tournament import Tournament


class OpenedFile(NamedTuple):
    """The tournaments of a file, and what was assumed in reading it."""

    path: Path
    tournaments: Sequence[Tournament]
    notes: tuple[str, ...]
