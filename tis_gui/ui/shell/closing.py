"""Closing the window: first a file that is being written, then unsaved work."""

from enum import Enum, auto
from functools import partial

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from tis_gui.ui.shell.filing import Filing
from tis_gui.ui.state.jobs import Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.dialog import message_box


class Consent(Enum):
    NOT_ASKED = auto()
    AFTER_WRITING = auto()
    GIVEN = auto()
    DISCARDING = auto()


class Closing(QObject):
    _written = Signal(str)

    def __init__(self, window: QWidget, model: Model, filing: Filing) -> None:
        super().__init__(window)
        self._window, self._model, self._filing = window, model, filing
        self._consent = Consent.NOT_ASKED
        model.jobs.changed.connect(self._close_if_written, Qt.ConnectionType.QueuedConnection)

    @property
    def discards(self) -> bool:
        return self._consent is Consent.DISCARDING and self._model.document.is_changed

    def may_go_ahead(self) -> bool:
        """If not, the user is asked, and the answer closes the window again."""
        if self._consent in (Consent.GIVEN, Consent.DISCARDING):
            return True
        if self._is_writing:
            box = message_box(
                self._window,
                "A file is still being written.",
                {
                    "Finish it, then close": self._wait,
                    "Stop it and close": self._ask_about_work,
                    "Keep working": None,
                },
            )
            self._written.connect(box.setText)
        elif self._model.document.is_changed:
            self._ask_about_work()
        else:
            return True
        return False

    def discard(self) -> None:
        self._close(Consent.DISCARDING)

    def call_off(self) -> None:
        self._consent = Consent.NOT_ASKED

    @property
    def _is_writing(self) -> bool:
        return self._model.jobs.is_busy(Lane.EXPORT, Lane.SAVE)

    def _ask_about_work(self) -> None:
        self._filing.after_asking(partial(self._close, Consent.GIVEN), self.discard)

    def _close(self, consent: Consent) -> None:
        self._consent = consent
        self._window.close()

    def _wait(self) -> None:
        self._consent = Consent.AFTER_WRITING
        self._model.announced.emit("The window closes when the file is written.")
        self._close_if_written()

    def _close_if_written(self) -> None:
        if self._is_writing:
            return
        self._written.emit("No file is being written any more.")
        if self._consent is Consent.AFTER_WRITING:
            self._close(Consent.NOT_ASKED)
