"""Tournaments with a given imbalance set, after M. A. Khan, arXiv:1402.2456.

Importing this package does not import Qt. See docs/api.md.
"""

from types import ModuleType
from typing import TYPE_CHECKING

from tis_gui import moved_modules
from tis_gui.core.basics import notebook
from tis_gui.version import __version__ as __version__


def _paint(shown: object, key: str) -> object:
    from tis_gui.export.notebook import picture_of

    return picture_of(shown, key)


notebook.painter = _paint
moved_modules.install()

if TYPE_CHECKING:
    from tis_gui.api import *  # noqa: F403
else:
    # The names are loaded on first use, so that the window can set numpy up before it is imported.

    def _public() -> dict[str, object]:
        import tis_gui.api as api

        return {
            name: thing
            for name, thing in vars(api).items()
            if not name.startswith("__") and not isinstance(thing, ModuleType)
        }

    def __getattr__(name: str) -> object:
        if name == "__all__":
            return __dir__()
        if not name.startswith("__") and name in (public := _public()):
            globals().update(public)
            return public[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted(["__version__", *(name for name in _public() if not name.startswith("_"))])
