"""The words for the steps that join vertices: Max Realization, the equal sums and Add Arcs."""

from collections.abc import Sequence

import numpy as np

from tis_gui.core.constructions.add_arcs import AddArcsStep
from tis_gui.core.constructions.moves import SharedPower
from tis_gui.core.constructions.pair_table import PairTable
from tis_gui.core.constructions.vertex_games import NO_PARTNER, VertexGames
from tis_gui.core.numbers.bounds import sequence_length
from tis_gui.core.numbers.equal_sums import EqualSums, shortest_length
from tis_gui.lesson.sentence import Sentence, Vertices, Wording, say
from tis_gui.lesson.words import Topic, fitting

_NEAR = say("Only partners have not met: this is a near tournament.")
_TAKING_TURNS = say(
    "In the paper the later zeros all go the same way, which would shift the old imbalances."
)


class _Turn:
    """A turn of Max Realization, with all that its sentences may mention."""

    def __init__(self, turn: VertexGames) -> None:
        signs = turn.signs()
        beaten = np.flatnonzero(signs > 0) + turn.vertex + 1
        self.games = int(np.count_nonzero(signs))
        self.wins = len(beaten)
        self.is_one_sided = self.wins in (0, self.games)
        self._values = {
            "player": Vertices([turn.vertex]),
            "partner": Vertices([turn.partner]),
            "beaten": Vertices(beaten),
            "others": turn.order - 1,
            "need": turn.need,
            "games": self.games,
            "wins": self.wins,
            "losses": self.games - self.wins,
            # A vertex skips a game when its target has the parity of the order.
            "target_parity": turn.order % 2,
            "left": " left" if turn.vertex else "",
        }

    def say(self, template: str, **more: object) -> Sentence:
        return say(template, **self._values, **more)

    @property
    def outcome(self) -> Sentence:
        if not self.is_one_sided:
            return self.say("wins {wins} and loses {losses}")
        verb = "wins" if self.wins else "loses"
        which = {1: "it", 2: "both"}.get(self.games, "them all")
        return say(f"{verb} {which}")


def turn_wording(topic: Topic, games: VertexGames) -> Wording:
    turn = _Turn(games)
    if games.first_to_skip:
        text = _first_skip(turn, games)
    elif turn.games:
        text = _play(turn, games, topic.of_scores)
    elif games.order == 1:
        text = turn.say("{player} has nobody to play, so it is on its target already.")
    elif games.partner == NO_PARTNER:
        text = turn.say("{player} has played everyone. It is already on its target.")
    else:
        text = turn.say(
            "{player} has played everyone but its partner {partner}, whom it skips. "
            "It is already on its target."
        )
    title = turn.say("Max Realization: {player} {does}", does="plays" if turn.games else "is done")
    return Wording(title, text, _turn_note(games))


def _first_skip(turn: _Turn, games: VertexGames) -> Sentence:
    """Why there are partners, and why these two."""
    why = (
        " would give {player} an {others:parity} imbalance, but its target is "
        "{target_parity:parity}. So it skips its partner {partner}, the next with that problem."
    )
    brief = turn.say("Playing everyone" + why)
    if not turn.games:
        return brief + say("It has no other game left.")
    full = turn.say("Playing all {others} others" + why)
    need = turn.say("It needs {need:signed} from {games:games}{left}, so it")
    if turn.is_one_sided:
        return full + need + say("{outcome}.", outcome=turn.outcome)
    whom = turn.say("wins {wins}, against {beaten}.")
    return fitting(full + need + whom, brief + need + whom, full + need + turn.say("wins {wins}."))


def _play(turn: _Turn, games: VertexGames, of_scores: bool) -> Sentence:
    if of_scores:
        need = turn.say("{wins:wins}")
    elif games.vertex and games.need:
        need = turn.say("{need:signed} more")
    else:
        need = turn.say("{need:signed}")
    start = turn.say("{player} has {games:games}{left} and needs {what}", what=need)
    if of_scores and not turn.is_one_sided:
        start = say("{start}.", start=start)
    else:
        start = say("{start}, so it {outcome}.", start=start, outcome=turn.outcome)
    skip = turn.say("It skips its partner {partner}.") if games.skipped_pair else Sentence()
    if turn.is_one_sided:
        return start + skip

    least = "the fewest wins" if of_scores else "least"
    if games.all_tied:
        why = turn.say("Its opponents all need the same, so it beats the earliest: {beaten}.")
    else:
        why = turn.say(
            "It beats {beaten}, who {needs} {least} and can best afford a loss.",
            needs="needs" if turn.wins == 1 else "need",
            least=least,
        )
    return fitting(start + why + skip, start + say(f"It beats those who need {least}.") + skip)


def _turn_note(turn: VertexGames) -> Sentence:
    note = say("A vertex that needs r from c games wins (c + r)/2 of them.")
    if turn.vertex == 0:
        note += say(
            "The paper lets it beat any others, which can get stuck later. Beating those who "
            "need least never does."
        )
    if turn.first_to_skip:
        note += say("By Lemma 3.1 each vertex skips one game at most.")
    return note


def equal_sums_wording(topic: Topic, sums: EqualSums) -> Wording:
    start = _NEAR + say("Even imbalances need an odd order, so we add")
    if not sums.total:
        text = say("one vertex. Its target is 0, which is in Z and keeps the total at 0.")
        note = say(
            "This is Theorem 3.3(i). The paper's line 6 misses it, since one of its two "
            "sequences is empty."
        )
        return Wording(say("One more vertex"), start + text, note)
    a, b = sums.lengths
    cancel = say("{added} vertices whose targets cancel", added=a + b)
    text = fitting(
        start + say("{cancel}: {zero_sum:sum} = 0.", cancel=cancel, zero_sum=sums.zero_sum),
        start + say("{cancel}.", cancel=cancel),
    )
    note = say(
        "Line 6 finds the equal sum sequences {xs:sum} = {ys:sum}, with a = {a} and b = {b} terms.",
        xs=sums.xs,
        ys=sums.ys,
        a=a,
        b=b,
    )
    k = shortest_length(topic.values, 1)
    if a + b == k:
        note += say("No zero sum of odd length is shorter.")
    note += say(
        "The shortest has k = {k}, and Theorem 4.1 says that k < n = {n}.",
        k=k,
        n=sequence_length(topic.values),
    )
    return Wording(say("An odd zero sum"), text, note)


def shared_power_wording(shared: SharedPower) -> Wording:
    values, power = shared
    text = _NEAR + say(
        "A tournament needs an odd number of targets that cancel. But each is an odd number "
        "times {power:number}, and odd numbers cancel only in even counts.",
        power=power,
    )
    note = say("Line 6 fails, so there is no tournament (Theorem 3.7).")
    if {power, -power} & set(values) and values != (power, -power):
        note += say(
            "The paper's Corollary 3.6 says that a power of two in Z is enough, but it is not."
        )
    return Wording(say("No odd zero sum"), text, note)


def _new(table: PairTable, rows: Sequence[int]) -> Vertices:
    """The vertices of these rows of the table."""
    return Vertices(table.n + np.asarray(rows), table.n)


def _met_by(table: PairTable, row: int) -> Vertices:
    """The old vertices of the pairs where this row has +2 or −2."""
    return Vertices(np.flatnonzero(table.cells[row].repeat(2)))


def _partners(pair: int) -> dict[str, Vertices]:
    return {"first": Vertices([2 * pair]), "second": Vertices([2 * pair + 1])}


def new_vertices_wording(table: PairTable) -> Wording:
    added = len(table.targets)
    text = say(
        "Add {new}, with the {noun} {new_targets:targets}. The order becomes {n} + {added} = "
        "{order}, which is odd. {rows} of the table must add up to its target.",
        new=_new(table, range(added)),
        noun="targets" if added > 1 else "target",
        new_targets=table.targets,
        n=table.n,
        added=added,
        order=table.n + added,
        rows="Each row" if added > 1 else "The one row",
    )
    note = say(
        "The paper's line 7 says 2a + 2b + 1 vertices, but a + b is meant, as in its Example 2."
    )
    return Wording(say("The new vertices" if added > 1 else "The new vertex"), text, note)


def add_arcs_wording(step: AddArcsStep) -> Wording:
    title, text, note = _WORDING_OF_STEP[step.number](step.table)
    source = say("Step {part} of the paper's Add Arcs.", part=step.number)
    return Wording(say("Add Arcs:") + title, text, source + note)


def _new_vertices_meet(table: PairTable) -> Wording:
    added = len(table.targets)
    half = added // 2
    text = say(
        "{new} play each other first. Round a circle, each beats {whom}, as {player} "
        "beats {beaten}. Each wins {half} and loses {half}, so their imbalances are still 0.",
        whom=say("the next {half}", half=half) if half > 1 else "the next",
        new=_new(table, range(added)),
        half=half,
        player=_new(table, [0]),
        beaten=_new(table, range(1, half + 1)),
    )
    return Wording(say("the new vertices meet"), text, say("They form a regular tournament."))


def _partners_meet(table: PairTable) -> Wording:
    start = say(
        "The positive {targets} {total:signed}, which takes {slots:cells} of +2.",
        targets="targets total" if table.targets[1] > 0 else "target is",
        total=2 * table.slots,
        slots=table.slots,
    )
    if table.slots > table.pairs:
        return _all_partners_meet(table, start)
    used = Vertices(range(2 * table.slots))
    use = say("So we use the first {slots:some pairs}: {used}.", slots=table.slots, used=used)
    meet = "In each, the first beats the second, as {first} beats {second}"
    if table.slots == 1:
        meet = "Now {first} beats {second}"
    end = say(meet + ", putting both 1 off target.", **_partners(0))
    return Wording(say("partners meet"), start + use + end)


def _all_partners_meet(table: PairTable, cells_needed: Sentence) -> Wording:
    """The wrapping round waits for the next step, where it can be seen."""
    text = say(
        "Every column of the table holds a +2, so all {pairs:pairs} of partners meet now. In "
        "each, the first beats the second, as {first} beats {second}. That puts both 1 off "
        "target, until a triangle makes up for it.",
        pairs=table.pairs,
        **_partners(0),
    )
    again = say(
        "With only {pairs:pairs}, we use them again; the paper overlooks that.", pairs=table.pairs
    )
    return Wording(say("partners meet"), text, cells_needed + again)


def _wins(table: PairTable) -> Wording:
    rows = [u for u, target in enumerate(table.targets) if target > 0]
    text = _rows_take_pairs(table, rows, "+2", "beats")
    end = say("The next step pays the old vertices back.")
    return Wording(say("the wins"), fitting(text + end, text))


def _losses(table: PairTable) -> Wording:
    rows = [u for u, target in enumerate(table.targets) if target < 0]
    text = _rows_take_pairs(table, rows, "−2", "loses to")
    text = fitting(
        text + say("Each −2 cancels a +2, so every column totals 0."),
        text + say("Every column totals 0."),
    )
    return Wording(say("the losses"), text)


def _rows_take_pairs(table: PairTable, rows: list[int], cell: str, verb: str) -> Sentence:
    """Which pairs the first of these rows takes, and how the others follow it."""
    first, *later = rows
    counts = [abs(table.targets[row]) // 2 for row in rows]
    text = say(
        "{player} needs {target:signed}, so its row has {cell} for the first {taken:some pairs}: "
        "it {verb} {met}.",
        player=_new(table, [first]),
        target=table.targets[first],
        cell=cell,
        taken=counts[0],
        verb=verb,
        met=_met_by(table, first),
    )
    wraps = table.slots > table.pairs
    if len(later) == 1:
        return text + say(
            "{later} takes the next {taken_next:some pairs}{wrapping}: {met_next}.",
            later=_new(table, later),
            taken_next=counts[1],
            wrapping=", wrapping round" if wraps else "",
            met_next=_met_by(table, later[0]),
        )
    if later:
        text += say("{later} take the next pairs in turn.", later=_new(table, later))
    if wraps:
        past_the_end = int(np.argmax(np.cumsum(counts) > table.pairs))
        wrapper = _new(table, [rows[past_the_end]])
        text += say(
            "Past the last, {wrapper} wraps round to {first}.", wrapper=wrapper, **_partners(0)
        )
    return text


def pair_with_most_zeros(table: PairTable) -> int:
    """The first such among the used columns. If any of them has a 4-cycle, this one has."""
    zeros = np.count_nonzero(table.cells[:, : len(table.used_pairs)] == 0, axis=0)
    return int(np.argmax(zeros))


def _back_on_target(table: PairTable) -> Wording:
    pair = pair_with_most_zeros(table)
    zeros = np.flatnonzero(table.cells[:, pair] == 0).tolist()
    closer = _new(table, zeros[:1])
    if len(zeros) == 1:
        text = say(
            "An odd number of rows leaves each column a zero. The top one closes a triangle: "
            "{first} beat {second}, who beats {closer}, who beats {first}. Each wins once and "
            "loses once in it, so both are back on target.",
            closer=closer,
            **_partners(pair),
        )
        return Wording(say("back on target"), text, _TAKING_TURNS)
    text = say(
        "Zeros alternate down each used column. The top one beats the first partner and loses to "
        "the second; the next does the opposite. So {closer} beats {first}, {second_zero} beats "
        "{second}, {third_zero} beats {first}. The cycles put partners back on target.",
        closer=closer,
        second_zero=_new(table, zeros[1:2]),
        third_zero=_new(table, zeros[2:3]),
        **_partners(pair),
    )
    note = say(
        "An odd number of rows leaves each column an odd number of zeros. The top one closes a "
        "triangle, and each later two a 4-cycle."
    )
    return Wording(say("back on target"), text, note + _TAKING_TURNS)


def _other_pairs(table: PairTable) -> Wording:
    pairs = table.other_pairs
    if not pairs:
        text = say("Every column has been used, and every pair is joined. No arc is left to add.")
        return Wording(say("nothing left"), text)
    partners = _partners(pairs.start)
    triangle = say(
        "{first} beats {second}, who beats {closer}, who beats {first}: a triangle.",
        closer=_new(table, [0]),
        **partners,
    )
    if not table.used_pairs:
        text = say("The table holds only zeros.") + triangle
        text += say("Each wins once and loses once, so no imbalance changes.")
        text += say("The other pairs do likewise.")
        note = say("With the one target 0, the others have nothing to do.")
        return Wording(say("the partners meet"), text, note)
    columns = "other columns hold" if len(pairs) > 1 else "last column holds"
    cycle = say(
        "Later zeros take turns: {first} beats {second_zero}, who beats {second}, who beats "
        "{third_zero}, who beats {first}. Such cycles change no imbalance.",
        second_zero=_new(table, [1]),
        third_zero=_new(table, [2]),
        **partners,
    )
    text = say(f"The {columns} only zeros.") + triangle + cycle
    return Wording(say("the other pairs"), text, _TAKING_TURNS)


_WORDING_OF_STEP = {
    1: _new_vertices_meet,
    2: _partners_meet,
    3: _wins,
    4: _losses,
    5: _back_on_target,
    6: _other_pairs,
}
