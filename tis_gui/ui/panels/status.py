"""The status bar: short announcements, the progress of long work, and a sign for work at risk."""

import time

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QProgressBar, QStatusBar, QToolButton, QWidget

from tis_gui.core.basics.notation import clipped
from tis_gui.ui.state.jobs import Job, Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.controls import button, named
from tis_gui.ui.widgets.layouts import holder, row
from tis_gui.ui.widgets.risk_sign import risk_sign
from tis_gui.ui.widgets.speech import spoken
from tis_gui.ui.widgets.text import Label

_SHOWN_AFTER_SECONDS = 0.15
_EDGES = 20
_FILE_LANES = Lane.OPEN, Lane.RESTORE, Lane.SAVE, Lane.AUTOSAVE, Lane.EXPORT
_BACKGROUND_LANES = (
    Lane.ALGORITHM_ORDER,
    Lane.LEAST_ORDER,
    Lane.FACTS,
    Lane.PREVIEW,
    Lane.RANKING,
    Lane.STRIP_COUNTS,
)


class Status(QStatusBar):
    def __init__(self, model: Model) -> None:
        super().__init__(sizeGripEnabled=False)
        self._jobs = model.jobs
        self._announced = model.announced
        self.activity = Label()
        self.bar = named(QProgressBar(textVisible=False), "Progress")
        self.bar.setFixedSize(150, 12)
        self.cancel = button(QToolButton, "Cancel")
        self._work = holder(row(self.activity, self.bar, self.cancel))
        self.setFixedHeight(self._work.sizeHint().height() + 5)
        self.addPermanentWidget(self._work)
        self._work.hide()
        self.risk = risk_sign()
        self.addPermanentWidget(self.risk)
        self._offer: QWidget | None = None
        self._poll = QTimer(self, interval=100)
        self._poll.timeout.connect(self._show_work)
        self.cancel.clicked.connect(self.stop_work)
        model.jobs.changed.connect(self._show_work)
        model.announced.connect(self._announce)

    def show_risk(self, risk: str) -> None:
        """`risk` says why work is unprotected, and is empty if it is not."""
        if not risk and self.risk.toolTip() == self.currentMessage():
            self.clearMessage()
        self.risk.setToolTip(risk)
        self.risk.setAccessibleDescription(spoken(risk))
        self.risk.setVisible(bool(risk))
        self._place_offer()

    def offer_examples(self, lecture: QAction, practice: QAction) -> None:
        """They stay in the corner until one is taken, or both are declined."""
        watch = button(QToolButton, "Open the example lecture")
        practise = button(QToolButton, "Try the exercises")
        decline = button(QToolButton, "No, thanks")
        self._offer = holder(row(Label("New here?"), watch, practise, decline))
        self.addPermanentWidget(self._offer)
        for take, action in (watch, lecture), (practise, practice):
            take.clicked.connect(action.trigger)
            action.triggered.connect(self._withdraw_offer)
        decline.clicked.connect(self._withdraw_offer)
        self.messageChanged.connect(self._place_offer)

    def _withdraw_offer(self) -> None:
        if self._offer:
            self._offer.hide()
            self._offer = None

    def _place_offer(self) -> None:
        """In a narrow window it steps aside for a message, for work or for a warning."""
        if self._offer:
            needed = self.fontMetrics().horizontalAdvance(self.currentMessage()) + _EDGES
            for part in self._work, self.risk:
                if not part.isHidden():
                    needed += part.sizeHint().width()
            self._offer.setVisible(needed + self._offer.sizeHint().width() <= self.width())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_offer()

    def _announce(self, text: str) -> None:
        self.showMessage(text, 8000 if text else 0)

    def _foremost_job(self) -> Job | None:
        return min(
            (job for job in self._jobs.current if job.lane is not Lane.AUTOSAVE),
            key=lambda job: job.lane in _BACKGROUND_LANES,
            default=None,
        )

    def stop_work(self) -> bool:
        """Stop the work whose progress is shown, if there is any, and all other computing."""
        foremost = self._foremost_job()
        if foremost and foremost.lane not in _FILE_LANES:
            for job in [job for job in self._jobs.current if job.lane not in _FILE_LANES]:
                self._jobs.stop(job)
        elif foremost:
            self._jobs.stop(foremost)
        if foremost and not self.currentMessage():
            self._announced.emit("Stopping…" if foremost.writes else "Stopped.")
        return foremost is not None

    def _show_work(self) -> None:
        job = self._foremost_job()
        if job is None:
            self._poll.stop()
            self._work.hide()
            self._place_offer()
            return
        if not self._poll.isActive():
            self._poll.start()
        if time.monotonic() - job.started > _SHOWN_AFTER_SECONDS:
            fraction = job.fraction
            self.activity.setText(f"{clipped(job.message or 'Working', 60)}…")
            self.bar.setRange(0, 0 if fraction is None else 100)
            self.bar.setValue(round(100 * (fraction or 0)))
            self._work.show()
            self._place_offer()
