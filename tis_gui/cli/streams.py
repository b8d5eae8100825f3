"""Standard streams that a closed pipe, a full disk or a narrow encoding cannot bring down."""

import errno
import io
import os
import re
import sys
import time
import unicodedata
from contextlib import suppress
from typing import TextIO, cast

from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.limits import TOO_MANY
from tis_gui.core.basics.notation import SUBSCRIPTS, SUPERSCRIPTS
from tis_gui.formats.text.decoding import decoded

_MOST_INPUT_BYTES = 50_000_000
_PLAIN = {
    "−": "-", "–": "-", "—": "-", "→": "->", "×": "x", "…": "...", "′": "'", "≠": "!=", "±": "+/-",
    "“": '"', "”": '"', "’": "'", "·": "*", "½": "1/2", "✓": "yes", "✗": "no", "\xa0": " ",
}  # fmt: skip
_SIGN = re.compile(f"[{SUPERSCRIPTS}⁽⁾]+|[^\x00-\x7f]")


def spelled_for(text: str, encoding: str) -> str:
    """
    >>> spelled_for("v₁ → −2⁽³⁾ é", "cp1252")
    'v1 -> -2^3 é'
    """

    def spelled(sign: re.Match[str]) -> str:
        with suppress(UnicodeError):
            sign[0].encode(encoding)
            return sign[0]
        digits = unicodedata.normalize("NFKC", sign[0])
        if sign[0][0] in SUPERSCRIPTS + "⁽⁾":
            return "^" + digits.strip("()")
        return digits if sign[0] in SUBSCRIPTS else _PLAIN.get(sign[0]) or ascii(sign[0])[1:-1]

    return _SIGN.sub(spelled, text)


class Output(io.TextIOBase):
    """After an error it stops printing, so that the files can still be finished."""

    def __init__(self, stream: TextIO | None, name: str) -> None:
        self._stream, self._name = stream, name
        self.gone = False
        self.failure = ""
        """What went wrong, unless it was only that the reader, such as head, had seen enough."""

    def write(self, text: str) -> int:
        if self._stream is None:
            self._give_up(OSError(errno.EBADF, "it is closed"))
        elif not self.gone:
            try:
                self._stream.write(
                    spelled_for(text, getattr(self._stream, "encoding", None) or "utf-8")
                )
            except (OSError, ValueError) as error:
                self._give_up(error)
        return len(text)

    def flush(self) -> None:
        if self._stream and not self.gone:
            try:
                self._stream.flush()
            except (OSError, ValueError) as error:
                self._give_up(error)

    def close(self) -> None:
        """The stream is not ours to close, or to flush when this object is collected."""

    def isatty(self) -> bool:
        with suppress(OSError, ValueError):
            return bool(self._stream and self._stream.isatty())
        return False

    def _give_up(self, error: Exception) -> None:
        self.gone = True
        closed_pipe = (
            isinstance(error, BrokenPipeError) or getattr(error, "errno", 0) == errno.EINVAL
        )
        if not closed_pipe:  # which is EINVAL on Windows
            self.failure = (
                f"Cannot write to {self._name}: {getattr(error, 'strerror', None) or error}."
            )
        # Python flushes once more as it exits, and would complain then.
        with suppress(OSError, ValueError, AttributeError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
            os.dup2(nowhere.fileno(), cast(TextIO, self._stream).fileno())


def standard_input(notes: list[str]) -> str:
    """In any of the encodings that files may have."""
    try:
        data = sys.stdin.buffer.read(_MOST_INPUT_BYTES + 1)
    except (OSError, ValueError, AttributeError) as error:
        cause = getattr(error, "strerror", None) or "it is closed"
        raise InputError(f"Cannot read standard input: {cause}.") from None
    if len(data) > _MOST_INPUT_BYTES:
        raise LimitError(f"The text is too long. {TOO_MANY}")
    return decoded(data, notes)


def tell(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


class Meter:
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
