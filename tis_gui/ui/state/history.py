"""What the user has asked to see, and the commands that change it and can be undone.

A document holds no matrix: a construction is repeated when it is needed again.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from PySide6.QtGui import QUndoCommand, QUndoStack

from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.edits import Edits
from tis_gui.core.graphs.tournament import Array
from tis_gui.formats.reading.opened import OpenedFile
from tis_gui.questions import Question
from tis_gui.replay.run import Run


@dataclass(frozen=True, eq=False)
class Typed:
    text: str
    question: Question
    notes: tuple[str, ...] = ()

    def run(self, progress: Progress) -> Run:
        return Run.record(self.question, progress)

    @property
    def is_tiny(self) -> bool:
        values = self.question.values
        return len(values) < 40 and len(values) * sum(map(abs, values)) < 400


@dataclass(frozen=True, eq=False)
class Page:
    """One tournament of an opened file."""

    file: OpenedFile
    index: int = 0
    is_tiny = False

    def run(self, progress: Progress) -> Run:
        return Run.of(self.file.tournaments[self.index], progress=progress)


@dataclass(frozen=True, eq=False)
class Document:
    source: Typed | Page
    edits: Edits = field(default_factory=Edits)


Show = Callable[[Document], None]


class _Change(QUndoCommand):
    def __init__(self, text: str, show: Show, before: Document, after: Document) -> None:
        super().__init__(text)
        self._show, self.before, self.after = show, before, after

    def redo(self) -> None:
        self._show(self.after)

    def undo(self) -> None:
        self._show(self.before)


class ChangeSource(_Change):
    """Changes with one `gesture`, such as the keystrokes of one input, undo together."""

    def __init__(self, show: Show, before: Document, source: Typed | Page, gesture: int) -> None:
        text = "change of input" if isinstance(source, Typed) else "opening"
        super().__init__(text, show, before, Document(source))
        self._gesture = gesture

    def id(self) -> int:
        return self._gesture

    def mergeWith(self, other: QUndoCommand) -> bool:
        assert isinstance(other, ChangeSource)
        self.after = other.after
        return True


class ReverseArc(_Change):
    def __init__(self, show: Show, before: Document, pair: tuple[int, int]) -> None:
        after = replace(before, edits=before.edits.reversing([pair]))
        super().__init__("reversal of an arc", show, before, after)


class ReverseTriangles(_Change):
    def __init__(self, show: Show, before: Document, pairs: Array) -> None:
        after = replace(before, edits=before.edits.reversing(pairs))
        super().__init__("reversal of triangles", show, before, after)


class TakeConverse(_Change):
    def __init__(self, show: Show, before: Document) -> None:
        super().__init__("converse", show, before, replace(before, edits=before.edits.conversed()))


def edited_documents(stack: QUndoStack, current: Document) -> list[Document]:
    """The edited tournaments that the history holds: each as it was left, and the current one."""
    commands = map(stack.command, range(stack.index()))
    left = [command.before for command in commands if isinstance(command, ChangeSource)]
    return [document for document in (*left, current) if document.edits]
