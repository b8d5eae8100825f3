"""The outline of a run: each line of its method, with what the line has produced so far."""

from itertools import groupby
from typing import NamedTuple
from weakref import WeakKeyDictionary

from tis_gui.core.constructions.moves import Stage
from tis_gui.lesson.listings import PASSED_OVER, PAST_A_LIMIT, produced_by
from tis_gui.lesson.sentence import Sentence
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run


class OutlineLine(NamedTuple):
    """`produced` is empty until the frame reaches the line.

    `first_step` is the index of a step, or None if the run never comes to the line.
    """

    number: int
    text: str
    produced: str
    first_step: int | None


class Outcome(NamedTuple):
    """What a line came to, and the indices of the steps that did its work.

    A line that has no step of its own has an empty range, which starts where its answer is known.
    """

    produced: Sentence
    steps: range


# The outline is asked for at every step, and a run can have 20,000 of them.
_outcomes: WeakKeyDictionary[Run, dict[int, Outcome]] = WeakKeyDictionary()


def outline_of(frame: Frame) -> list[OutlineLine]:
    """Empty if the run has no question, and so no method."""
    run = frame.run
    if run.question is None:
        return []
    if run not in _outcomes:
        _outcomes[run] = outcomes_of(run)
    outcomes = _outcomes[run]
    lines = []
    for number, text in enumerate(run.question.method.lines, 1):
        outcome = outcomes.get(number)
        if outcome is None:
            lines.append(OutlineLine(number, text, "", None))
            continue
        first_step = None if outcome.produced is PAST_A_LIMIT else outcome.steps.start
        lines.append(OutlineLine(number, text, _so_far(outcome, frame.index), first_step))
    return lines


def _so_far(outcome: Outcome, index: int) -> str:
    steps = outcome.steps
    if index < steps.start:
        return ""
    if index in steps and len(steps) > 1:
        return f"{index - steps.start + 1:,} of {len(steps):,}"
    return str(outcome.produced)


def outcomes_of(run: Run) -> dict[int, Outcome]:
    """By the number of the line, for the lines that the run comes to."""
    assert run.question
    outcomes: dict[int, Outcome] = {}
    start = 0
    for line, group in groupby(run.steps, lambda step: step.line):
        steps = list(group)
        if steps[0].stage is Stage.EDITED:
            break
        for passed in range(len(outcomes) + 1, line):
            outcomes[passed] = Outcome(PASSED_OVER, range(start, start))
        # A result shares the line of the last work, unless the method gives it one of its own.
        work = [step for step in steps if step.stage is not Stage.RESULT] or steps
        produced = produced_by(run.question.topic, work)
        outcomes[line] = Outcome(produced, range(start, start + len(work)))
        start += len(steps)
    if run.limit:
        last = len(run.steps) - 1
        outcomes[len(outcomes) + 1] = Outcome(PAST_A_LIMIT, range(last, last))
    return outcomes
