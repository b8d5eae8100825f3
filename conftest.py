"""The examples in docstrings know `tis`, and write their files in a folder of their own."""

import pytest


@pytest.fixture(autouse=True)
def _as_in_the_manual(request, doctest_namespace):
    if isinstance(request.node, pytest.DoctestItem):
        import tis_gui

        doctest_namespace["tis"] = tis_gui
        request.getfixturevalue("monkeypatch").chdir(request.getfixturevalue("tmp_path"))
