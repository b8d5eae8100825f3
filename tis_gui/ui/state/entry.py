"""What is typed in the field, and how it becomes the current page's question."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from tis_gui.core.basics.errors import TisError
from tis_gui.core.basics.notation import number
from tis_gui.documents.page import Page, Source, Typed
from tis_gui.questions import IMBALANCE_SET, Kind, Question
from tis_gui.ui.state.book import Book
from tis_gui.ui.state.display import Display
from tis_gui.ui.state.jobs import Jobs

FIRST_INPUT = "4, 2, −2"
_TINY_TEXT = 2000


class Entry(QObject):
    changed = Signal()
    settled = Signal()
    """One input is complete."""
    displaced = Signal()
    """An input has taken the place of work, which Undo brings back."""
    repeated = Signal()
    """The same question was asked again."""

    def __init__(self, book: Book, jobs: Jobs, display: Display) -> None:
        super().__init__(book)
        self._book, self._jobs, self._display = book, jobs, display
        self.kind, self.text, self.smallest = IMBALANCE_SET, FIRST_INPUT, False
        self.notes: tuple[str, ...] = ()
        self.problem: TisError | None = None
        self.drafts: dict[str, str] = {}
        """What was last typed for each kind of question."""
        self._gesture = 0
        self._source = book.page.source
        book.changed.connect(self._follow)

    @property
    def question(self) -> Question | None:
        source = self._book.page.source
        return source.question if isinstance(source, Typed) else None

    def type(self, text: str) -> None:
        """Follow the text as it is typed; `settle` ends one input for the sake of Undo."""
        self.text = self.drafts[self.kind.key] = text
        kind, smallest = self.kind, self.smallest
        self._jobs.cancel("open")
        self._jobs.start(
            "parse",
            lambda _: Typed.read(kind, text, smallest),
            self._accept,
            refused=self._reject,
            at_once=len(text) < _TINY_TEXT,
        )

    def settle(self) -> None:
        self._gesture += 1
        self.settled.emit()

    def enter(self, text: str, kind: Kind | None = None, smallest: bool | None = None) -> None:
        """Take a whole input at once."""
        self._gesture += 1
        self.kind = kind or self.kind
        self.smallest = self.smallest if smallest is None else smallest
        self.type(text)
        self.settle()

    def enter_values(self, values: Iterable[int], kind: Kind | None = None) -> None:
        self.enter(", ".join(map(number, sorted(values, reverse=True))), kind)

    def show(self, source: Source, *, continuing: bool = False) -> None:
        """Put a source on the page. If `continuing`, it is undone together with the one before."""
        page, book = self._book.page, self._book
        if page.is_work and not self._display.presenting:
            self.displaced.emit()
        self._gesture += not continuing
        if self._display.presenting:
            book.set_aside(Page(source, view=page.view))
        else:
            book.change(
                "change of input" if isinstance(source, Typed) else "opening",
                page.with_source(source),
                self._gesture,
            )
        self._gesture += not continuing

    def take_back(self) -> None:
        """Unreadable text was never a change, so the first Undo only takes it back."""
        self._follow(always=True)

    def remark(self, note: str) -> None:
        self.notes = (note,)
        self.changed.emit()

    def _accept(self, typed: Typed) -> None:
        if self.question and typed.question == self.question._replace(choice=None):
            self.problem, self.notes = None, typed.notes
            self.changed.emit()
            self.repeated.emit()
        else:
            self.show(typed, continuing=True)

    def _reject(self, error: TisError) -> None:
        self.problem, self.notes = error, ()
        self.changed.emit()

    def _follow(self, always: bool = False) -> None:
        source = self._book.page.source
        if source is self._source and not always:
            return
        if isinstance(self._source, Typed):
            self.drafts.setdefault(self._source.question.kind.key, self._source.text)
        self._source, self.problem, self.text, self.notes = source, None, "", ()
        self._jobs.cancel("parse")
        if isinstance(source, Typed):
            self.kind, self.smallest = source.question.kind, source.question.smallest
            self.text = self.drafts[self.kind.key] = source.text
            self.notes = source.notes
        self.changed.emit()
