"""The command line behind pipes, narrow encodings and signals, as real processes."""

import errno
import io
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tis_gui import cli

pytestmark = pytest.mark.slow
TIS = [sys.executable, "-m", "tis_gui.cli"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals or /dev/full")


def tis_process(*words, **options):
    variables = os.environ | options.pop("env", {})
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.run([*TIS, *map(str, words)], env=variables, timeout=120, **options)


@pytest.mark.parametrize(("z", "status"), [("301,-299", 0), ("602,-598", 1)])
def test_behind_a_closed_pipe_the_files_and_the_status_are_kept(tmp_path, z, status):
    (tmp_path / "p.txt").write_text("old")
    reader, writer = os.pipe()
    os.close(reader)
    done = tis_process("solve", z, "--steps", "-o", tmp_path / "p.txt", stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr.decode().split()[0]) == (status, "Wrote")
    assert (tmp_path / "p.txt").stat().st_size > 10**6


@pytest.mark.parametrize(("code", "status"), [(errno.EINVAL, 1), (errno.EIO, 2)])
@pytest.mark.parametrize("stream", ["stdout", "stderr"])
def test_errors_as_windows_gives_them(monkeypatch, tmp_path, stream, code, status):
    class Failing(io.StringIO):
        def write(self, text):
            raise OSError(code, os.strerror(code))

    monkeypatch.setattr(sys, stream, Failing())
    assert cli.main(["solve", "2,-6", "-o", str(tmp_path / "p.txt")]) == status
    assert (tmp_path / "p.txt").exists()


@posix_only
@pytest.mark.parametrize("words", [("solve", "1,-1"), ("--help",)])
def test_a_full_disk_is_one_line_and_status_2(words):
    with Path("/dev/full").open("w") as full:
        done = tis_process(*words, stdout=full)
    assert (done.returncode, done.stderr) == (
        2,
        b"tis: Cannot write to standard output: No space left on device.\n",
    )


def test_closed_input(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", None)
    assert cli.main(["solve", "-"]) == 2
    assert "standard input" in capsys.readouterr().err


@pytest.mark.parametrize("encoding", ["cp1252", "ascii", "cp437"])
def test_a_narrow_encoding_gets_plain_signs(encoding):
    out = tis_process(
        "solve", "4,2,-2", "--steps", "--notes", env={"PYTHONIOENCODING": encoding}
    ).stdout
    assert all(text in out for text in (b"4 + (-2) + (-2) = 0", b"v1 plays", b"4^3, 2^2, -2^8"))
    assert b"\\" not in out


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "utf-8-sig", "cp1252"])
def test_standard_input_takes_the_encodings_of_files(monkeypatch, capsys, encoding):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO("4, 2, –2\r\n".encode(encoding))))
    assert cli.main(["solve", "-", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["imbalance_set"] == [4, 2, -2]


@posix_only
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_leaves_no_draft(tmp_path, name):
    command = [*TIS, "solve", "4001,-3999", "-o", tmp_path / "big.graphml"]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}

    def as_in_a_terminal():  # under nohup the signal would be ignored, and rightly
        signal.signal(getattr(signal, name), signal.SIG_DFL)

    with subprocess.Popen(command, preexec_fn=as_in_a_terminal, **quiet) as process:
        while not list(tmp_path.iterdir()) and process.poll() is None:
            time.sleep(0.005)
        process.send_signal(getattr(signal, name))
    assert process.returncode == -getattr(signal, name)
    assert not list(tmp_path.iterdir())
