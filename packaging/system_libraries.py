"""Finds the Linux libraries that Qt lacks, and installs them or prints the command that does."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

_QT_FILES = ("plugins/platforms/libqxcb.so", "lib/libQt6Widgets.so.6", "lib/libQt6Svg.so.6")
# Debian names a package after its library, as libxcb-icccm4 for libxcb-icccm.so.4, except these.
_IRREGULAR = {
    "libglib-2.0.so.0": "libglib2.0-0",
    "libgthread-2.0.so.0": "libglib2.0-0",
    "libz.so.1": "zlib1g",
}
_FONT_FOLDERS = ("/usr/share/fonts", "/usr/local/share/fonts", "~/.fonts", "~/.local/share/fonts")
FONTS = "fonts"


def missing(venv: Path) -> list[str]:
    """The names of the libraries that cannot be found, and FONTS if there is no font."""
    files = [
        str(file)
        for name in _QT_FILES
        for file in venv.glob(f"lib/*/site-packages/PySide6/Qt/{name}")
    ]
    lacking: set[str] = set()
    if files and shutil.which("ldd"):
        report = subprocess.run(
            ["ldd", *files], capture_output=True, text=True, env=os.environ | {"LC_ALL": "C"}
        )
        lacking.update(re.findall(r"(\S+) => not found", report.stdout))
    if not any(any(Path(folder).expanduser().rglob("*.[ot]t[fc]")) for folder in _FONT_FOLDERS):
        lacking.add(FONTS)
    return sorted(lacking)


def debian_package(library: str) -> str:
    if library == FONTS:
        return "fonts-dejavu-core"
    name, _, version = library.lower().partition(".so.")
    return _IRREGULAR.get(library, name + ("-" if name[-1].isdigit() else "") + version)


def install_commands(lacking: list[str]) -> list[list[str]]:
    if shutil.which("apt-get"):
        packages = sorted(set(map(debian_package, lacking)))
        return [["apt-get", "update", "-qq"], ["apt-get", "install", "-y", "-qq", *packages]]
    wanted = ["dejavu-sans-fonts" if name == FONTS else f"{name}()(64bit)" for name in lacking]
    return [[tool, "install", "-y", *wanted] for tool in ("dnf", "zypper") if shutil.which(tool)][
        :1
    ]


def provide(venv: Path) -> bool:
    """Whether nothing is missing in the end. Only root installs; others get the command."""
    lacking = missing(venv)
    if not lacking:
        return True
    print(f"Qt needs these from the system, and they are missing: {', '.join(lacking)}", flush=True)
    commands = install_commands(lacking)
    if commands and os.geteuid() == 0:
        print("Installing them.", flush=True)
        for command in commands:
            subprocess.call(
                command,
                env=os.environ | {"DEBIAN_FRONTEND": "noninteractive"},
                stdout=subprocess.DEVNULL,
            )
        if not missing(venv):
            return True
    advice = " && ".join(shlex.join(["sudo", *command]) for command in commands)
    print(
        f"To install them:\n  {advice}" if advice else "Install them with your package manager.",
        flush=True,
    )
    return False
