"""The examples in docstrings run. They know `tis`, and write their files in an empty folder."""

import doctest
from importlib import import_module

import pytest

import tis_gui as tis

from support import ROOT

MODULES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for path in sorted((ROOT / "tis_gui").rglob("*.py"))
    if "    >>> " in path.read_text("utf-8")
]


@pytest.mark.parametrize("name", MODULES)
def test_examples(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    module = import_module(name)
    result = doctest.testmod(module, extraglobs={"tis": tis}, optionflags=doctest.ELLIPSIS)
    assert result.attempted
    assert not result.failed
