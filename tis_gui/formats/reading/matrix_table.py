"""Adjacency matrices and tables of win counts, with or without names."""

import numpy as np

from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.tournament import Tournament, default_names
from tis_gui.formats.reading.matrix_shape import Shape
from tis_gui.formats.reading.pairs import MAJORITY_NOTE, by_majority, loop_error
from tis_gui.formats.text.cells import cell_value
from tis_gui.formats.text.names import from_spreadsheet_cell


def read_matrix(shape: Shape, notes: list[str], progress: Progress) -> Tournament:
    body, order = shape.body, len(shape.body)
    wins = np.full((order, order), np.nan)
    for i, row in enumerate(body):
        progress(i / order, "Reading")
        wins[i, : len(row.cells)] = list(map(cell_value, row.cells))
    given = shape.names
    names = [*map(from_spreadsheet_cell, given)] if given else default_names(order)
    for i in np.flatnonzero(np.nan_to_num(wins.diagonal()))[:1]:
        raise loop_error(names[i], body[i].line)

    blank = np.isnan(wins)
    above = ~np.tri(order, dtype=bool)
    wins[blank] = 0
    counts = not np.isin(wins, (-1, 0, 1)).all()
    hint = ""
    if counts:
        notes.append(MAJORITY_NOTE)
    elif order > 1 and (blank[above].all() or blank.T[above].all()):
        wins[(~blank & (wins == 0)).T] = 1
        np.fill_diagonal(wins, 0)
        notes.append("One triangle is filled, so 1 means that the row wins and 0 that it loses.")
    elif not wins[above].any() or not wins.T[above].any():
        hint = "If only one triangle is meant, leave the other empty rather than 0."

    def where(i: int, j: int) -> str:
        return f" (line {body[i].line or body[j].line})"

    matrix = by_majority(wins, names, where, counts=counts, hint=hint)
    return Tournament(matrix, names if given else None, copy=False)
