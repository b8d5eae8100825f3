"""Numbers and names as they are printed."""

import pytest

import tis_gui as tis
from tis_gui.core.basics.notation import clipped, shortened, signed, sum_text
from tis_gui.core.graphs.completion import check_targets
from tis_gui.core.graphs.rotation import Symmetry


def test_zero_has_no_sign_and_no_brackets():
    assert [signed(value) for value in (1, 0, -1)] == ["+1", "0", "−1"]
    assert sum_text(((0, 1),)) == "0"


def test_a_sum_of_more_than_four_terms_is_gathered():
    assert sum_text(((3, 1), (-1, 3))) == "3 + (−1) + (−1) + (−1)"
    assert sum_text(((4, 1), (-1, 4))) == "4 + 4 × (−1)"


def test_only_what_is_too_long_is_shortened():
    assert ["".join(shortened(text, str, 5)) for text in ("abcde", "abcdef")] == ["abcde", "ab…ef"]
    assert [clipped(text, 5) for text in ("abcde", "abcdef")] == ["abcde", "abcd…"]


def test_a_limit_says_whether_its_number_is_exact():
    for z, size in ({1, -20_001}, "20,002"), ({2, -20_004}, "more than 20,006"):
        with pytest.raises(tis.LimitError, match=f"needs {size} vertices"):
            tis.realize(z)


def test_a_target_of_the_wrong_parity_is_told_the_right_one():
    for order, parity in (2, "odd and cannot be 0"), (3, r"even and cannot be \+1"):
        with pytest.raises(tis.InputError, match=parity):
            check_targets([order - 2] * order, [order - 1] * order, "abc"[:order])


def test_fixed_vertices_count_as_orbits():
    assert Symmetry(3, ((0, 1, 2),), (3, 4), None).words == "3 orbits"
