"""The manual's examples run, and its links lead somewhere."""

import doctest
import re
import shlex

import pytest

import tis_gui as tis
from tis_gui import cli
from tis_gui.documents.reading import read_document

import support
from support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", ["README.md", "docs/api.md", "docs/formats.md"])
def test_command_line_examples(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    examples = re.findall(r"(?m)^\$ tis (.*)\n((?:[^$`].*\n)*)", (ROOT / page).read_text("utf-8"))
    assert examples
    for command, expected in examples:
        assert cli.main(shlex.split(command)) == 0
        printed = capsys.readouterr().out
        assert doctest.OutputChecker().check_output(expected, printed, doctest.ELLIPSIS), printed


def test_python_examples(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = doctest.testfile(str(ROOT / "docs/api.md"), module_relative=False, encoding="utf-8")
    assert result.attempted > 10
    assert not result.failed


def test_typed_examples():
    row = next(
        x for x in (ROOT / "docs/window.md").read_text("utf-8").splitlines() if "4 2 -2" in x
    )
    assert {tis.parse_set(text) for text in re.findall("`(.*?)`", row)} == {frozenset({4, 2, -2})}


def test_every_public_name_exists():
    assert all(getattr(tis, name) for name in tis.__all__)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    text = page.read_text("utf-8")
    assert text.startswith("# ")
    for target, heading in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", text):
        assert (page.parent / target).exists()
        if heading:
            assert (
                f"## {heading.replace('-', ' ')}\n"
                in (page.parent / target).read_text("utf-8").lower()
            )


def test_the_released_examples_still_work(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = doctest.testfile(
        str(support.data("released-api.txt")), module_relative=False, encoding="utf-8"
    )
    assert (result.attempted, result.failed) == (14, 0)


def test_the_example_document_opens():
    (text,) = re.findall(r"(?s)```json(.*?)```", (ROOT / "docs/documents.md").read_text("utf-8"))
    assert [page.run().result.order for page in read_document(text.encode()).pages] == [13, 3]
