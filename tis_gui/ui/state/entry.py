"""What is typed in the field, and how it becomes the current page's question."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import QObject, Signal

from tis_gui.core.basics.errors import LimitError, TisError
from tis_gui.core.basics.notation import number
from tis_gui.documents.sources import Source, Typed
from tis_gui.questions import IMBALANCE_SET, Kind, Question
from tis_gui.ui.state.jobs import Jobs, Lane
from tis_gui.ui.state.workspace import Workspace

FIRST_INPUT = "4, 2, −2"
_TINY_TEXT = 2000


def text_of(values: Iterable[int]) -> str:
    return ", ".join(map(number, sorted(values, reverse=True)))


class Entry(QObject):
    changed = Signal()
    settled = Signal()
    """One input is complete."""
    paged = Signal()
    """An input has gone on a new page."""
    corrected = Signal()
    """An input has changed the numbers of a page that has a title or a part in a talk."""
    repeated = Signal()
    """The same question was asked again."""

    def __init__(self, workspace: Workspace, jobs: Jobs) -> None:
        super().__init__(workspace)
        self._workspace, self._jobs = workspace, jobs
        self.kind, self.text, self.smallest = IMBALANCE_SET, FIRST_INPUT, False
        self.notes: tuple[str, ...] = ()
        self.problem: TisError | None = None
        self.drafts: dict[str, str] = {}
        """What was last typed for each kind of question."""
        self.is_typing = False
        """Whether the text has changed since the last input was settled."""
        self._gesture = object()
        self._page = workspace.page
        workspace.changed.connect(self._follow)

    @property
    def question(self) -> Question | None:
        source = self._workspace.page.source
        return source.question if isinstance(source, Typed) else None

    @property
    def values(self) -> tuple[int, ...]:
        """The numbers that the field stands for."""
        page = self._workspace.page
        if self.question:
            return self.question.values
        return page.explored_set(None) if page.is_pick else ()

    def type(self, text: str, *, revising: bool = True) -> None:
        """Follow the text as it is typed; `settle` ends one input for the sake of Undo."""
        self.text = self.drafts[self.kind.key] = text
        self.is_typing = True
        kind, smallest = self.kind, self.smallest
        self._jobs.cancel(Lane.OPEN)
        self._jobs.start(
            Lane.PARSE,
            lambda _: Typed.read(kind, text, smallest),
            partial(self._accept, revising=revising),
            refused=self._reject,
            at_once=len(text) < _TINY_TEXT,
        )

    def settle(self) -> None:
        self._gesture = object()
        self.is_typing = False
        self.settled.emit()

    def enter(
        self,
        text: str,
        kind: Kind | None = None,
        smallest: bool | None = None,
        *,
        revising: bool = True,
    ) -> None:
        """Take a whole input at once. It is no correction, so a page with words is kept."""
        self._gesture = object()
        self.kind = kind or self.kind
        self.smallest = self.smallest if smallest is None else smallest
        self.type(text, revising=revising and not self._workspace.page.talk.words)
        self.settle()

    def enter_values(self, values: Iterable[int], kind: Kind | None = None) -> None:
        self.enter(text_of(values), kind)

    def correct(self, text: str, smallest: bool | None = None) -> None:
        """Take a small change at once, on the same page, as if it had been typed."""
        self._gesture = object()
        self.smallest = self.smallest if smallest is None else smallest
        self.type(text)
        self.settle()

    def show(self, source: Source, *, revising: bool = False) -> None:
        """Take a graph or a question that was not typed."""
        try:
            self._put(source, None, revising=revising)
        except LimitError as error:
            self._jobs.refused.emit(str(error))

    def _put(self, source: Source, gesture: object, *, revising: bool) -> None:
        if self._workspace.put(source, gesture, revising=revising):
            self.paged.emit()
        elif self._workspace.page.is_prepared:
            self.corrected.emit()

    def take_back(self) -> None:
        """Unreadable text was never a change, so the first Undo only takes it back."""
        self._follow(always=True)

    def remark(self, note: str) -> None:
        self.notes = (note,)
        self.changed.emit()

    def _accept(self, typed: Typed, *, revising: bool) -> None:
        source = self._workspace.page.source
        if isinstance(source, Typed) and source.asks(typed.question):
            self.problem, self.notes = None, typed.notes
            self.changed.emit()
            self.repeated.emit()
        else:
            try:
                self._put(typed, self._gesture, revising=revising and self.question is not None)
            except LimitError as error:
                self._reject(error)

    def _reject(self, error: TisError) -> None:
        self.problem, self.notes = error, ()
        self.changed.emit()

    def _follow(self, always: bool = False) -> None:
        page, before = self._workspace.page, self._page
        source = page.source
        is_move = page.sketch and before.sketch and not (self.text or self.problem)
        if (source is before.source or is_move) and page.key is before.key and not always:
            return
        if isinstance(before.source, Typed):
            self.drafts.setdefault(before.source.question.kind.key, before.source.text)
        text = "" if self.problem else self.text
        self._page, self.problem, self.text, self.notes = page, None, "", ()
        self._jobs.cancel(Lane.PARSE)
        if isinstance(source, Typed):
            self.kind, self.smallest = source.question.kind, source.question.smallest
            self.text = self.drafts[self.kind.key] = source.text
            self.notes = source.notes
        elif page.is_pick:
            is_its_set = self.kind is IMBALANCE_SET and before.explored_set(None) == self.values
            self.kind = IMBALANCE_SET
            self.text = text if is_its_set and text else ", ".join(map(number, self.values))
        self.changed.emit()
