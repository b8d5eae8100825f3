"""Copies the licences of everything in a bundle into its folder `licences`."""

import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from importlib.metadata import distribution
from pathlib import Path

PACKAGES = (
    "PySide6-Essentials",
    "shiboken6",
    "networkx",
    "numpy",
    "highspy",
    "olefile",
    "pylatexenc",
    "pypdf",
    "python-calamine",
    "pillow",
    "charset-normalizer",
    "pyinstaller",
)
COMMON = Path("/usr/share/common-licenses")
QT_NOTICE = """
Qt and Qt for Python are used under the GNU LGPL version 3. Their libraries are separate files in
_internal/PySide6, and you may replace them. Their source is at https://download.qt.io, and the
notices of the code that Qt itself includes, such as ICU, at https://doc.qt.io/qt-6/licenses-used-in-qt.html.
"""


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)


def _python_packages(folder: Path) -> list[str]:
    lines = []
    for name in PACKAGES:
        package = distribution(name)
        for file in package.files or ():
            if ".dist-info" in str(file) and re.search(
                "licen[cs]e|copying|notice", str(file), re.I
            ):
                _copy(Path(str(file.locate())), folder / name / "-".join(file.parts[1:]))
        terms = package.metadata.get_all("License-Expression") or package.metadata.get_all(
            "License"
        )
        lines.append(
            f"{name} {package.version}: {(terms or ['see its folder'])[0].splitlines()[0]}"
        )
    return lines


def _system_libraries(bundle: Path, folder: Path) -> list[str]:
    """The copyright files of the Debian packages that libraries were taken from."""
    names = [
        f"*/{file.name}" for file in bundle.glob("_internal/lib*.so*") if not file.is_symlink()
    ]
    if not names or not shutil.which("dpkg"):
        return []
    owners = subprocess.run(["dpkg", "-S", *names], capture_output=True, text=True).stdout
    packages = sorted(set(re.findall(r"(?m)^([\w.+-]+):", owners)))
    for package in packages:
        _copy(Path("/usr/share/doc", package, "copyright"), folder / package / "copyright")
    return [f"{package}: see its folder" for package in packages]


def main(bundle: Path) -> None:
    folder = bundle / "licences"
    places = Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix)
    names = "LICENSE.txt", "LICENSE_PYTHON.txt"  # conda uses the second on Windows
    candidates = (place / name for place in places for name in names)
    python = next(filter(Path.exists, candidates), None)
    if python is None:
        sys.exit("This Python has no LICENSE.txt, so the bundle would lack its notice.")
    _copy(python, folder / "Python" / "LICENSE.txt")
    lines = [f"Python {platform.python_version()}: PSF-2.0", *_python_packages(folder)]
    lines += _system_libraries(bundle, folder)
    for name in "LGPL-3", "GPL-3":  # Qt's wheels do not always carry them
        if (COMMON / name).exists():
            _copy(COMMON / name, folder / "Qt" / name)
    if not any(folder.rglob("LGPL-3*")):
        print(
            f"Before you distribute it, put the texts of the LGPL 3 and GPL 3 in {folder / 'Qt'}."
        )
    text = "This bundle includes:\n\n" + "\n".join(lines) + "\n" + QT_NOTICE
    (folder / "README.txt").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
