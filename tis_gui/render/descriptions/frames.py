"""All that the window shows of one step, as paragraphs."""

from tis_gui.documents.arrangement import Arrangement, View
from tis_gui.questions import Question
from tis_gui.render.descriptions.charts import chart_description, close_up_description
from tis_gui.render.descriptions.graphs import graph_description, vertex_description
from tis_gui.render.descriptions.lists import sentences
from tis_gui.render.scene import shows_graph
from tis_gui.replay.adding import pair_on_show, table_of
from tis_gui.replay.frame import Frame

MOST_DESCRIBED = 40
"""Up to this order, each vertex has a paragraph with all its games."""


def question_description(question: Question) -> str:
    """With nothing that would give the answer away."""
    return sentences(question.heading, "Is there such a tournament?")


def step_heading(frame: Frame) -> str:
    steps = len(frame.run.steps)
    place = f"Step {frame.index + 1:,} of {steps:,}" if steps > 1 else ""
    return sentences(place, frame.words.title)


def aside_description(frame: Frame, picked: int | None) -> str:
    """Of what `scene.aside_figure` draws."""
    if table := table_of(frame):
        return close_up_description(frame, table, pair_on_show(frame, picked))
    return chart_description(frame)


def picture_description(frame: Frame, view: View, arrangement: Arrangement) -> str:
    """Of what `scene.picture` draws."""
    if not shows_graph(frame):
        return chart_description(frame)
    return graph_description(frame, view, arrangement)


def frame_paragraphs(
    frame: Frame, view: View, arrangement: Arrangement, picked: int | None
) -> list[str]:
    paragraphs = [sentences(step_heading(frame), frame.words.explanation), frame.idea]
    if not frame.is_final:
        paragraphs.append(chart_description(frame))
    if table_of(frame):
        paragraphs.append(aside_description(frame, picked))
    if shows_graph(frame):
        paragraphs.append(graph_description(frame, view, arrangement))
        if frame.present <= MOST_DESCRIBED:
            paragraphs += [
                vertex_description(frame, vertex, MOST_DESCRIBED) for vertex in range(frame.present)
            ]
        else:
            paragraphs.append("The inspector's table of vertices has a row for each.")
    elif frame.is_final:
        paragraphs.append(chart_description(frame))
    return [paragraph for paragraph in paragraphs if paragraph]
