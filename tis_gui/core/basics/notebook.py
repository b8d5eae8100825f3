"""How the mathematics hands itself to Jupyter, which is the one call that goes up the layers."""

from importlib import import_module


def notebook_picture(kind: str, *shown: object) -> object:
    return getattr(import_module("tis_gui.export.notebook"), f"{kind}_picture")(*shown)
