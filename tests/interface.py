"""Prints the public interface, a line for each name, attribute, argument and flag.

After adding to it: python tests/interface.py > tests/data/interface.txt
"""

import argparse
import inspect

import tis_gui as tis
from tis_gui.cli.arguments import _parser
from tis_gui.documents.arrangement import PAGE_OPTIONS
from tis_gui.export.options import EXPORT_OPTIONS
from tis_gui.formats.writing.table import FORMATS


def _arguments(name, function):
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        if parameter.kind is parameter.POSITIONAL_OR_KEYWORD:
            yield f"{name}() takes {parameter.name} in place {place}"
        yield f"{name}() takes {parameter.name}"
        if isinstance(parameter.default, bool | int | float | str | None):
            yield f"{name}() has {parameter.name}={parameter.default!r}"


def _examples():
    tournament = tis.realize({3, -1})
    return {
        "Tournament": tournament,
        "OrientedGraph": tis.OrientedGraph([[0, 0], [0, 0]]),
        "Verdict": tis.decide({0}),
        "Step": next(tis.algorithm_steps({0})),
        "Ranking": tis.fewest_upsets(tournament),
        "Orders": tis.orders({0}),
        "facts()": tis.facts(tournament),
        "InputError": tis.InputError(""),
        "NoTournamentError": tis.NoTournamentError(),
    }


def _flags():
    (commands,) = (a for a in _parser()._actions if isinstance(a, argparse._SubParsersAction))
    for command, parser in commands.choices.items():
        for action in parser._actions:
            for flag in action.option_strings:
                yield f"tis {command} {flag}"
                yield from (f"tis {command} {flag} {word}" for word in action.choices or ())


def lines():
    for name in tis.__all__:
        yield name
        if inspect.isfunction(thing := getattr(tis, name)) or name in (
            "Tournament",
            "OrientedGraph",
        ):
            yield from _arguments(name, thing)
    for name, example in _examples().items():
        for attribute in dir(example):
            if not attribute.startswith("_") and not hasattr(ValueError, attribute):
                yield f"{name}.{attribute}"
                if inspect.ismethod(method := getattr(example, attribute)):
                    yield from _arguments(f"{name}.{attribute}", method)
    yield from (f"{kind.__name__} unpacks as {kind._fields}" for kind in (tis.Step, tis.Ranking))
    yield from (f"Stage.{stage.name} is {stage.value}" for stage in tis.Stage)
    yield from (f"write() takes {row.keyword}" for row in (*PAGE_OPTIONS, *EXPORT_OPTIONS))
    yield from (f"writes {ending}" for entry in FORMATS.values() for ending in entry.extensions)
    yield from _flags()


if __name__ == "__main__":
    print(*sorted(set(lines())), sep="\n")
