"""The words for a sketch: how far it is, why it is stuck, and what a hint says."""

from collections.abc import Callable, Sequence

from tis_gui.core.basics.notation import (
    as_blocks,
    blocks_text,
    counted,
    listed,
    number,
    set_text,
    signed,
)
from tis_gui.core.graphs.completion import Bound
from tis_gui.core.graphs.sketch import Sketch
from tis_gui.core.graphs.sketch_status import Hint, SketchStatus
from tis_gui.lesson.results import result_words
from tis_gui.lesson.words import Words, fitting, parity

Label = Callable[[int], str]
_MOST_NAMED = 6
_HAKIMI = (
    "By Hakimi's theorem the targets can be met exactly when no set of vertices needs more wins "
    "than it has games left, or fewer than it has games among itself."
)
_TRAP = (
    "The paper lets a vertex beat any others, and here that can get stuck. Max Realization beats "
    "those who need least, which never does."
)


def sketch_words(status: SketchStatus, label: Label) -> Words:
    sketch = status.sketch
    if status.hint:
        return _hint_words(sketch, status.hint, label)
    if status.fresh:
        return _turn_words(status, label)
    if not sketch.targets:
        return _free_words(sketch)
    note = f"{_HAKIMI} {_TRAP}" if sketch.is_trap else _HAKIMI
    if status.proof:
        return _stuck_words(status, status.proof, label)._replace(note=note)
    if not sketch.open_count:
        return _success_words(sketch)
    title = open_words(sketch)
    if len(sketch.arcs) == sketch.given:
        return Words(title, _opening(sketch, label), note)
    winner, loser = sketch.arcs[-1]
    text = f"{label(winner)} beats {label(loser)}. {_needs_sentence(sketch, winner, label(winner))}"
    return Words(title, f"{text} All the targets can still be met.", note)


def sketch_verdict(status: SketchStatus) -> tuple[str, bool]:
    """A headline, and whether it is good news."""
    sketch = status.sketch
    if status.proof:
        return "✗ The targets cannot be met", False
    if sketch.targets:
        return f"✓ The targets {'can still be' if sketch.open_count else 'are'} met", True
    if sketch.graph.is_tournament:
        return "✓ A tournament", True
    return ("", True) if sketch.open_count else ("✗ Not a tournament", False)


def targets_name(sketch: Sketch) -> str:
    assert sketch.targets
    if sketch.of_scores:
        scores = ((target + sketch.order - 1) // 2 for target in sketch.targets)
        return f"Target scores {blocks_text(as_blocks(scores)[::-1], 8)}"
    return f"Targets {blocks_text(as_blocks(sketch.targets), 8)}"


def _needs_sentence(sketch: Sketch, vertex: int, name: str) -> str:
    need, games = sketch.needs[vertex], _games_left(sketch, vertex)
    if need < 0:
        return f"{name} has {counted(-need, 'win')} too many."
    if not games:
        return f"{name} is {counted(need, 'win')} short." if need else f"{name} is on its target."
    if not need:
        rest = "its last game" if games == 1 else f"its other {games} games"
        return f"{name} has all its wins, so it must lose {rest}."
    return f"{name} needs {counted(need, 'more win')}, and has {counted(games, 'game')} left."


def open_words(sketch: Sketch) -> str:
    return f"{counted(sketch.open_count, 'game')} left" if sketch.open_count else ""


def closed_words(sketch: Sketch) -> str:
    state = "tied" if sketch.closed_are_ties else "of partners, unjoined"
    return f"{counted(len(sketch.closed), 'pair')} {state}" if sketch.closed else ""


def unplayed_words(sketch: Sketch) -> str:
    return " and ".join(filter(None, (open_words(sketch), closed_words(sketch))))


def closed_pair_words(sketch: Sketch, pair: tuple[int, int], label: Label) -> str:
    both = f"{label(pair[0])} and {label(pair[1])}"
    if sketch.closed_are_ties:
        return f"{both} have played already, and tied."
    return f"{both} are partners, and stay unjoined."


def move_words(sketch: Sketch, arc: tuple[int, int], label: Label) -> str:
    """What drawing this arc would do."""
    winner, loser = map(label, arc)
    if sketch.is_closed(arc):
        return closed_pair_words(sketch, arc, label)
    if sketch.graph.matrix[arc]:
        return f"{winner} beats {loser} already. This removes the arc."
    if sketch.graph.matrix[arc[::-1]]:
        return f"This reverses the arc, so that {winner} beats {loser}."
    return f"This lets {winner} beat {loser}."


def record_words(sketch: Sketch, vertex: int, label: Label) -> str:
    wins = sketch.graph.scores[vertex]
    losses = wins - sketch.graph.imbalances[vertex]
    text = f"{label(vertex)} has won {wins} and lost {losses}."
    if not sketch.targets:
        return f"{text} Its imbalance is {signed(wins - losses)}."
    target = (
        f"score is {wins + sketch.needs[vertex]}"
        if sketch.of_scores
        else f"is {signed(sketch.targets[vertex])}"
    )
    return f"{text} Its target {target}. {_needs_sentence(sketch, vertex, 'It')}"


def _imbalances_sentence(sketch: Sketch) -> str:
    imbalances = sketch.graph.imbalances
    return (
        f"The imbalances are {blocks_text(as_blocks(imbalances), 12)}"
        f"{' so far' if sketch.open_count else ''}, which make the set {set_text(imbalances, 12)}."
    )


def _games_left(sketch: Sketch, vertex: int) -> int:
    return int(sketch.open_pairs[vertex].sum())


def _free_words(sketch: Sketch) -> Words:
    if sketch.graph.is_tournament:
        return result_words(None, sketch.graph)
    title = open_words(sketch) or "No game left"
    if not sketch.arcs and not sketch.closed:
        text = (
            f"In a tournament every two of these {sketch.order} vertices play one game. Its arc "
            "points from the winner to the loser."
        )
        return Words(title, text)
    ties = f" A tie is no arc, and there {_are(len(sketch.closed))}." if sketch.closed else ""
    return Words(title, _imbalances_sentence(sketch) + ties)


def _are(count: int) -> str:
    return "is 1" if count == 1 else f"are {count}"


def _opening(sketch: Sketch, label: Label) -> str:
    """The first vertex with a game left shows what a target asks for."""
    assert sketch.targets
    vertex = int(sketch.open_pairs.any(1).argmax())
    games, target, name = sketch.games[vertex], sketch.targets[vertex], label(vertex)
    wins, need = (games + target) // 2, sketch.needs[vertex]
    aim = "For its target score" if sketch.of_scores else f"To end on {signed(target)}"
    text = f"{aim}, {name} must win {wins} of its {_season(sketch, vertex)}."
    if need < wins:
        text += f" It has won {wins - need}."
    if sketch.closed and not sketch.closed_are_ties:
        why = (
            f"{counted(sketch.order - 1, 'game')} cannot give an {parity(sketch.order)} imbalance, "
            "so each dotted pair, called partners, does not play."
        )
        return fitting(f"{why} {text}", f"Partners stay unjoined. {text}")
    return f"{text} Any way to meet all the targets will do."


def _season(sketch: Sketch, vertex: int) -> str:
    """All the games of a vertex that have a winner."""
    games = sketch.games[vertex]
    ties = sketch.order - 1 - games if sketch.closed_are_ties else 0
    return counted(games, "game") + (f" besides {counted(ties, 'tie')}" if ties else "")


def _who(members: Sequence[int], label: Label, *, briefly: bool = False) -> str:
    if len(members) > _MOST_NAMED or (briefly and len(members) > 1):
        return f"The {len(members)} highlighted vertices"
    return listed([*map(label, members)])


def proof_sentence(proof: Bound, who: str, won: int, season: int) -> str:
    """Why this set cannot meet its targets. Its first has `won` so many of a `season` of games."""
    members, wins, games, at_most = proof
    needs, has = ("needs", "has") if len(members) == 1 else ("need", "have")
    if at_most:
        left = f"only {counted(games, 'game')}" if games else "no game"
        return f"{who} still {needs} {counted(wins, 'win')}, but {has} {left} left."
    if len(members) == 1:
        if won + wins < 0:
            losses = season - won - wins
            return f"{who} would have to lose {losses:,} of its {counted(season, 'game')}."
        allowed = f"only {number(won + wins)}" if won + wins else "none"
        return f"{who} has {counted(won, 'win')}, but its target allows {allowed}."
    allowed = f"only {counted(wins, 'more win')}" if wins else "no more wins"
    left = f"{games:,} games left among themselves, and someone must win each"
    if games == 1:
        left = "yet to play each other, and one of them must win"
    return f"{who} have {left}. But their targets allow {allowed}."


def _stuck_words(status: SketchStatus, proof: Bound, label: Label) -> Words:
    title, end = "Out of reach", ""
    if status.culprit:
        winner, loser = map(label, status.culprit)
        when = "when" if status.culprit == status.sketch.arcs[-1] else "earlier, when"
        title, end = "A dead end", f" It went wrong {when} {winner} beat {loser}."
    first = proof.members[0]
    record = status.sketch.graph.scores[first], status.sketch.games[first]
    wordings = (
        proof_sentence(proof, _who(proof.members, label, briefly=briefly), *record) + end
        for briefly in (False, True)
    )
    return Words(title, fitting(*wordings))


def _hint_words(sketch: Sketch, hint: Hint, label: Label) -> Words:
    winner, loser = map(label, hint.arc)
    if hint.reason is None:
        need, games = sketch.needs[hint.arc[1]], _games_left(sketch, hint.arc[1])
        text = (
            f"Any one game can still go either way. Max Realization lets {winner} beat "
            f"{loser}, who needs {counted(need, 'win')} from {counted(games, 'game')}. No other "
            f"opponent of {winner} can better afford a loss."
        )
        note = "It compares what each opponent still needs in wins minus losses."
        return Words(f"Hint: let {winner} beat {loser}", text, note)
    members, wins, games, at_most = hint.reason

    def why(who: str) -> str:
        if len(members) == 1 and at_most:
            return (
                f"{who} needs {counted(wins, 'more win')} and has just {counted(games, 'game')} "
                f"left, so it must win {'it' if games == 1 else 'them all'}."
            )
        if len(members) == 1:
            return f"{who} has all the wins that its target allows, so it must lose from now on."
        if at_most:
            return (
                f"{who} need {counted(wins, 'more win')} and have just {counted(games, 'game')} "
                "left. So they must win every game against the others."
            )
        return (
            f"{who} need just {counted(wins, 'more win')}, and the {counted(games, 'game')} among "
            "them will give those. So they must lose every game against the others."
        )

    text = fitting(why(_who(members, label)), why(_who(members, label, briefly=True)))
    return Words(f"Hint: {winner} must beat {loser}", text, _HAKIMI)


def _turn_words(status: SketchStatus, label: Label) -> Words:
    vertex, games = min(status.fresh[0]), len(status.fresh)
    beaten = [loser for winner, loser in status.fresh if winner == vertex]
    start = f"{label(vertex)} has {counted(games, 'game')} left and needs"
    if not beaten:
        text = f"{start} no more wins, so it loses {'it' if games == 1 else 'them all'}."
    else:
        rest = "" if len(beaten) == games else ", and loses the rest"
        names = listed([*map(label, beaten)]) if len(beaten) <= _MOST_NAMED else len(beaten)
        text = f"{start} {counted(len(beaten), 'win')}. It beats {names}{rest}."
    note = "Its wins are chosen so that all the other targets can still be met."
    return Words(f"Finishing: {label(vertex)} plays", text, note)


def _success_words(sketch: Sketch) -> Words:
    graph = sketch.graph
    measure, values = (
        ("score", graph.scores) if sketch.of_scores else ("imbalance", graph.imbalances)
    )
    found = f"{measure} set {set_text(values, 8)}"
    text = f"Every vertex is on its target, so this is a tournament with the {found}."
    if sketch.closed:
        which = "tied pairs" if sketch.closed_are_ties else "partners"
        text = (
            f"Every vertex is on its target, which gives the {found}. It is not a tournament, "
            f"since {which} have no arc."
        )
    if sketch.filled:
        text += f" Finishing it took {counted(sketch.filled, 'arc')}."
    return Words("The targets are met", text, result_words(None, graph).note)
