"""One screen of the web page as HTML, from the figures and words that the window has.

`resources/web/` lays these out and brings them to life, by their classes and ids.
"""

from collections.abc import Mapping, Sequence

from tis_gui.core.basics.notation import unbroken
from tis_gui.core.graphs.tournament import default_names
from tis_gui.documents.arrangement import MOST_DRAWN_ORDER, View
from tis_gui.lesson.exercises import target_words, task_words
from tis_gui.questions import Question
from tis_gui.render.backends.markup import Element, descendants, element
from tis_gui.render.backends.svg import svg_element
from tis_gui.render.descriptions.charts import chart_description
from tis_gui.render.descriptions.frames import (
    MOST_DESCRIBED,
    aside_description,
    picture_description,
)
from tis_gui.render.descriptions.graphs import vertex_description
from tis_gui.render.exercise import posed_picture, solution_sentences, solved_picture
from tis_gui.render.figures.figure import Figure
from tis_gui.render.figures.look import NO_FOCUS, Look
from tis_gui.render.scene import aside_figure, chart_figure, graph_and_legend, shows_graph
from tis_gui.render.slides import Heading, question_words
from tis_gui.render.views.legend import Drawn, LegendEntry
from tis_gui.replay.adding import pair_on_show, table_of
from tis_gui.replay.exercise import Exercise
from tis_gui.replay.frame import Frame
from tis_gui.replay.outline import outline_of

_CHART_WIDTH = 336  # what a phone of 360 pixels has between its margins


def _paragraphs(text: str, class_: str) -> list[Element]:
    return [element("p", unbroken(one), class_=class_) for one in text.splitlines()]


def _part(class_: str, *children: Element) -> Element:
    return element("div", *children, class_=class_)


def _image(figure: Figure, description: str) -> Element:
    image = svg_element(figure)
    image.attributes.update({"role": "img", "aria-label": description})
    return image


def _header(heading: Heading, fallback: str) -> Element:
    """The class `said` is for what a screen reader is told when it changes."""
    parts = [element("h1", unbroken(heading.headline or fallback), class_="said")]
    parts += _paragraphs(heading.subheading, "subject said")
    parts += _paragraphs(heading.verdict, f"verdict said {'yes' if heading.is_yes else 'no'}")
    return _part("heading", *parts, *_paragraphs(heading.words, "own said"))


def _legend(entries: Sequence[LegendEntry]) -> Element:
    items = []
    for text, key, bold in {entry.text: entry for entry in entries}.values():
        item = element("li", element("b", text) if bold else text)
        if key:
            sample = svg_element(Figure(26, 16, [key(1, 8)]))
            sample.attributes["aria-hidden"] = "true"
            item.children.insert(0, sample)
        items.append(item)
    return element("ul", *items, class_="legend")


def words_screen(heading: Heading, name: str) -> Element:
    return _part("screen plain", _header(heading, name))


def question_screen(heading: Heading, question: Question) -> Element:
    stated, asked = question_words(question)
    return _part(
        "screen plain",
        _header(heading._replace(subject=""), "A question"),
        *_paragraphs(stated, "numbers said"),
        *_paragraphs(asked, "asked said"),
        element("p", "Decide first. Then go on to the answer.", class_="muted"),
    )


def overview_screen(heading: Heading, figure: Figure, caption: str, description: str) -> Element:
    picture = _part("picture", _image(figure, description))
    words = _part("words", *_paragraphs(caption, "said"))
    return _part("screen", _header(heading, ""), picture, words)


def lists_vertices(frame: Frame, view: View, look: Look) -> bool:
    """Whether each vertex can be picked, to see its games."""
    if not shows_graph(frame):
        return False
    order = frame.graph.order
    has_discs = view.row.has_ranking or (view.row.has_circle and look.draws_every_arc(order))
    return order <= (MOST_DRAWN_ORDER if has_discs else MOST_DESCRIBED)


def _vertex_buttons(frame: Frame, prompt: str) -> Element:
    ids = default_names(frame.graph.order, frame.graph.added)
    buttons = [
        element("button", frame.label(vertex), id=f"pick-{ids[vertex]}", type="button")
        for vertex in range(frame.present)
    ]
    return _part(
        "picking",
        element("p", prompt, id="told", role="status"),
        element("div", *buttons, id="vertices", role="group", aria_label="Vertices"),
    )


def step_screen(
    heading: Heading,
    frame: Frame,
    view: View,
    look: Look,
    links: Mapping[int, str],
    *,
    with_legend: bool,
    with_note: bool,
) -> Element:
    """`links` has the address of each step that the page shows, by its index."""
    is_held = frame.run.question is not None and not heading.verdict
    picture = _step_picture(frame, view, look, with_legend, "" if is_held else frame.warning)
    parts = [_header(heading, "A tournament"), picture]
    words = _step_words(frame, heading.narrates, with_note)
    parts.append(_part("words", *words, _charts(frame, look)))
    if lists_vertices(frame, view, look):
        parts.append(_vertex_buttons(frame, "Tap a vertex to see its wins and losses."))
    method = _outline(frame, links, is_held) if len(links) > 1 else []
    if frame.run.question and heading.verdict and heading.narrates:
        method += _paragraphs(frame.run.question.reason_after(frame.run.steps), "reason")
    return _part("screen", *parts, *([_part("method", *method)] if method else []))


def _step_picture(frame: Frame, view: View, look: Look, with_legend: bool, warning: str) -> Element:
    description = picture_description(frame, view, look.arrangement)
    if not shows_graph(frame):
        chart = chart_figure(frame, _CHART_WIDTH + 40, 280, look.palette)
        return _part("picture", _image(chart, description))
    focus = NO_FOCUS._replace(close_up=pair_on_show(frame, None)) if table_of(frame) else NO_FOCUS
    figure, legend = graph_and_legend(frame, view, look, with_legend, focus)
    banner = _paragraphs(warning, "warning")
    return _part("picture", *banner, _image(figure, description), _legend(legend))


def _step_words(frame: Frame, narrates: bool, with_note: bool) -> list[Element]:
    parts = []
    if len(frame.run.steps) > 1:
        place = f"Step {frame.index + 1:,} of {len(frame.run.steps):,}"
        parts += _paragraphs(place, "place said")
    if narrates:
        title, explanation, note = frame.words
        parts.append(element("h2", title, class_="said"))
        parts += _paragraphs(explanation, "explanation said")
        parts += _paragraphs(note if with_note else "", "muted")
        if frame.idea:
            idea = element("b", "The idea. ")
            parts.append(element("p", idea, unbroken(frame.idea), class_="idea said"))
    return parts


def _charts(frame: Frame, look: Look) -> Element:
    charts = []
    if shows_graph(frame) and not frame.sketch_status:
        chart = chart_figure(frame, _CHART_WIDTH, 150, look.palette)
        charts.append(_part("chart", _image(chart, chart_description(frame))))
    if table_of(frame):
        close_up = aside_figure(frame, 340, look.palette)
        charts.append(_part("close-up", _image(close_up, aside_description(frame, None))))
    return _part("charts", *charts)


def _outline(frame: Frame, links: Mapping[int, str], is_held: bool) -> list[Element]:
    """A line leads to the first of its steps that the page shows.

    While the verdict is held, the later lines do not tell how far the method gets.
    """
    if frame.run.question is None:
        return []
    items = []
    for number, text, produced, first_step in outline_of(frame):
        own_steps = [index for index in links if frame.run.steps[index].line == number]
        goal = min(own_steps, default=first_step)
        name = element("span", text)
        if goal is not None and goal in links and not (is_held and goal > frame.index):
            name = element("a", text, href=f"#{links[goal]}", id=f"line-{number}")
        current = "step" if number == frame.step.line else None
        items.append(element("li", name, element("small", produced), aria_current=current))
    return [element("h2", frame.run.question.method.name), element("ol", *items)]


def exercise_screen(heading: Heading, exercise: Exercise, look: Look, with_legend: bool) -> Element:
    sketch, posed, solved, names = exercise

    def picture(drawn: Drawn, frame: Frame) -> list[Element]:
        image = _image(drawn.figure, picture_description(frame, View.CIRCLE, look.arrangement))
        return [image, _legend(drawn.legend if with_legend else [])]

    board = picture(posed_picture(exercise, look, with_moves=True), posed)
    board[0].attributes["aria-label"] = f"{sketch.order} vertices on a circle, with the games."
    for group in descendants(board[0]):
        if group.attributes.get("class") == "game-left":
            for line in descendants(group):
                if pair := line.attributes.pop("id", None):  # a move has that id
                    line.attributes["data-pair"] = pair
    solution = picture(solved_picture(exercise, look), solved)
    for node in descendants(solution[0]):
        node.attributes.pop("id", None)  # the board has these
    headline, games = solution_sentences(exercise)
    start = [element("li", vertex_description(posed, v, sketch.order)) for v in range(sketch.order)]
    words = _part(
        "words",
        *_paragraphs(task_words(sketch) if heading.narrates else "", "explanation said"),
        *_paragraphs(target_words(sketch, posed.label), "muted"),
        *_paragraphs(names, "muted"),
        element("p", id="moves", class_="muted"),
        element("details", element("summary", "The start, in words"), element("ul", *start)),
        element(
            "details",
            element("summary", "Show a solution"),
            element("h2", headline),
            *_paragraphs(games, ""),
            *solution,
            id="solution",
        ),
    )
    picking = _vertex_buttons(posed, "Tap the winner of a game, and then the loser.")
    undo = element("button", "Undo", id="undo", type="button")
    again = element("button", "Start again", id="again", type="button")
    picking.children.append(_part("actions", undo, again))
    header = _header(heading._replace(subject=""), "An exercise")
    return _part("screen exercise", header, _part("picture", *board), picking, words)
