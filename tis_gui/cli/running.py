"""Running one command, and turning what goes wrong into a line and an exit status."""

import sys
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout
from typing import TextIO, cast

from tis_gui.cli.arguments import options_in, parse
from tis_gui.cli.explore import explore_command
from tis_gui.cli.inspect import inspect_command
from tis_gui.cli.solve import solve_command
from tis_gui.cli.statuses import BAD_INPUT, INTERRUPTED, NO_TOURNAMENT
from tis_gui.cli.streams import Meter, Output, tell
from tis_gui.core.basics.errors import NoTournamentError, TisError
from tis_gui.export.checks import TooManyFrames
from tis_gui.export.qt_host import claim_process
from tis_gui.formats.writing.safe_file import check_target
from tis_gui.formats.writing.table import format_of

_COMMANDS = {"solve": solve_command, "inspect": inspect_command, "explore": explore_command}


def main(argv: Sequence[str] | None = None) -> int:
    out, err = Output(sys.stdout, "standard output"), Output(sys.stderr, "standard error")
    with redirect_stdout(cast(TextIO, out)), redirect_stderr(cast(TextIO, err)):
        try:
            status = _run(sys.argv[1:] if argv is None else argv)
        except SystemExit:  # argparse has printed its help, the version or a complaint
            if not _failed(out, err):
                raise
            return BAD_INPUT
        return BAD_INPUT if _failed(out, err) else status


def _failed(out: Output, err: Output) -> bool:
    out.flush()
    if out.failure:
        tell(f"tis: {out.failure}")
    err.flush()
    return bool(out.failure or err.failure)


def _run(words: Sequence[str]) -> int:
    claim_process()
    arguments, meter = parse(words), Meter()
    try:
        for path in arguments.output:
            format_of(path)
            check_target(path)
        return _COMMANDS[arguments.command](arguments, options_in(arguments), meter)
    except TisError as error:
        remedy = f" That is {error.remedy.flag}." if isinstance(error, TooManyFrames) else ""
        tell(f"tis: {error}{remedy}")
        return NO_TOURNAMENT if isinstance(error, NoTournamentError) else BAD_INPUT
    except KeyboardInterrupt:
        tell(f"tis: Stopped. {meter.message}")
        return INTERRUPTED
