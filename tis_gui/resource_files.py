"""The files in `resources`."""

from pathlib import Path

# A wheel has the folder inside the package; a checkout has it beside the package.
_PACKAGE = Path(__file__).parent
FOLDER = (_PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent) / "resources"


def text(name: str) -> str:
    return (FOLDER / name).read_text(encoding="utf-8")
