"""The options of `tis`."""

import argparse
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from tis_gui.documents.arrangement import PAGE_OPTIONS
from tis_gui.documents.option import Option
from tis_gui.explore.fact_table import FACTS
from tis_gui.export.options import EXPORT_OPTIONS, Options, WidthOption
from tis_gui.export.sheets import GALLERY_FORMATS
from tis_gui.formats.reading.description import (
    CELLS,
    GAME_ROLES,
    MATRIX_ROLES,
    ROWS,
    SPELLINGS,
    TABLES,
)
from tis_gui.formats.writing.table import EXTENSIONS
from tis_gui.questions import IMBALANCE_SET, KINDS
from tis_gui.version import __version__

EXPLORE_TABLES = "orders", "sequences", "tournaments"


def parse(words: Sequence[str]) -> argparse.Namespace:
    # argparse takes -2,4 for an option, but not with a space in front.
    return _parser().parse_args([" " + w if re.match(r"-[\d ]", w) else w for w in words])


def options_in(arguments: argparse.Namespace) -> Options:
    keywords = {option.keyword for option in (*PAGE_OPTIONS, *EXPORT_OPTIONS)}
    return Options.of(**{k: v for k, v in vars(arguments).items() if k in keywords})


def _path(word: str) -> Path:
    """A path without the space that `parse` puts before a minus sign."""
    return Path(word[1:] if word.startswith(" -") else word)


def _width(word: str) -> int | str:
    try:
        return int(word)
    except ValueError:
        return word


class _Parser(argparse.ArgumentParser):
    """An abbreviation keeps the meaning it had before later options made it ambiguous."""

    def _get_option_tuples(self, option_string: str) -> Any:
        matches = super()._get_option_tuples(option_string)
        first = [match for match in matches if match[1] in _FIRST_OPTIONS]
        older = [match for match in matches if match[1] not in _NEWEST_OPTIONS]
        return first or older or matches


_FIRST_OPTIONS = {
    "--help", "--version", "--kind", "--smallest", "--steps", "--stages", "--step", "--number",
    "--json", "--output", "--view", "--style", "--transparent", "--no-labels", "--no-legend",
    "--width", "--dpi", "--per-stage",
}  # fmt: skip
_NEWEST_OPTIONS = {"--old-arcs", "--handout", "--answers", "--no-titles", "--spellings"}


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        "tis",
        description="Tournaments with a given imbalance set (Khan, arXiv:1402.2456).",
        epilog="Exit status: 0 done, 1 no such tournament, 2 bad input or past a limit.",
    )
    parser.add_argument("--version", action="version", version=f"tis {__version__}")
    commands = parser.add_subparsers(required=True, dest="command")

    solve = commands.add_parser("solve", help="decide a set and build its tournament")
    explore = commands.add_parser("explore", help="the orders, sequences and tournaments of a set")
    for command in solve, explore:
        command.add_argument(
            "numbers", nargs="+", metavar="Z", help="such as 4,2,-2; - reads stdin"
        )
    add = solve.add_argument
    add("--kind", choices=KINDS, default=IMBALANCE_SET.key, help="what the numbers are")
    add("--smallest", action="store_true", help="build a smallest tournament")
    add("--steps", action="store_true", help="print every step")
    add("--stages", action="store_true", help="print one step of each stage")
    add("--step", type=int, metavar="N", help="export step N instead of the result")
    add = explore.add_argument
    add("--order", type=int, metavar="N", help="list the sequences of this order, not the smallest")
    add("--table", choices=EXPLORE_TABLES, help="make -o write this table, as .csv or .tex")
    which = explore.add_mutually_exclusive_group().add_argument
    which("--symmetric", action="store_true", help="print those with a symmetry, as digraph6")
    which("--random", type=int, metavar="N", help="print N random ones, as digraph6")
    add("--labelled", action="store_true", help="draw labelled tournaments, not classes, uniformly")
    add("--seed", type=int, metavar="N", help="repeat the random draws of this seed")

    inspect = commands.add_parser("inspect", help="describe or convert the tournaments in a file")
    inspect.add_argument("file", type=_path, metavar="FILE")
    inspect.add_argument("--number", type=int, metavar="N", help="only the Nth tournament or page")
    inspect.add_argument(
        "--fact",
        action="append",
        choices=FACTS,
        metavar="NAME",
        help=f"with --json, work out only this fact; give it for each of {', '.join(FACTS)}",
    )
    add = inspect.add_argument_group("reading").add_argument
    add("--allow-undecided", action="store_true", help="accept pairs that are tied or never met")
    add("--strict", action="store_true", help="refuse a reading that is a guess")
    add("--swap", action="store_true", help="swap winners and losers")
    add("--leave-out", action="append", metavar="NAME", help="such as BYE; give it for each name")
    add("--spellings", choices=SPELLINGS, default="", help="for one side under two, as Ash and ash")
    add("--table", choices=TABLES, default="", help="the kind of table")
    add(
        "--columns",
        default="",
        metavar="ROLES",
        help=(
            f"a role for each column: {', '.join(GAME_ROLES)}; in a matrix, "
            f"{', '.join(MATRIX_ROLES)}"
        ),
    )
    add("--skip", type=int, metavar="N", help="the number of lines above the first results")
    add("--rows", choices=ROWS, default="", help="whose wins the rows of a matrix hold")
    add("--cells", choices=CELLS, default="", help="what the cells of a matrix hold")
    add("--sheet", default="", metavar="NAME", help="of a workbook")
    add("--encoding", default="", metavar="NAME", help="such as cp1250")

    for command in solve, inspect, explore:
        _add_exports(command, of_pages=command is not explore)
    return parser


def _add_exports(command: argparse.ArgumentParser, *, of_pages: bool) -> None:
    command.add_argument("--json", action="store_true", help="print JSON")
    add = command.add_argument_group("exports").add_argument
    endings = EXTENSIONS if of_pages else " ".join(entry.extensions[0] for entry in GALLERY_FORMATS)
    add(
        "-o",
        "--output",
        type=_path,
        action="append",
        default=[],
        metavar="FILE",
        help=f"write FILE, as its extension says: {endings}",
    )
    options: list[Option] = [option for option in EXPORT_OPTIONS if not option.pages_only]
    if of_pages:
        options = [
            option for option in EXPORT_OPTIONS if not (option.pages_only or option.sheets_only)
        ]
        options += [*PAGE_OPTIONS, *(option for option in EXPORT_OPTIONS if option.pages_only)]
    for option in options:
        add(option.flag, dest=option.keyword, help=option.help or None, **_how_to_parse(option))


def _how_to_parse(option: Option) -> dict[str, Any]:
    if option.is_switch:
        return {"action": "store_false" if option.default else "store_true"}
    if option.words:
        return {"choices": list(map(str, option.words)), "default": option.default}
    kind = _width if isinstance(option, WidthOption) else type(option.default)
    return {"type": kind, "default": option.default}
