"""The words for the steps that join vertices: Max Realization, the equal sums and Add Arcs."""

from collections.abc import Sequence

import numpy as np

from tis_gui.core.basics.notation import (
    counted,
    listed,
    shortened,
    signed,
    sum_text,
    vertex_label,
    vertices,
)
from tis_gui.core.constructions.add_arcs import AddArcsStep
from tis_gui.core.constructions.moves import SharedPower
from tis_gui.core.constructions.pair_table import PairTable
from tis_gui.core.constructions.vertex_games import NO_PARTNER, VertexGames
from tis_gui.core.graphs.tournament import Array
from tis_gui.core.numbers.equal_sums import EqualSums
from tis_gui.lesson.words import Topic, Words, fitting, parity

_NEAR = "Only partners have not met: this is a near tournament."


def turn_words(topic: Topic, turn: VertexGames) -> Words:
    name, signs = vertex_label(turn.vertex), turn.signs()
    title, note = f"Max Realization: {name} plays", _turn_note(turn)
    games, wins = int(np.count_nonzero(signs)), int((signs > 0).sum())
    partner = vertex_label(turn.partner) if turn.partner != NO_PARTNER else ""
    if not games:
        if turn.order == 1:
            return Words(title, f"{name} has nobody to play, so it is on its target already.", note)
        met = f"its partner {partner}, whom it skips" if partner else ""
        if turn.order == 2 and partner:
            text = (
                f"One game would make its imbalance odd, so {name} skips its game with {partner}. "
                "They are partners: a pair left unjoined."
            )
        else:
            everyone = f"everyone but {met}" if met else "everyone"
            text = f"{name} has played {everyone}. It is already on its target."
        return Words(f"Max Realization: {name} is done", text, note)
    outcome = f"wins {wins:,} and loses {games - wins:,}"
    if wins in (0, games):
        outcome = ("wins " if wins else "loses ") + {1: "it", 2: "both"}.get(games, "them all")
    if turn.first_to_skip:
        text = (
            f"With {counted(turn.order - 1, 'game')}, {name} would get an "
            f"{parity(turn.order - 1)} imbalance, but its target is {parity(turn.order)}. "
            f"So it skips one: {partner} is its partner, and they stay unjoined. "
            f"That leaves {counted(games, 'game')}, and it {outcome}."
        )
        return Words(title, text, note)
    need = counted(wins, "win") if topic.of_scores else signed(turn.need)
    more = " more" if turn.vertex and not topic.of_scores and turn.need else ""
    left = " left" if turn.vertex else ""
    start = f"{name} has {counted(games, 'game')}{left} and needs {need}{more}, so it {outcome}."
    if topic.of_scores and 0 < wins < games:
        start = f"{name} has {counted(games, 'game')}{left} and needs {need}."
    skip = f"It skips its partner {partner}." if turn.partner > turn.vertex else ""
    if wins in (0, games):
        return Words(title, f"{start} {skip}".strip(), note)
    beaten = _runs_text(np.flatnonzero(signs > 0) + turn.vertex + 1)
    least = "the fewest wins" if topic.of_scores else "least"
    need = "needs" if wins == 1 else "need"
    why = f"It beats {beaten}, who {need} {least} and can best afford a loss."
    if turn.all_tied:
        why = f"The others all need the same, so it simply beats {beaten}."
    brief = f"It beats those who need {least}."
    return Words(title, fitting(f"{start} {why} {skip}", f"{start} {brief} {skip}").strip(), note)


def _turn_note(turn: VertexGames) -> str:
    note = "A vertex that needs r from c games wins (c + r)/2 of them."
    if turn.vertex == 0:
        note += (
            " The paper lets it beat any others, which can get stuck later. Beating those who "
            "need least never does."
        )
    if turn.first_to_skip:
        note += " By Lemma 3.1 each vertex skips one game at most."
    return note


def _runs_text(members: Array) -> str:
    """Vertices by name, with a range for three or more in a row."""
    names: list[str] = []
    for run in np.split(members, np.flatnonzero(np.diff(members) > 1) + 1)[:5]:
        ends = [vertex_label(run[0]), vertex_label(run[-1])]
        names += ["–".join(ends)] if len(run) > 2 else ends[: len(run)]
    return listed(names) if len(names) < 5 else f"{vertices(len(members))}"


def equal_sums_words(sums: EqualSums) -> Words:
    start = f"{_NEAR} Even imbalances need an odd order, so we add"
    if not sums.total:
        note = (
            "This is Theorem 3.3(i). The paper's line 6 misses it, since one of its two "
            "sequences is empty."
        )
        text = f"{start} one vertex. Its target is 0, which is in Z and keeps the total at 0."
        return Words("One more vertex", text, note)
    a, b = sums.lengths
    cancel = f"{start} {a + b:,} vertices whose targets cancel"
    note = (
        f"Line 6 finds the equal sum sequences {sum_text(sums.xs)} = {sum_text(sums.ys)}, with "
        f"a = {a} and b = {b} terms. No zero sum of odd length is shorter."
    )
    text = fitting(f"{cancel}: {sum_text(sums.zero_sum)} = 0.", f"{cancel}, as the bars show.")
    return Words("An odd zero sum", text, note)


def shared_power_words(shared: SharedPower) -> Words:
    values, power = shared
    text = (
        f"{_NEAR} A tournament needs an odd number of targets that cancel. But each is an odd "
        f"number times {power}, and odd numbers cancel only in even counts."
    )
    note = "Line 6 fails, so there is no tournament (Theorem 3.7)."
    if {power, -power} & set(values) and values != (power, -power):
        note += " The paper's Corollary 3.6 says that a power of two in Z is enough, but it is not."
    return Words("No odd zero sum", text, note)


def _new_names(members: Sequence[int]) -> str:
    """New vertices that follow each other."""
    names = [vertex_label(members[0], "u"), vertex_label(members[-1], "u")]
    return "–".join(names) if len(members) > 2 else listed(names[: len(members)])


def _old_names(pairs: range) -> str:
    return _runs_text(np.arange(2 * pairs.start, 2 * pairs.stop))


def new_vertices_words(table: PairTable) -> Words:
    count = len(table.targets)
    targets = listed(shortened(table.targets, signed, 5))
    who = f"with the targets {targets}" if count > 1 else f"with the target {targets}"
    text = (
        f"Add {_new_names(range(count))}, drawn hollow, {who}. The order becomes "
        f"{table.n:,} + {count:,} = {table.n + count:,}, which is odd."
    )
    note = "The paper's line 7 says 2a + 2b + 1 vertices, but a + b is meant, as in its Example 2."
    return Words("The new vertex" if count == 1 else "The new vertices", text, note)


def add_arcs_words(step: AddArcsStep) -> Words:
    title, text, note = _WORDS_OF_STEP[step.number](step.table)
    note = f"Step {step.number} of the paper's Add Arcs. {note}"
    return Words(f"Add Arcs: {title}", text, note.strip())


def _new_vertices_meet(table: PairTable) -> Words:
    count = len(table.targets)
    text = (
        f"{_new_names(range(count))} play each other first. Each wins {count // 2:,} and loses "
        f"{count // 2:,}, so all their imbalances are still 0."
    )
    return Words("the new vertices meet", text, "They form a regular tournament.")


def _partners_meet(table: PairTable) -> Words:
    start = f"The new vertices need +{2 * table.slots:,}, and beating a pair of partners gives +2."
    note = ""
    if table.slots > table.pairs:
        use = f"With only {counted(table.pairs, 'pair')}, we use them again."
        note = f"It asks for {table.slots:,} pairs of {table.pairs:,}; the paper overlooks that."
    else:
        use = f"So we use {counted(table.slots, 'pair')}: {_old_names(table.used_pairs)}."
    text = f"{start} {use} These partners now meet, which puts them off target for now."
    return Words("partners meet", text, note)


def _wins(table: PairTable) -> Words:
    rows = [u for u, target in enumerate(table.targets) if target > 0]
    text = f"{_rows_text(table, rows, 'beats')} The next step pays these pairs back."
    return Words("the wins", text)


def _losses(table: PairTable) -> Words:
    rows = [u for u, target in enumerate(table.targets) if target < 0]
    text = (
        f"{_rows_text(table, rows, 'loses to')} "
        "The new targets cancel, so each pair wins back exactly what it just lost."
    )
    return Words("the losses", text)


def _rows_text(table: PairTable, rows: list[int], verb: str) -> str:
    """What the first of these rows of the table does, and that the others follow it."""
    first, *others = rows
    filled = table.cells[first] != 0
    text = (
        f"{vertex_label(first, 'u')} needs {signed(table.targets[first])}, so it "
        f"{verb} {counted(int(filled.sum()), 'pair')}: "
        f"{_runs_text(np.flatnonzero(filled.repeat(2)))}."
    )
    if others:
        text += f" {_new_names(others)} {'does' if len(others) == 1 else 'do'} likewise."
    return text


_HALVES = "The paper gives both halves one direction, which would shift the old imbalances."


def _back_on_target(table: PairTable) -> Words:
    zeros = np.flatnonzero(table.cells[:, 0] == 0)
    last = f"{vertex_label(int(zeros[-1]), 'u')} beats v₁ and loses to v₂"
    text = f"v₁ beat v₂, so both are 1 off target. Now {last}, which undoes that."
    if len(zeros) > 1:
        text += f" The other {len(zeros) - 1:,} games of each cancel out."
    if len(table.used_pairs) == 2:
        text += " Likewise for v₃ and v₄."
    elif len(table.used_pairs) > 2:
        text += " The other pairs used do likewise."
    return Words("back on target", text, _HALVES)


def _other_pairs(table: PairTable) -> Words:
    pairs = table.other_pairs
    if not pairs:
        return Words(
            "nothing left", "Every pair has been used and is joined, so no arc is left to add."
        )
    one = vertex_label(2 * pairs.start)
    other = vertex_label(2 * pairs.start + 1)
    likewise = " The other pairs do likewise." if len(pairs) > 1 else ""
    if not table.used_pairs:
        text = (
            f"{one} beats its partner {other}, who beats u₁, who beats {one}. Each wins one and "
            f"loses one, so no imbalance changes.{likewise}"
        )
        return Words(
            "the partners meet", text, "With the one target 0, the others have nothing to do."
        )
    text = (
        f"{one} beats its partner {other}. Against the new vertices, {one} then loses one "
        f"more than it wins, and {other} the opposite. No imbalance changes.{likewise}"
    )
    return Words("the other pairs", text, _HALVES)


_WORDS_OF_STEP = {
    1: _new_vertices_meet,
    2: _partners_meet,
    3: _wins,
    4: _losses,
    5: _back_on_target,
    6: _other_pairs,
}
