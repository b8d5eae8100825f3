"""The colours and captions of imbalance classes, the same in every view."""

from typing import NamedTuple

import numpy as np

from tis_gui.render.figures.look import Palette
from tis_gui.replay.frame import Frame


class Band(NamedTuple):
    seats: range
    caption: str
    colour: str
    added: bool


def vertex_colours(frame: Frame, palette: Palette, vertices: list[int]) -> list[str]:
    classes = frame.colouring
    highest, lowest = int(classes.max()), int(classes.min())
    return [palette.of_imbalance(value, highest, lowest) for value in classes[vertices].tolist()]


def bands(frame: Frame, palette: Palette) -> list[Band]:
    seated = frame.colouring[frame.classes.seated]
    highest, lowest = int(seated.max()), int(seated.min())
    found = []
    for seats in frame.classes.bands:
        values = seated[seats.start : seats.stop]
        high, low = int(values.max()), int(values.min())
        ends = map(frame.value_text, frame.measured(np.array([high, low])).tolist())
        caption = "…".join(dict.fromkeys(ends))
        colour = palette.of_imbalance((high + low) / 2, highest, lowest)
        found.append(Band(seats, caption, colour, seats.start >= frame.classes.first_added))
    return found
