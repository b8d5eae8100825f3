"""How long work reports to its caller, and how the caller stops it."""

from collections.abc import Callable

Progress = Callable[[float | None, str], None]
"""Called with the fraction done (None if unknown) and a message. May raise to stop the work."""


class Cancelled(Exception):
    """Raised by a progress callback to stop the work that called it."""


def silent(fraction: float | None, message: str) -> None:
    """The progress callback of a caller who just waits."""
