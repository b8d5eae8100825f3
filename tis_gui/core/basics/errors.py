"""The errors a caller can expect. Each message is fit to show a user."""


class TisError(ValueError):
    """The base of every error that is about the request rather than about the program."""


class InputError(TisError):
    """The input cannot be read. For typed text, `span` holds the offending characters."""

    def __init__(self, message: str, span: tuple[int, int] | None = None) -> None:
        super().__init__(message)
        self.span = span


class NoTournamentError(TisError):
    """The input is well formed, but no tournament has these numbers.

    From `complete`, `vertices` holds the indices of a set that proves it. Otherwise it is empty.
    """

    def __init__(self, *args: object, vertices: tuple[int, ...] = ()) -> None:
        super().__init__(*args)
        self.vertices = vertices


class LimitError(TisError):
    """The input, or what it asks for, is past a stated limit."""


class ExportError(TisError, OSError):
    """A file could not be written. Whatever was at that path is unchanged."""


class VerificationError(RuntimeError):
    """A construction failed its own check, so it is withheld. This is a bug."""
