"""The colours and captions of imbalance classes, the same in every view."""

from typing import NamedTuple

from tis_gui.core.basics.notation import signed
from tis_gui.drawing.marks.look import Palette
from tis_gui.replay.run import Frame


class Band(NamedTuple):
    seats: range
    caption: str
    colour: str
    added: bool


def vertex_colours(frame: Frame, palette: Palette, vertices: list[int]) -> list[str]:
    classes = frame.classes
    highest, lowest = int(classes.max()), int(classes.min())
    return [palette.of_imbalance(value, highest, lowest) for value in classes[vertices].tolist()]


def bands(frame: Frame, palette: Palette) -> list[Band]:
    seated = frame.classes[frame.layout.seated]
    highest, lowest = int(seated.max()), int(seated.min())
    found = []
    for seats in frame.layout.bands:
        values = seated[seats.start : seats.stop]
        high, low = int(values.max()), int(values.min())
        caption = signed(high) if high == low else f"{signed(high)}…{signed(low)}"
        colour = palette.of_imbalance((high + low) / 2, highest, lowest)
        found.append(Band(seats, caption, colour, seats.start >= frame.layout.first_added))
    return found
