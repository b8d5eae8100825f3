"""A huge list of nothing is refused from its beginning, and a full document is not."""

import json
from itertools import combinations

import pytest

import tis_gui as tis
from tis_gui.core.basics.progress import silent
from tis_gui.documents import bulk
from tis_gui.documents.reading import read_document

from pages import document


@pytest.mark.parametrize(
    "item",
    ["{}", "[ ]", '""', "null", "false", "0", "0.0", '"a"', "[[]]", "[0]", "[0, 0]", '{"":0}'],
)
@pytest.mark.parametrize(
    "place",
    ['"pages": [@]', '"stamp": [@], "pages": [{}]', '"pages": [{"graph": {"among": [@]}}]'],
)
def test_a_huge_list_is_refused_unparsed(place, item, monkeypatch):
    monkeypatch.setattr(json, "loads", None)
    items = f"{item}," * (5_000_000 // len(item)) + item
    text = f'{{"format": "tis-gui document", "version": 2, {place.replace("@", items)}}}'
    pieces = []
    with pytest.raises(tis.LimitError, match="limit"):
        read_document(text.encode(), lambda *_: pieces.append(None))
    assert len(pieces) <= 2


def test_the_fullest_pages_pass():
    graph = {"names": ["a", "b", "c"], "rows": ["000"] * 3, "tied": 1, "tied_pairs": [[0, 1]]}
    gallery = {"graph": graph | {"among": [graph | {"added": 1}] * 999}}
    bulk.check_bulk(document(*[gallery] * 200).decode(), silent)
    edited = {
        "question": {"numbers": list(range(100_000))},
        "edits": {"reversed": list(combinations(range(1000), 2))},
    }
    bulk.check_bulk(document(edited).decode(), silent)


@pytest.mark.parametrize("piece", [1, 2, 3, 7])
def test_what_stands_in_a_text_does_not_count(piece, monkeypatch):
    monkeypatch.setattr(bulk, "_PIECE", piece)
    titles = ["\\", '"' + "[" * 40, '\\"\\\\' + "{" * 40, "é"]
    pages = ({"question": {"numbers": [0]}, "title": title} for title in titles)
    assert [page.title for page in read_document(document(*pages)).pages] == titles
