"""`tis solve`."""

import argparse
import json
import sys
from collections.abc import Sequence
from typing import Any

from tis_gui.cli.common import export_page, outputs_in, typed_in
from tis_gui.cli.statuses import DONE, NO_TOURNAMENT
from tis_gui.cli.streams import Meter
from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.notation import as_blocks
from tis_gui.core.constructions.sizing import algorithm_order
from tis_gui.documents.page import Page
from tis_gui.export.checks import PageAtStep
from tis_gui.export.options import Options
from tis_gui.formats.writing.table import Content
from tis_gui.lesson.ideas import idea_of
from tis_gui.questions import IMBALANCE_SET, KINDS, Question
from tis_gui.replay.frame import frame_at
from tis_gui.replay.run import Run


def solve_command(arguments: argparse.Namespace, options: Options, meter: Meter) -> int:
    outputs = outputs_in(arguments.output, options)
    page = Page(typed_in(arguments.numbers, KINDS[arguments.kind], arguments.smallest))
    run = page.run(meter)
    question = run.question
    assert question
    meter.clear()
    listed: Sequence[int] = []
    if arguments.steps:
        listed = range(len(run.steps))
    elif arguments.stages:
        listed = run.stage_steps
    if arguments.json:
        print(json.dumps(_answer(question, run, listed)))
    else:
        print(_report(question, run, listed, options.notes))
    sys.stdout.flush()
    # A yes that is too large to build is still an answer, unless its order or a file was wanted.
    order_known = any(step.vertices for step in run.steps)
    file_wanted = arguments.step is None and any(
        entry.content is not Content.DOCUMENT for entry in outputs.values()
    )
    if run.limit and question.verdict and (file_wanted or not order_known):
        raise LimitError(run.limit)
    export_page(PageAtStep(page, frame_at(run, arguments.step)), outputs, options, meter)
    return DONE if question.verdict else NO_TOURNAMENT


def _report(question: Question, run: Run, listed: Sequence[int], notes: bool) -> str:
    """The verdict, then the listed steps under the ideas of their stages, or else the outcome."""
    verdict = question.verdict
    lines = [f"{'Yes' if verdict else 'No'}: {question.reason_after(run.steps)}"]
    outcome = [-1] if run.graph or run.limit else []
    last_idea = ""
    for index in listed or outcome:
        step = run.steps[index]
        idea = idea_of(question.topic, step.stage)
        if idea and idea != last_idea:
            lines.append(f"\nThe idea: {idea}")
        last_idea = idea
        title, explanation, note = step.words
        heading = f"{index + 1}. [{step.stage}] {title}\n  " if listed else f"{title}."
        lines.append(f"{heading} {explanation}")
        if notes and note:
            lines.append(f"   Note: {note}")
    return "\n".join(lines)


def _answer(question: Question, run: Run, listed: Sequence[int]) -> dict[str, Any]:
    verdict, graph = question.verdict, run.graph
    tournament = graph if verdict else None
    order = tournament.order if tournament else None
    if run.limit and verdict:
        if question.method is IMBALANCE_SET.method:
            planned = algorithm_order(question.values, choice=question.choice)
            order = planned.vertices if planned.exact else None
        else:
            order = max(step.vertices.stop for step in run.steps) or None
    imbalances = graph.imbalances if graph else () if question.kind.of_scores else question.values
    answer = {
        "realizable": verdict.realizable,
        "reason": question.reason_after(run.steps),
        "order": order,
        "imbalance_set": sorted(set(imbalances), reverse=True),
        "multiplicities": as_blocks(tournament.imbalances) if tournament else None,
        "built": {"kind": graph.kind, "order": graph.order} if graph else None,
        "limit": run.limit or None,
    }
    if listed:
        answer["steps"] = [
            {"stage": s.stage.value, "line": s.line, **s.words._asdict()}
            for s in map(run.steps.__getitem__, listed)
        ]
    return answer
