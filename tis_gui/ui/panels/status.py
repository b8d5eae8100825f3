"""The status bar: short announcements, and the progress of long work with its Cancel button."""

import time

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QStatusBar, QToolButton

from tis_gui.core.basics.notation import clipped
from tis_gui.ui.state.model import Model
from tis_gui.ui.state.session import AUTOSAVE_LANE
from tis_gui.ui.widgets.basics import Label, button, holder, named, row

_SHOWN_AFTER_SECONDS = 0.15
_BACKGROUND_LANES = ("orders", "least order", "facts", "preview", "ranking", "counts")


class Status(QStatusBar):
    def __init__(self, model: Model) -> None:
        super().__init__(sizeGripEnabled=False)
        self._jobs = model.jobs
        self.activity = Label()
        self.bar = named(QProgressBar(textVisible=False), "Progress")
        self.bar.setFixedSize(150, 12)
        self.cancel = button(QToolButton, "Cancel")
        self._work = holder(row(self.activity, self.bar, self.cancel))
        self.setFixedHeight(self._work.sizeHint().height() + 5)
        self.addPermanentWidget(self._work)
        self._work.hide()
        self._poll = QTimer(self, interval=100)
        self._poll.timeout.connect(self._show_work)
        self.cancel.clicked.connect(self.stop_work)
        model.jobs.changed.connect(self._show_work)
        model.announced.connect(self._announce)

    def _announce(self, text: str) -> None:
        self.showMessage(text, 8000 if text else 0)

    def _foremost_lane(self) -> str | None:
        return min(
            (lane for lane in self._jobs.current if lane != AUTOSAVE_LANE),
            key=lambda lane: lane in _BACKGROUND_LANES,
            default=None,
        )

    def stop_work(self) -> bool:
        """Stop the work whose progress is shown, if there is any."""
        if lane := self._foremost_lane():
            self._jobs.stop(lane)
        return lane is not None

    def _show_work(self) -> None:
        lane = self._foremost_lane()
        if lane is None:
            self._poll.stop()
            self._work.hide()
            return
        if not self._poll.isActive():
            self._poll.start()
        job = self._jobs.current[lane]
        if time.monotonic() - job.started > _SHOWN_AFTER_SECONDS:
            fraction = job.fraction
            self.activity.setText(f"{clipped(job.message or 'Working', 60)}…")
            self.bar.setRange(0, 0 if fraction is None else 100)
            self.bar.setValue(round(100 * (fraction or 0)))
            self._work.show()
