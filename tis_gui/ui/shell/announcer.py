"""Tells a screen reader what has changed in the window, once it has stopped changing."""

import time
from typing import NamedTuple

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from tis_gui.core.basics.notation import clipped
from tis_gui.core.constructions.moves import Stage
from tis_gui.render.descriptions.frames import aside_description, question_description, step_heading
from tis_gui.render.descriptions.graphs import vertex_description
from tis_gui.render.descriptions.lists import sentences
from tis_gui.render.slides import verdict_headline
from tis_gui.replay.adding import table_of
from tis_gui.ui.shell.acts import page_place
from tis_gui.ui.state.jobs import Job, Lane
from tis_gui.ui.state.model import Model
from tis_gui.ui.widgets.speech import STEPPING_PAUSE_MS, TYPING_PAUSE_MS, AfterPause, say

_LONG_WORK_MS = 1500


class _Scene(NamedTuple):
    """What is on the screen, from the outside in. Only the parts that have changed are said."""

    page: str = ""
    view: str = ""
    verdict: str = ""
    step: str = ""
    selection: str = ""
    pair: str = ""


class Announcer(QObject):
    def __init__(self, window: QWidget, model: Model) -> None:
        super().__init__(window)
        self._window = window
        self._model = model
        self._said = _Scene()
        self._page_said = model.page
        self._notice = ""
        self._was_finishing = False
        self._stepping = AfterPause(window, self._speak_unless_typing, STEPPING_PAUSE_MS)
        self._typing = AfterPause(window, self._speak, TYPING_PAUSE_MS)
        for signal in model.redrawn, model.workspace.changed, model.builder.state_changed:
            signal.connect(self._stepping.restart)
        model.entry.changed.connect(self._follow_entry)
        model.entry.settled.connect(self._end_typing)
        model.announced.connect(self._take_notice)
        _LongWork(window, model)

    def _follow_entry(self) -> None:
        if self._model.entry.is_typing:
            self._typing.restart()

    def _end_typing(self) -> None:
        self._typing.stop()
        self._stepping.restart()

    def _take_notice(self, text: str) -> None:
        self._notice = text
        self._stepping.restart()

    def _speak_unless_typing(self) -> None:
        if not self._typing.is_waiting:
            self._speak()

    def _speak(self) -> None:
        before = self._said
        now = self._said = self._scene()
        news = _Scene(*("" if new == old else new for new, old in zip(now, before, strict=True)))
        if news.step:  # each step changes what these say, and the user did not ask for them
            news = news._replace(selection="", pair="")
        is_new_answer = news.verdict and self._model.entry.question and not news.page
        is_result = self._model.frame.is_last and not self._model.display.presenting
        if news.step and is_new_answer and is_result:
            news = news._replace(step=step_heading(self._model.frame))  # the verdict has said why
        move = self._last_move()
        if move:
            step = now.step if move in now.step else sentences(move, now.step)
            news = news._replace(step=step, selection="")
        notice, self._notice = self._notice, ""
        # Nobody asked for the next move of a finishing, so it waits until the last has been read.
        interrupts = bool(news.step or news.selection) and not self._was_finishing
        self._was_finishing = self._is_finishing()
        say(self._window, sentences(notice, *news), interrupts=interrupts)

    def _is_finishing(self) -> bool:
        """Whether a drawing is being finished for the user, who has to hear what is drawn."""
        return self._model.display.playing and self._model.frame.step.stage is Stage.FINISHING

    def _scene(self) -> _Scene:
        model = self._model
        display = model.display
        if display.only_words:
            return _Scene(self._page())
        view = "Explore" if display.exploring else model.view.row.label.replace("&", "")
        scene = _Scene(self._page(), f"{view} view", self._verdict())
        if model.out_of_date or not display.on_canvas:
            return scene
        frame = model.frame
        starts_stage = any(steps.start == frame.index for _, steps in frame.run.stages)
        idea = frame.idea if starts_stage else ""
        step = sentences(step_heading(frame), idea, frame.words.explanation)
        is_passing = display.playing and not self._is_finishing()
        picked = model.selection.picked_pair
        has_pair = picked is not None and table_of(frame) is not None
        return scene._replace(
            step=step_heading(frame) if is_passing else step,
            selection=self._selection(),
            pair=aside_description(frame, picked) if has_pair else "",
        )

    def _page(self) -> str:
        model = self._model
        count = len(model.document.pages)
        place = f"Page {page_place(model) + 1} of {count}" if count > 1 else ""
        page = model.page
        if model.display.presenting:
            return sentences("Presenting", place, page.shown_title, page.talk.shown_words)
        if page.has_only_words:
            return sentences(place, page.shown_title, page.talk.shown_words)
        return sentences(place, page.shown_title)

    def _verdict(self) -> str:
        """A problem with the input, and a projected gallery or atlas, speak for themselves."""
        model = self._model
        question = model.entry.question
        if model.entry.problem or (model.display.presenting and model.display.exploring):
            return ""
        if question is None:
            return clipped(model.page.subject, 120)
        if model.display.asking:
            return question_description(question)
        if model.display.holding:
            return question.heading
        run = model.run
        is_built = run.question is not None and run.question.values == question.values
        return sentences(
            question.heading,
            verdict_headline(question.verdict.realizable),
            question.reason_after(run.steps) if is_built else question.verdict.reason,
            *model.entry.notes,
        )

    def _selection(self) -> str:
        frame = self._model.frame
        selection = self._model.selection
        if selection.spotlight:
            return selection.spotlight.caption
        vertex = selection.vertex
        if vertex is None:
            return ""
        if vertex == selection.winner:
            return f"{frame.short_label(vertex)} wins. Now pick the loser."
        is_marked = vertex in self._model.look.arrangement.marked_vertices
        return sentences(vertex_description(frame, vertex), "It is marked" if is_marked else "")

    def _last_move(self) -> str:
        """The words of a drawing do not always say which arc came or went."""
        earlier_page = self._page_said
        page = self._page_said = self._model.page
        before, now = earlier_page.sketch, page.sketch
        if not (before and now and page.key is earlier_page.key and now.order == before.order):
            return ""
        added = set(now.arcs) - set(before.arcs)
        removed = set(before.arcs) - set(now.arcs)
        label = self._model.frame.short_label
        if len(added) == 1 and not now.filled:
            winner, loser = added.pop()
            how = "Reversed: " if removed == {(loser, winner)} else ""
            return f"{how}{label(winner)} beats {label(loser)}."
        if len(removed) == 1 and not (added or self._notice):
            winner, loser = removed.pop()
            return f"Taken back: {label(winner)} beat {label(loser)}."
        return ""


class _LongWork(QObject):
    """Says that work is taking long, and then how it ended."""

    def __init__(self, window: QWidget, model: Model) -> None:
        super().__init__(window)
        self._window = window
        self._jobs = model.jobs
        self._told: dict[Job, str] = {}
        self._pause = AfterPause(window, self._tell, _LONG_WORK_MS)
        model.jobs.changed.connect(self._follow)

    def _untold(self) -> list[Job]:
        return [
            job
            for job in self._jobs.current
            if job.lane is not Lane.AUTOSAVE and job not in self._told
        ]

    def _tell(self) -> None:
        for job in self._untold():
            if 1000 * (time.monotonic() - job.started) > _LONG_WORK_MS / 2:
                self._told[job] = job.message or "Working"
                say(self._window, f"{self._told[job]}…")
        self._follow()

    def _follow(self) -> None:
        for job in [job for job in self._told if job not in self._jobs.current]:
            outcome = "Finished" if job.succeeded else "Not finished"
            say(self._window, f"{outcome}: {self._told.pop(job)}.")
        if self._untold() and not self._pause.is_waiting:
            self._pause.restart()
