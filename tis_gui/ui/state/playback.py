"""Playing the steps one after another."""

from math import ceil

from PySide6.QtCore import QObject, QTimer

from tis_gui.render.slides import reading_seconds
from tis_gui.ui.state.model import Model

_MS_PER_READING_SECOND = 500  # a viewer can pause, and the words change little from step to step
_LONGEST_STAGE_MS = 36_000
_SHORTEST_MS = 40


class Playback(QObject):
    """Follows `display.playing`. A long stage goes faster, and skips steps if it must."""

    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self._model = model
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._advance)
        self._moving = False
        model.display.changed.connect(self._follow)
        model.position.moved.connect(self._pause_unless_ours)

    def _pace(self) -> tuple[int, int]:
        """Milliseconds until the next move, and the step that it goes to."""
        index, words = self._model.frame.index, self._model.frame.words
        stage = next(steps for _, steps in self._model.run.stages if index in steps)
        wait = (
            min(
                _MS_PER_READING_SECOND * reading_seconds(words.title, words.explanation),
                _LONGEST_STAGE_MS / len(stage),
            )
            / self._model.display.speed
        )
        return max(round(wait), _SHORTEST_MS), min(index + ceil(_SHORTEST_MS / wait), stage.stop)

    def _follow(self) -> None:
        display = self._model.display
        if not display.playing:
            self._timer.stop()
        elif not display.on_canvas:
            display.set(playing=False)
        elif not self._timer.isActive():
            self._move(0 if self._model.frame.is_last else self._pace()[1])

    def _advance(self) -> None:
        self._move(self._pace()[1])

    def _move(self, index: int) -> None:
        was_moving = self._moving  # a move that changes the display leads back here
        self._moving = True
        self._model.position.go_to(index)
        self._moving = was_moving
        if self._model.frame.is_last:
            self._model.display.set(playing=False)
        else:
            self._timer.start(self._pace()[0])

    def _pause_unless_ours(self) -> None:
        if not self._moving:
            self._model.display.set(playing=False)
