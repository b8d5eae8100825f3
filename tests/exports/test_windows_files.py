"""What differs on Windows. Elsewhere its rules and its refusals are simulated."""

import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

import tis_gui as tis
from tis_gui.export.file_names import stem_of_text
from tis_gui.formats.writing import safe_file

SMALL = tis.realize({3, -1})


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(safe_file, "IS_WINDOWS", True)


@contextmanager
def held_open(path, monkeypatch, times=99):
    """As a spreadsheet holds a file: others may read it, but not replace it."""
    refusals, replace = iter(range(times)), Path.replace

    def refusing(draft, target):
        if next(refusals, None) is not None:
            raise PermissionError(13, "Access is denied.")
        return replace(draft, target)

    if sys.platform != "win32" or times < 99:
        monkeypatch.setattr(Path, "replace", refusing)
    with path.open("rb") if times == 99 else path.parent.joinpath("other").open("wb"):
        yield


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("con.txt", "name con for a device"),
        ("LPT1.matrix.csv", "name LPT1 for a device"),
        ("a:b.txt", "not allow ':'"),
        ("why?.txt", r"not allow '\?'"),
    ],
)
def test_a_name_that_windows_lacks_is_refused(windows, tmp_path, name, cause):
    with pytest.raises(tis.ExportError, match=cause):
        tis.write(SMALL, f"{tmp_path}/{name}")
    assert not list(tmp_path.iterdir())


def test_names_that_only_look_like_devices_are_fine(windows, tmp_path):
    for name in "console.txt", "com10.txt", "my.con.txt", f"{stem_of_text('con')}.txt":
        tis.write(SMALL, tmp_path / name)
    assert len(list(tmp_path.iterdir())) == 4


def test_a_file_that_is_open_elsewhere_stays_whole(windows, tmp_path, monkeypatch):
    (path := tmp_path / "t.csv").write_text("old")
    with held_open(path, monkeypatch), pytest.raises(tis.ExportError, match="close it there"):
        tis.write(SMALL, path)
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


def test_a_file_that_is_held_for_a_moment_is_written(windows, tmp_path, monkeypatch):
    (path := tmp_path / "t.csv").write_text("old")
    with held_open(path, monkeypatch, times=2):
        tis.write(SMALL, path)
    assert tis.read(path)[0] == SMALL


def test_the_longest_path_can_be_written(tmp_path):
    folder = tmp_path / ("f" * (246 - len(str(tmp_path))))
    folder.mkdir()
    path = folder / "1234567.txt"
    assert len(str(path)) == 259
    tis.write(SMALL, path)
    assert tis.read(path)[0] == SMALL
