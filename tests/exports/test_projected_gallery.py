"""A gallery for a room: even rows, and captions that can be read from the back."""

from collections import Counter
from itertools import pairwise

import pytest

import tis_gui as tis
from tis_gui.core.basics.progress import silent
from tis_gui.explore.gallery.exhibits import exhibit_of
from tis_gui.explore.gallery.query import Query
from tis_gui.render.figures.figure import Text, text_width
from tis_gui.render.figures.look import LIGHT
from tis_gui.render.views.gallery import balanced_rows, projected_grid

import oracles


@pytest.mark.parametrize("count", range(1, 17))
def test_no_row_is_left_nearly_empty(count):
    rows = balanced_rows(count)
    assert sum(rows) == count
    assert max(rows) - min(rows) <= 1
    assert 0 <= max(rows) - len(rows) <= 1


@pytest.mark.parametrize("order", [5, 8, 12, 40])
def test_sixteen_stand_four_by_four_with_large_captions_that_do_not_touch(order):
    graph = tis.Tournament(oracles.random_matrix(order, 1))
    exhibit = exhibit_of(1234, graph, Query(), silent)
    grid = projected_grid([exhibit] * 16, LIGHT)
    scale = grid.fitted(0, 0, 1300, 1000, 2.4).scale  # its place on a screen of 1920 × 1080
    for caption in exhibit.captions:
        texts = [one for one in grid.shapes if isinstance(one, Text) and one.text == caption]
        assert list(Counter(text.y for text in texts).values()) == [4, 4, 4, 4]
        assert texts[0].size * scale >= 20
        for left, right in pairwise(texts[:4]):
            assert right.x - left.x > text_width(caption, left.size)
