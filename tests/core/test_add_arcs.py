"""The table of Add Arcs, and what each of the paper's six steps does to the imbalances."""

from itertools import combinations_with_replacement

import numpy as np
import pytest

from tis_gui.core.basics.notation import as_blocks
from tis_gui.core.basics.progress import silent
from tis_gui.core.constructions.add_arcs import STEPS, AddArcsStep
from tis_gui.core.constructions.pair_table import PairTable


def tables(n):
    """For every zero sum of 3 or 5 nonzero even terms within ±n, and not only the shortest."""
    values = [value for value in range(n, -n - 1, -2) if value]
    for length in 3, 5:
        for terms in combinations_with_replacement(values, length):
            if sum(terms) == 0:
                yield PairTable(n, as_blocks(terms))


def arcs_of(table, number):
    order = table.n + len(table.targets)
    matrix = np.zeros((order, order), np.uint8)
    AddArcsStep(table, number).write(matrix, silent)
    return matrix.astype(int)


@pytest.mark.parametrize("n", [4, 6, 8, 10])
def test_rows_add_up_to_their_targets_and_columns_to_zero(n):
    assert any(tables(n))
    for table in tables(n):
        assert tuple(table.cells.sum(axis=1)) == table.targets
        assert not table.cells.sum(axis=0).any()
        assert ((table.cells == 0).sum(axis=0) % 2 == 1).all()
        assert np.flatnonzero(table.cells.any(axis=0)).tolist() == list(table.used_pairs)


@pytest.mark.parametrize("n", [4, 6, 8, 10])
def test_the_steps_join_each_missing_pair_once(n):
    for table in tables(n):
        arcs = sum(arcs_of(table, number) for number in STEPS)
        missing = 1 - np.eye(len(arcs), dtype=int)
        missing[:n, :n] = np.kron(np.eye(n // 2), [[0, 1], [1, 0]])
        assert np.array_equal(arcs + arcs.T, missing)


@pytest.mark.parametrize("n", [4, 6, 8, 10])
def test_each_step_does_to_the_imbalances_what_its_docstring_says(n):
    for table in tables(n):
        gains = {}
        for number in STEPS:
            arcs = arcs_of(table, number)
            gains[number] = arcs.sum(axis=1) - arcs.sum(axis=0)
        assert not gains[1].any()
        assert not (gains[2] + gains[5]).any()
        assert gains[3][n:].tolist() == [max(target, 0) for target in table.targets]
        assert gains[4][n:].tolist() == [min(target, 0) for target in table.targets]
        assert not (gains[3] + gains[4])[:n].any()
        assert not gains[6].any()
