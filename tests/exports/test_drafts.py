"""What a killed write leaves is removed, and what a live one is writing is not."""

import os
import subprocess
import sys

import pytest

from tis_gui.formats.writing import drafts
from tis_gui.formats.writing.safe_file import replacing

_WRITER = """
import sys
from pathlib import Path
from tis_gui.formats.writing.safe_file import replacing

def before_the_move(*_):
    print(flush=True)
    input()

with replacing(Path(sys.argv[1]), before_the_move) as stream:
    stream.write(b"theirs")
"""


def write(path):
    with replacing(path) as stream:
        stream.write(b"ours")


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def age(folder):
    for path in folder.iterdir():
        os.utime(path, (0, 0))


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "out").mkdir()
    return tmp_path / "out"


@pytest.fixture
def writer(folder):
    command = sys.executable, "-c", _WRITER, folder / "a"
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        yield process
        process.kill()


def test_the_next_write_removes_a_killed_one(folder, writer):
    writer.kill()
    writer.wait()
    assert list(folder.glob("*.part"))
    write(folder / "b")
    assert names(folder) == ["b"]


def test_a_live_write_is_left_however_old(folder, writer):
    age(folder)
    write(folder / "b")
    writer.communicate(b"\n")
    assert (folder / "a").read_bytes() == b"theirs"
    assert names(folder) == ["a", "b"]


def test_two_writes_of_one_process_leave_each_other_alone(folder):
    with replacing(folder / "a"):
        age(folder)
        write(folder / "b")
    assert names(folder) == ["a", "b"]


@pytest.mark.parametrize("suffixes", [[".part"], [".part", ".mark"]])
def test_those_of_an_older_version_or_another_host_go_by_their_age(folder, suffixes, monkeypatch):
    monkeypatch.setattr(drafts, "_OF_THIS_HOST", ".tis-ffff")
    for name in ".tis-notes.part", *(f".tis-0123456789ab{suffix}" for suffix in suffixes):
        (folder / name).touch()
    drafts.sweep(folder)
    assert len(names(folder)) == 1 + len(suffixes)
    age(folder)
    drafts.sweep(folder)
    assert names(folder) == [".tis-notes.part"]
