import os
import runpy
import shutil
import subprocess
import sys
from types import SimpleNamespace

import pytest

import launcher
import support
import system_libraries


@pytest.mark.parametrize(
    ("library", "package"),
    [
        ("libxcb-icccm.so.4", "libxcb-icccm4"),
        ("libxcb-keysyms.so.1", "libxcb-keysyms1"),
        ("libxcb-cursor.so.0", "libxcb-cursor0"),
        ("libEGL.so.1", "libegl1"),
        ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0"),
        ("libX11-xcb.so.1", "libx11-xcb1"),
        ("libdbus-1.so.3", "libdbus-1-3"),
        ("libglib-2.0.so.0", "libglib2.0-0"),
    ],
)
def test_debian_package_names(library, package):
    assert system_libraries.debian_package(library) == package


def test_a_user_who_is_not_root_gets_the_one_command(monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(system_libraries, "missing", lambda _: ["libEGL.so.1", "libxcb-icccm.so.4"])
    monkeypatch.setattr(shutil, "which", lambda name: name == "apt-get")
    monkeypatch.setattr(os, "geteuid", lambda: 1000, raising=False)
    assert not system_libraries.provide(tmp_path)
    assert "sudo apt-get install -y -qq libegl1 libxcb-icccm4" in capsys.readouterr().out


def test_a_second_start_does_not_install_again(monkeypatch, tmp_path):
    calls = []
    (tmp_path / "python").touch()
    monkeypatch.setattr(launcher, "VENV", tmp_path)
    monkeypatch.setattr(launcher, "PYTHON", tmp_path / "python")
    monkeypatch.setattr(launcher, "call", lambda *command: calls.append(command))
    monkeypatch.setattr(system_libraries, "provide", lambda _: True)
    for extras, installs in ((), 1), ((), 1), (("test",), 2), (("test",), 2), ((), 2):
        launcher.prepare(*extras)
        assert sum("install" in command for command in calls) == installs


@pytest.mark.skipif(os.name != "posix", reason="breaks the environment the way POSIX does")
@pytest.mark.parametrize("ours", [True, False])
@pytest.mark.parametrize("damage", ["dead link", "stale packages", None])
def test_an_environment_that_outlived_its_python(monkeypatch, tmp_path, damage, ours):
    folder = tmp_path / "venv"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", folder], check=True)
    (folder / ("installed-old-base" if ours else "mine")).touch()
    if damage == "dead link":
        (folder / "bin/python").unlink()
        (folder / "bin/python").symlink_to(tmp_path / "gone")
    elif damage:
        next((folder / "lib").iterdir()).rename(folder / "lib/python3.0")
    calls = []

    def call(*command):
        calls.append(command)
        folder.mkdir(exist_ok=True)

    monkeypatch.setattr(launcher, "VENV", folder)
    monkeypatch.setattr(launcher, "PYTHON", folder / "bin/python")
    monkeypatch.setattr(launcher, "call", call)
    monkeypatch.setattr(system_libraries, "provide", lambda _: True)
    if damage and not ours:
        with pytest.raises(SystemExit, match="did not make"):
            launcher.prepare()
        assert (folder / "mine").exists()
    else:
        launcher.prepare()
        assert (
            any("venv" in command for command in calls)
            == bool(damage)
            != (folder / "pyvenv.cfg").exists()
        )


def test_the_macos_app_starts_the_window(monkeypatch):
    """PyInstaller's BUNDLE runs the first program it is given, and takes the last one's console."""
    made = {}

    def flat(*parts, **_):
        return [program for part in parts if isinstance(part, list) for program in part]

    tools = {
        "SPECPATH": str(support.ROOT / "packaging"),
        "Analysis": lambda *_, **__: SimpleNamespace(binaries=[], datas=[], pure=[], scripts=[]),
        "PYZ": lambda _: None,
        "EXE": lambda *_, name, console, **__: [(name, console)],
        "COLLECT": lambda *parts, **_: sorted(flat(*parts)) + flat(*parts)[-1:],
        "BUNDLE": lambda *parts, **_: made.update(programs=flat(*parts)),
    }
    monkeypatch.setattr(sys, "platform", "darwin")
    runpy.run_path(str(support.ROOT / "packaging/tis-gui.spec"), tools)
    assert made["programs"][0] == made["programs"][-1] == ("tis-gui", False)
