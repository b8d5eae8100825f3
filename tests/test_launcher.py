import os
import shutil

import pytest

import launcher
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
