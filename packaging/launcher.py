"""Sets up a virtual environment in the checkout, once. Needs only the standard library."""

from __future__ import annotations  # an older Python must get as far as the message below

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

import system_libraries

ROOT = Path(__file__).resolve().parent.parent
VENV = Path(os.environ.get("TIS_GUI_VENV") or ROOT / ".venv").absolute()
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")


def prepare(*extras: str) -> None:
    """Install the project with these extras, unless that was done for this pyproject.toml."""
    if sys.version_info[:2] < (3, 11):  # noqa: UP036
        sys.exit(f"tis-gui needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    recipe = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()[:16]
    stamps = [VENV / f"installed-{recipe}-{part}" for part in ("base", *extras)]
    if _is_stale():
        _remove_stale()
    if not PYTHON.exists() or not all(stamp.exists() for stamp in stamps):
        print(f"Setting up {VENV}. This happens once, and takes a minute or so.", flush=True)
        if not PYTHON.exists() or call(PYTHON, "-c", "import pip"):
            _make_venv()
        target = f"{ROOT}[{','.join(extras)}]" if extras else ROOT
        if call(
            PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", target
        ):
            sys.exit("The installation failed; pip's message is above. Run this again to retry.")
        call(PYTHON, "-m", "compileall", "-q", ROOT / "tis_gui")
        for stamp in stamps:
            stamp.touch()
    libraries_found = VENV / f"installed-{recipe}-libraries"
    if sys.platform == "linux" and not libraries_found.exists() and system_libraries.provide(VENV):
        libraries_found.touch()


def _is_stale() -> bool:
    """Whether the environment outlived its Python: a dead link, or another version's packages."""
    if not (VENV / "pyvenv.cfg").exists():
        return False
    try:
        question = "import os, sysconfig; print(os.path.isdir(sysconfig.get_path('purelib')))"
        answer = subprocess.run([PYTHON, "-I", "-c", question], capture_output=True)
    except OSError:
        return True
    return answer.stdout.strip() != b"True"


def _remove_stale() -> None:
    if not any(VENV.glob("installed-*")):  # only this launcher leaves such stamps
        sys.exit(
            f"The Python of {VENV} is gone or has changed, and tis-gui did not make that "
            "environment. Remove it, or set TIS_GUI_VENV to another folder."
        )
    print(f"Python has changed since {VENV} was made, so it is made anew.", flush=True)
    try:
        shutil.rmtree(VENV.resolve())
    except OSError as error:
        sys.exit(f"Cannot remove {VENV}: {error.strerror}. Remove it yourself, and run this again.")


def _make_venv() -> None:
    is_new = not VENV.exists() or not any(VENV.iterdir())
    if call(sys.executable, "-m", "venv", VENV):
        sys.exit(
            "Python cannot make a venv. On Debian or Ubuntu: sudo apt-get install python3-venv"
        )
    if is_new:
        (VENV / "installed-environment").touch()


def call(*command: str | Path, cwd: Path | None = None) -> int:
    try:
        return subprocess.call(command, cwd=cwd)
    except KeyboardInterrupt:
        return 130
