"""The `tis` command: everything the window answers and exports, with no screen."""

import argparse
import io
import json
import os
import re
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path
from typing import Any

from tis_gui import export
from tis_gui.core.basics.errors import InputError, LimitError, NoTournamentError, TisError
from tis_gui.core.basics.notation import blocks_text, counted, set_text
from tis_gui.core.basics.progress import Progress
from tis_gui.core.constructions.algorithm import algorithm_order
from tis_gui.core.graphs.facts import strong_components, triangle_count
from tis_gui.core.graphs.tournament import Tournament
from tis_gui.core.numbers.equal_sums import as_blocks
from tis_gui.drawing.scene import VIEWS
from tis_gui.formats.reading.files import open_file
from tis_gui.formats.typed import parse_numbers
from tis_gui.formats.writing.safe_file import check_target
from tis_gui.formats.writing.table import EXTENSIONS, format_of
from tis_gui.questions import IMBALANCE_SET, KINDS, Question, ask
from tis_gui.replay.run import Run
from tis_gui.version import __version__

DONE, NO_TOURNAMENT, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130


def main(argv: Sequence[str] | None = None) -> int:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):  # a console may lack the minus sign
            stream.reconfigure(errors="backslashreplace")
    words = sys.argv[1:] if argv is None else argv
    # argparse takes -2,4 for an option, but not with a space in front.
    arguments = _parser().parse_args([" " + w if re.match(r"-[\d ]", w) else w for w in words])
    meter = _Meter()
    try:
        for path in arguments.output:
            format_of(path)
            check_target(path)
        status: int = arguments.command(arguments, _options(arguments), meter)
        sys.stdout.flush()
    except TisError as error:
        _tell(f"tis: {error}")
        return NO_TOURNAMENT if isinstance(error, NoTournamentError) else BAD_INPUT
    except KeyboardInterrupt:
        _tell(f"tis: Stopped. {meter.message}")
        return INTERRUPTED
    except BrokenPipeError:  # the reader, such as head, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return DONE
    return status


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "tis",
        description="Tournaments with a given imbalance set (Khan, arXiv:1402.2456).",
        epilog="Exit status: 0 done, 1 no such tournament, 2 bad input or past a limit.",
    )
    parser.add_argument("--version", action="version", version=f"tis {__version__}")
    commands = parser.add_subparsers(required=True, metavar="{solve,inspect}")

    solve = commands.add_parser("solve", help="decide a set and build its tournament")
    solve.set_defaults(command=_solve)
    solve.add_argument("numbers", nargs="+", metavar="Z", help="such as 4,2,-2; - reads stdin")
    solve.add_argument(
        "--kind", choices=KINDS, default=IMBALANCE_SET.key, help="what the numbers are"
    )
    solve.add_argument("--smallest", action="store_true", help="build a smallest tournament")
    solve.add_argument("--steps", action="store_true", help="print every step")
    solve.add_argument("--stages", action="store_true", help="print one step of each stage")
    solve.add_argument("--step", type=int, metavar="N", help="export step N instead of the result")

    inspect = commands.add_parser("inspect", help="describe or convert the tournaments in a file")
    inspect.set_defaults(command=_inspect)
    inspect.add_argument("file", type=_path, metavar="FILE")
    inspect.add_argument("--number", type=int, metavar="N", help="only the Nth tournament")

    for command in solve, inspect:
        command.add_argument("--json", action="store_true", help="print JSON")
        add = command.add_argument_group("exports").add_argument
        add(
            "-o",
            "--output",
            type=_path,
            action="append",
            default=[],
            metavar="FILE",
            help=f"write FILE, as its extension says: {EXTENSIONS}",
        )
        add("--view", choices=VIEWS, default=VIEWS[0])
        add("--style", choices=export.STYLES, default=export.STYLES[0])
        add("--transparent", action="store_true", help="leave out the white ground")
        add("--no-labels", dest="labels", action="store_false")
        add("--no-legend", dest="legend", action="store_false")
        add("--width", type=int, metavar="PIXELS", help="of a PNG or a GIF")
        add("--dpi", type=int, default=export.Options.dpi, help="of a PNG")
        add("--per-stage", action="store_true", help="one frame or slide for each stage")
    return parser


def _path(word: str) -> Path:
    """A path without the space that `main` puts before a minus sign."""
    return Path(word[1:] if word.startswith(" -") else word)


def _options(arguments: argparse.Namespace) -> export.Options:
    names = {field.name for field in fields(export.Options)}
    return export.Options(**{k: v for k, v in vars(arguments).items() if k in names})


def _tell(text: str) -> None:
    print(text, file=sys.stderr)


class _Meter:
    """Progress on a terminal, once the work has taken a second."""

    def __init__(self) -> None:
        self.message = ""
        self._next = time.monotonic() + 1

    def __call__(self, fraction: float | None, message: str) -> None:
        self.message = message
        if time.monotonic() > self._next and sys.stderr.isatty():
            self._next = time.monotonic() + 0.2
            share = "" if fraction is None else f" {fraction:.0%}"
            print(f"\r{message}{share}".ljust(72), end="\r", file=sys.stderr)

    def clear(self) -> None:
        if sys.stderr.isatty():
            print(" " * 72, end="\r", file=sys.stderr)


@contextmanager
def _pointing_into(text: str) -> Iterator[None]:
    """Add the offending place to a message about typed text."""
    try:
        yield
    except InputError as error:
        if not error.span or not text.strip():
            raise
        start, stop = error.span
        first = max(start - 30, 0)
        excerpt = re.sub(r"[\s\x00-\x1f]", " ", text[first : min(stop, start + 30) + 30])
        pointer = " " * (start - first) + "^" * min(stop - start, 30)
        raise InputError(f"{error}\n  {excerpt}\n  {pointer}") from None


def _solve(arguments: argparse.Namespace, options: export.Options, meter: _Meter) -> int:
    kind = KINDS[arguments.kind]
    text = " ".join(word.strip() for word in arguments.numbers)
    if text == "-":
        text = sys.stdin.buffer.read(20_000_000).decode("utf-8-sig", "replace")
    with _pointing_into(text):
        values, notes = parse_numbers(text, as_set=kind.is_set)
    for note in notes:
        _tell(note)
    question = ask(kind, values, arguments.smallest)
    run = Run.record(question, meter)
    meter.clear()
    listed: Sequence[int] = []
    if arguments.steps or arguments.stages:
        listed = export.shown_steps(run, export.Options(per_stage=not arguments.steps))
    print(
        json.dumps(_answer(question, run, listed))
        if arguments.json
        else _report(question, run, listed),
        flush=True,
    )
    # A yes that is too large to build is still an answer, unless its order or a file was wanted.
    order_known = any(step.vertices for step in run.steps)
    file_wanted = arguments.output and arguments.step is None
    if run.limit and question.verdict and (file_wanted or not order_known):
        raise LimitError(run.limit)
    _export_all(run, arguments.step, arguments.output, options, meter)
    return DONE if question.verdict else NO_TOURNAMENT


def _report(question: Question, run: Run, listed: Sequence[int]) -> str:
    """The verdict, then the listed steps or else the outcome."""
    verdict = question.verdict
    lines = [f"{'Yes' if verdict else 'No'}: {verdict.reason}"]
    for index in listed:
        step = run.steps[index]
        lines.append(f"{index + 1}. [{step.stage}] {step.title}\n   {step.explanation}")
    if not listed and (run.graph or run.limit):
        lines.append(f"{run.steps[-1].title}. {run.steps[-1].explanation}")
    return "\n".join(lines)


def _answer(question: Question, run: Run, listed: Sequence[int]) -> dict[str, Any]:
    verdict, graph = question.verdict, run.graph
    tournament = graph if verdict else None
    order = tournament.order if tournament else None
    if run.limit and verdict:
        if question.method is IMBALANCE_SET.method:
            planned = algorithm_order(question.values)
            order = planned.vertices if planned.exact else None
        else:
            order = max(step.vertices.stop for step in run.steps) or None
    imbalances = graph.imbalances if graph else () if question.kind.of_scores else question.values
    answer = {
        "realizable": verdict.realizable,
        "reason": verdict.reason,
        "order": order,
        "imbalance_set": sorted(set(imbalances), reverse=True),
        "multiplicities": as_blocks(tournament.imbalances) if tournament else None,
        "built": {"kind": graph.kind, "order": graph.order} if graph else None,
        "limit": run.limit or None,
    }
    if listed:
        answer["steps"] = [
            {"stage": s.stage.value, "line": s.line, "title": s.title, "explanation": s.explanation}
            for s in map(run.steps.__getitem__, listed)
        ]
    return answer


def _export_all(
    run: Run, step: int | None, paths: list[Path], options: export.Options, progress: Progress
) -> None:
    frame = export.frame_at(run, step)
    for path in paths:
        export.check(frame, format_of(path), options)
    for path in paths:
        if advice := export.advice(frame, format_of(path)):
            _tell(f"{path}: {advice}")
        export.export(frame, path, options, progress)
        _tell(f"Wrote {path}".ljust(72 * sys.stderr.isatty()))


def _inspect(arguments: argparse.Namespace, options: export.Options, meter: _Meter) -> int:
    _, tournaments, notes = open_file(arguments.file, progress=meter)
    meter.clear()
    for note in notes:
        _tell(note)
    held = f"The file holds {counted(len(tournaments), 'tournament')}"
    first = 1 if arguments.number is None else arguments.number
    if arguments.number is not None:
        if not 1 <= first <= len(tournaments):
            raise InputError(f"{held}, so there is no number {first}.")
        tournaments = tournaments[first - 1 : first]
    if arguments.output and len(tournaments) > 1:
        raise InputError(f"{held}. Choose the one to write with --number.")
    if arguments.json:
        for place, tournament in enumerate(tournaments):
            print(",\n" if place else "[", json.dumps(_summary(tournament)), sep="", end="")
        print("]")
    else:
        for number, tournament in enumerate(tournaments, first):
            print(
                f"{number}. Order {tournament.order}, imbalance set "
                f"{set_text(tournament.imbalances, 40)}, sequence "
                f"{blocks_text(as_blocks(tournament.imbalances), 40)}"
            )
    if arguments.output:
        _export_all(Run.of(tournaments[0]), None, arguments.output, options, meter)
    return DONE


def _summary(tournament: Tournament) -> dict[str, Any]:
    return {
        "order": tournament.order,
        "imbalance_set": sorted(tournament.imbalance_set, reverse=True),
        "names": tournament.names,
        "imbalances": tournament.imbalances,
        "scores": tournament.scores,
        "strong_components": len(strong_components(tournament)),
        "directed_triangles": triangle_count(tournament),
    }


if __name__ == "__main__":
    sys.exit(main())
