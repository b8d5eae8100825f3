"""Bad options are named."""

import pytest

import tis_gui as tis
from tis_gui.documents.reading import read_document


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"view": "side"}, "view must be circle, matrix, both or ranking, not 'side'"),
        ({"style": None}, "style must be colour or print, not None"),
        ({"rank": "hand"}, "rank must be upsets or imbalance, not 'hand'"),
        ({"vertices": ""}, "vertices must be imbalance, score, name or nothing"),
        ({"dpi": 35}, "dpi must be a whole number from 36 to 2400"),
        ({"dpi": 300.0}, "dpi must be a whole number"),
        ({"width": 10_001}, "width must be a whole number from 100 to 10000"),
        ({"width": "121cm"}, "from 2 to 120 cm"),
        ({"speed": 0}, "speed must be a number from 0.1 to 20"),
    ],
)
def test_bad_options_are_named(tmp_path, options, message):
    with pytest.raises(tis.InputError, match=message):
        tis.write(tis.realize({0}), tmp_path / "a.txt", **options)


def test_the_limits_themselves_are_allowed(tmp_path):
    for options in (
        {"dpi": 36, "width": "2cm", "speed": 20},
        {"dpi": 2400, "width": "120cm"},
        {"dpi": None},
    ):
        tis.write(tis.realize({1, -1}), tmp_path / "a.txt", **options)
        assert (tmp_path / "a.txt").read_text() == "v1 v2\n"


def test_any_true_value_turns_a_switch_on(tmp_path):
    tis.write(tis.realize({1, -1}), tmp_path / "a.tis", gaps=1)
    assert read_document((tmp_path / "a.tis").read_bytes()).pages[0].arrangement.gaps is True
