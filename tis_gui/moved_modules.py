"""Stored pickles name some modules that have moved since. This finds them by their old names."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

_NEW_HOMES = {
    "tis_gui.answers": ["tis_gui.api.answers"],
    "tis_gui.exploring": ["tis_gui.api.exploring"],
    "tis_gui.opening": ["tis_gui.api.opening"],
    "tis_gui.export.api": ["tis_gui.api.writing"],
    "tis_gui.fact_table": ["tis_gui.explore.fact_table", "tis_gui.api.exploring"],
}


class _Importer:
    """Python asks it last, for a module that has no file."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if name not in _NEW_HOMES:
            return None
        return ModuleSpec(name, self)  # type: ignore[arg-type]  # importlib.abc is slow to import

    def create_module(self, spec: ModuleSpec) -> None:
        """An ordinary module will do."""

    def exec_module(self, module: ModuleType) -> None:
        for home in _NEW_HOMES[module.__name__]:
            for name, thing in vars(import_module(home)).items():
                vars(module).setdefault(name, thing)


def install() -> None:
    sys.meta_path.append(_Importer())
