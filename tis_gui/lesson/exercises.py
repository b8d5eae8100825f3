"""The words of an exercise that is done away from the window: on paper, or in a web page."""

from tis_gui.core.basics.notation import listed, signed
from tis_gui.core.graphs.sketch import Sketch
from tis_gui.lesson.sketching import Label


def task_words(sketch: Sketch) -> str:
    """True whether or not it can be done."""
    games = "the last game" if sketch.open_count == 1 else f"each of the {sketch.open_count} games"
    if sketch.arcs and sketch.open_count > 1:
        games += " left"
    text = f"Can you give {games} a winner, so that every vertex ends on its target?"
    if sketch.closed_are_ties:
        return f"{text} A pair that has tied stays so."
    return f"{text} Partners do not play each other." if sketch.closed else text


def target_words(sketch: Sketch, label: Label) -> str:
    assert sketch.targets
    targets = []
    for vertex, (target, games) in enumerate(zip(sketch.targets, sketch.games, strict=True)):
        value = str((games + target) // 2) if sketch.of_scores else signed(target)
        targets.append(f"{label(vertex)}:\xa0{value}")
    measure = "scores" if sketch.of_scores else "imbalances"
    return f"Target {measure}. {'; '.join(targets)}."


def solution_words(sketch: Sketch, solved: Sketch, label: Label) -> str:
    """Who wins the games that were left."""
    beaten: dict[int, list[str]] = {}
    for winner, loser in sorted(solved.arcs[len(sketch.arcs) :]):
        beaten.setdefault(winner, []).append(label(loser))
    wins = [f"{label(winner)} beats {listed(losers)}." for winner, losers in beaten.items()]
    if sketch.open_count > 1:
        wins.append("Any other way that meets all the targets is right too.")
    return " ".join(wins)
