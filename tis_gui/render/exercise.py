"""An exercise away from the window: its circle, and that of its solution."""

from dataclasses import replace

from tis_gui.lesson.exercises import solution_words
from tis_gui.lesson.sketching import open_words
from tis_gui.render.figures.look import Look
from tis_gui.render.views.arcs import STYLES, Role
from tis_gui.render.views.circle import circle_view
from tis_gui.render.views.legend import Drawn
from tis_gui.replay.exercise import Exercise


def _with_targets(look: Look) -> Look:
    """Whatever else the page's vertices show, here they show their names, wins and targets."""
    arrangement = replace(look.arrangement, caption=None, symmetry=False)
    return look._replace(labels=True, arrangement=arrangement)


def posed_picture(exercise: Exercise, look: Look, *, with_moves: bool = False) -> Drawn:
    """Its legend does not count the games left, since the reader is about to play them."""
    drawn = circle_view(exercise.posed, _with_targets(look), with_moves=with_moves)
    return _reworded(drawn, open_words(exercise.sketch), "game to play")


def solved_picture(exercise: Exercise, look: Look) -> Drawn:
    drawn = circle_view(exercise.solved, _with_targets(look))
    return _reworded(drawn, STYLES[Role.NEW].meaning, "the solution")


def _reworded(drawn: Drawn, old: str, new: str) -> Drawn:
    legend = [entry._replace(text=new) if entry.text == old else entry for entry in drawn.legend]
    return drawn._replace(legend=[entry for entry in legend if entry.key or entry.text != new])


def solution_sentences(exercise: Exercise) -> tuple[str, str]:
    """A headline, and the games or the proof."""
    solved = exercise.solved
    assert solved.sketch_status
    if solved.sketch_status.proof:
        return "✗ The targets cannot be met", solved.words.explanation
    games = solution_words(exercise.sketch, solved.sketch_status.sketch, solved.label)
    return "✓ A solution", games
