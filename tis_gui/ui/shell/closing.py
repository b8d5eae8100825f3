"""Closing the window: first a file that is being written, then a class's drawing and other work."""

from enum import Enum, auto

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from tis_gui.ui.shell.file_commands import FileCommands
from tis_gui.ui.shell.presenter import Presenter
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.dialog import message_box

_WILL_CLOSE = "The window closes when the file is written."


class Consent(Enum):
    NOT_ASKED = auto()
    AFTER_WRITING = auto()
    AFTER_SAVING = auto()
    DISCARDING = auto()


class Closing(QObject):
    _written = Signal(str)

    def __init__(
        self, window: QWidget, model: Model, files: FileCommands, presenter: Presenter
    ) -> None:
        super().__init__(window)
        self._window, self._model, self._files = window, model, files
        self._presenter = presenter
        self._consent = Consent.NOT_ASKED
        self._has_promised = False
        model.announced.connect(self._follow_announcement)
        model.jobs.changed.connect(self._close_if_written, Qt.ConnectionType.QueuedConnection)

    @property
    def discards(self) -> bool:
        return self._consent is Consent.DISCARDING and self._model.document.is_changed

    def may_go_ahead(self) -> bool:
        """If not, the user is asked, and the answer closes the window again."""
        if self._consent is Consent.DISCARDING:
            return True
        self.call_off()  # the new answer replaces any earlier one
        writers = self._model.jobs.writers
        if writers and all(job.cancelled for job in writers):
            self._stop()
        elif writers:
            box = message_box(
                self._window,
                "A file is still being written.",
                {
                    "Finish it, then close": self._finish,
                    "Stop it and close": self._stop,
                    "Keep working": None,
                },
            )
            self._written.connect(box.setText)
        elif self._model.talk.drawings:
            self._presenter.ask_to_leave(then=self._window.close)
        elif self._model.document.is_changed:
            self._ask_about_work()
        else:
            return True
        return False

    def discard(self) -> None:
        self._close(Consent.DISCARDING)

    def call_off(self) -> None:
        self._consent = Consent.NOT_ASKED
        if self._has_promised:
            self._model.announced.emit("")

    def _follow_announcement(self, text: str) -> None:
        self._has_promised = text == _WILL_CLOSE

    def _ask_about_work(self) -> None:
        self._consent = Consent.AFTER_SAVING
        question = self._files.question_about_work()
        self._files.offer_saving(question, self._close_after_saving, self.discard)

    def _close_after_saving(self) -> None:
        if self._consent is Consent.AFTER_SAVING:
            self._close(Consent.NOT_ASKED)

    def _close(self, consent: Consent) -> None:
        self._consent = consent
        self._window.close()

    def _finish(self) -> None:
        self._model.announced.emit(_WILL_CLOSE)
        self._wait()

    def _stop(self) -> None:
        for job in self._model.jobs.writers:
            self._model.jobs.stop(job)
        self._model.announced.emit("Stopping…")
        self._wait()

    def _wait(self) -> None:
        """Only when the writing has ended is it known what is unsaved."""
        self._consent = Consent.AFTER_WRITING
        self._close_if_written()

    def _close_if_written(self) -> None:
        if self._model.jobs.writers:
            return
        self._written.emit("No file is being written any more.")
        if self._consent is Consent.AFTER_WRITING:
            self._close(Consent.NOT_ASKED)
