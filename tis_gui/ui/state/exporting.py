"""What the window can export, and the jobs that write it to a file or the clipboard."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import Protocol

from PySide6.QtGui import QGuiApplication, QImage

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.notation import counted
from tis_gui.core.basics.progress import Progress
from tis_gui.documents.page import Page
from tis_gui.export.advice import advice, size_text
from tis_gui.export.checks import MOST_FRAMES, PageAtStep, TooManyFrames, check, shown_steps
from tis_gui.export.contents import alone, contents, document_contents, figure_of, title_of
from tis_gui.export.encoding import save
from tis_gui.export.file_names import suggested_stem
from tis_gui.export.glyphs import glyph_advice
from tis_gui.export.handout import handout_sheets
from tis_gui.export.options import Options
from tis_gui.export.talk import page_figures
from tis_gui.formats.writing.table import FORMATS, Content, Format
from tis_gui.render.figures.figure import Figure
from tis_gui.render.figures.look import NO_FOCUS, Focus
from tis_gui.replay.frame import Frame
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model

_MANY_STEPS = 60
_MOST_CLIPBOARD_BYTES = 10_000_000
_PREVIEW_SECONDS = 0.5
_ABOUT_A_TALK = (
    "Each page shows what you chose for the talk, in its own view. One with more than "
    f"{MOST_FRAMES} steps to show has one for each stage."
)
_ABOUT_A_WEB_PAGE = (
    "One file that works offline, on a phone too. It has what this slide has, laid out for the "
    "reader's screen. An exercise can be played."
)
_ABOUT_A_HANDOUT = (
    "Several pages to a sheet, in black and white. A held verdict becomes a question, and a "
    "drawing with targets an exercise."
)
_ABOUT_THE_KEY = "The handout's key: each verdict with its reason, and a solution to each exercise."


class Subject(Protocol):
    """`check` raises if the export makes no sense, and else returns what to know beforehand."""

    formats: Sequence[Format]
    scope: str
    """The key of one of its `scopes`, which are the parts of it that a format can hold."""

    def scopes(self, entry: Format) -> dict[str, str]: ...
    def stem(self, entry: Format) -> str: ...
    def check(self, entry: Format, options: Options) -> str: ...
    def figure(self, entry: Format, options: Options, progress: Progress) -> Figure: ...
    def contents(self, entry: Format, options: Options, progress: Progress) -> Iterator[bytes]: ...


class Scope(StrEnum):
    """What of a page, or of its document, is exported."""

    SHOWN = "shown"
    RESULT = "result"
    EVERY_STEP = "every step"
    PAGE_OF_TALK = "page of the talk"
    TALK = "talk"


class PageSubject:
    """The frame that was on show when it was made; its result; its steps; or the talk."""

    def __init__(self, model: Model) -> None:
        self.formats: Sequence[Format] = [
            f for f in FORMATS.values() if f.content is not Content.DOCUMENT
        ]
        document = model.document
        page = model.page if model.builder.is_ready else model.builder.shown
        self.shown = PageAtStep(replace(page, view=model.view), model.frame)
        self.selected = Focus(model.selection.vertex, None, model.selection.spotlight)
        self.shows_selected = True
        self.scope: str = Scope.SHOWN
        self.suggestions: dict[str, object] = {"view": model.view, "notes": model.display.notes}
        """The options that the dialog starts with, whatever was chosen last time."""
        self.suggestions["answers"] = False  # or a class might be handed the key
        if len(model.run.steps) > _MANY_STEPS:
            self.suggestions[TooManyFrames.remedy.name] = True
        self._is_current = not model.out_of_date
        self._pages = document.pages
        self._title = document.path.stem if document.path else "Tournaments"

    @property
    def focus(self) -> Focus:
        return self.selected if self.shows_selected else NO_FOCUS

    def scopes(self, entry: Format) -> dict[str, str]:
        """The choices for a format, with the likeliest first."""
        page, frame = self.shown
        if entry.content is Content.HANDOUT and len(self._pages) > 1:
            return {Scope.TALK: f"All {len(self._pages)} pages", Scope.PAGE_OF_TALK: "This page"}
        if entry.content is not Content.DEMONSTRATION:
            if frame.is_last:
                return {Scope.SHOWN: ""}
            return {
                Scope.SHOWN: f"Step {frame.index + 1:,}, as on screen",
                Scope.RESULT: "The result",
            }
        every_step: dict[str, str] = {Scope.EVERY_STEP: "Every step of this page"}
        as_prepared: dict[str, str] = {Scope.PAGE_OF_TALK: "This page, as in the talk"}
        if len(self._pages) > 1:
            talk: dict[str, str] = {Scope.TALK: f"The talk: all {len(self._pages)} pages"}
            return talk | as_prepared | every_step
        is_planned = page.is_prepared or page.step is not None or page.exploration.is_open
        return as_prepared | every_step if is_planned else every_step | as_prepared

    def _to_export(self, options: Options) -> PageAtStep:
        page, frame = self.shown
        return PageAtStep(
            options.applied_to(page), Frame(frame.run) if self.scope == Scope.RESULT else frame
        )

    @property
    def is_talk(self) -> bool:
        return self.scope in (Scope.TALK, Scope.PAGE_OF_TALK)

    @property
    def _talk_pages(self) -> Sequence[Page]:
        return self._pages if self.scope == Scope.TALK else [self.shown.page]

    def stem(self, entry: Format) -> str:
        if self.scope == Scope.TALK:
            return self._title
        return suggested_stem(self._to_export(Options()), entry)

    def check(self, entry: Format, options: Options) -> str:
        remark = self._remark(entry, options)
        if entry.takes_pages:
            return f"{remark} {glyph_advice(self._talk_pages, entry)}".strip()
        return remark

    def _remark(self, entry: Format, options: Options) -> str:
        if entry.content is Content.HANDOUT:
            return _ABOUT_THE_KEY if options.answers else _ABOUT_A_HANDOUT
        if self.is_talk:
            if entry.most_pixels:
                entry.most_pixels.check(options.pixels(entry))
            return f"{_ABOUT_A_WEB_PAGE} {_ABOUT_A_TALK}" if entry.key == "html" else _ABOUT_A_TALK
        stale = "" if self._is_current else "This is the earlier picture, which is out of date."
        return f"{stale} {self._check_page(entry, options)}".strip()

    def _check_page(self, entry: Format, options: Options) -> str:
        shown = self._to_export(options)
        check(shown, entry, options)
        if entry.content is Content.DEMONSTRATION:
            steps = counted(len(shown_steps(shown.frame.run, options)), "step")
            if entry.key == "html":
                return f"{steps}. {_ABOUT_A_WEB_PAGE} {advice(shown, entry, options)}"
            opening = "A title page and " if entry.has_title_page else ""
            return f"{opening}{steps}, each like this one."
        remark = advice(shown, entry, options)
        if entry.content is Content.GRAPH and not shown.frame.is_final:
            remark += " This step is not a tournament yet."
        return remark.strip()

    def figure(self, entry: Format, options: Options, progress: Progress) -> Figure:
        page, frame = self._to_export(options)
        if entry.content is Content.HANDOUT:
            pages = self._talk_pages if self.is_talk else [alone(PageAtStep(page, frame), entry)]
            return next(handout_sheets(pages, title_of(pages, self._title), options, progress))
        page = self._as_on_screen(page).ranked(frame.run, progress, _PREVIEW_SECONDS)
        if self.is_talk:
            return next(page_figures(page, frame.run, entry, options, progress)).figure
        return figure_of(PageAtStep(page, frame), entry, replace(options, focus=self.focus))

    @staticmethod
    def _as_on_screen(page: Page) -> Page:
        """A ranking whose proof is still on its way is exported as it stands."""
        now = page.arrangement
        return (
            replace(page, arrangement=replace(now, proved=bool(now.proved))) if now.line else page
        )

    def contents(self, entry: Format, options: Options, progress: Progress) -> Iterator[bytes]:
        if self.is_talk:
            return document_contents(self._talk_pages, self._title, entry, options, progress)
        page, frame = self._to_export(options)
        return contents(
            PageAtStep(self._as_on_screen(page), frame),
            entry,
            replace(options, focus=self.focus),
            progress,
        )


def export_file(
    model: Model, subject: Subject, path: Path, entry: Format, options: Options
) -> None:
    def done(_: None) -> None:
        model.announced.emit(f"Wrote {path}")

    model.jobs.start(
        Lane.EXPORT,
        lambda progress: save(subject.contents(entry, options, progress), path, progress),
        done,
        stopped=lambda _: model.announced.emit(f"The export of {path.name} was cancelled."),
        owner=path,
        writes=path,
    )


def copy_as(model: Model, key: str) -> None:
    subject, entry, options = PageSubject(model), FORMATS[key], Options()

    def work(progress: Progress) -> tuple[bytes, str]:
        remark = subject.check(entry, options)
        if (
            entry.text
            and (size := entry.estimated_bytes(subject.shown.frame.graph)) > _MOST_CLIPBOARD_BYTES
        ):
            raise LimitError(f"{size_text(size)} is too much for the clipboard. Export a file.")
        return b"".join(subject.contents(entry, options, progress)), remark

    def done(made: tuple[bytes, str]) -> None:
        if entry.pixels:
            QGuiApplication.clipboard().setImage(QImage.fromData(made[0]))
        else:
            QGuiApplication.clipboard().setText(made[0].decode())
        model.announced.emit(f"Copied: {entry.label}. {made[1]}".strip())

    model.jobs.start(Lane.COPY, work, done)
