"""No view and no field of Explore is left without what its row promises."""

import pickle
from dataclasses import dataclass

import pytest

from tis_gui.documents.arrangement import View
from tis_gui.documents.exploration import Exploration
from tis_gui.documents.writing import document_bytes
from tis_gui.explore.atlas import Atlas, Quantity
from tis_gui.render.scene import PICTURES

from pages import typed


def test_every_view_has_a_picture():
    assert set(PICTURES) == set(View)


@pytest.mark.parametrize("view", View)
def test_a_view_can_be_pickled(view):
    assert pickle.loads(pickle.dumps(view)) is view


def test_a_field_without_a_row_is_not_dropped_in_silence():
    @dataclass(frozen=True)
    class Larger(Exploration):
        claim: str = ""

    with pytest.raises(TypeError, match=r"Larger\.claim needs a Control"):
        document_bytes([typed(exploration=Larger(claim="ord < 9"))])


def test_an_atlas_is_written_with_its_corner_and_size():
    page = typed().exploring(atlas=Atlas(shows=Quantity.ALGORITHM))
    written = b'"explore": {"atlas": {"x": 2, "y": 2, "size": 16, "by_algorithm": true}}'
    assert written in document_bytes([page])
