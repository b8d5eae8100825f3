"""Small pages and graphs for tests."""

import json
from dataclasses import replace

import numpy as np

import tis_gui as tis
from tis_gui.documents.arrangement import Arrangement
from tis_gui.documents.page import Page
from tis_gui.documents.reading import read_document
from tis_gui.documents.sources import Given, Sketched, Typed
from tis_gui.documents.writing import document_bytes
from tis_gui.questions import KINDS

CYCLE = tis.Tournament([[0, 1, 0], [0, 0, 1], [1, 0, 0]])


def transitive(order, names=None):
    return tis.Tournament(np.triu(np.ones((order, order), "u1"), 1), names)


def typed(text="4, 2, -2", kind="imbalance-set", smallest=False, **parts):
    return Page(Typed.read(KINDS[kind], text, smallest), **parts)


def given(*graphs, name="a.csv", **parts):
    return Page(Given(name, list(graphs or [CYCLE])), **parts)


def picked(graph=CYCLE, number=1, **parts):
    return Page(Given("", [graph], pick=number), **parts)


def sketched(sketch, name="", **parts):
    return Page(Sketched(sketch, name), **parts)


def arranged(page, **parts):
    return replace(page, arrangement=Arrangement(**parts))


def reopened(page):
    return read_document(document_bytes([page])).pages[0]


def document(*pages, version=2):
    content = {"format": "tis-gui document", "version": version, "pages": pages}
    return json.dumps(content, ensure_ascii=False).encode()
