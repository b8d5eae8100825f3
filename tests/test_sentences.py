"""Every sentence is true: its numbers, its names and its claims are held to the arcs.

That is done for each step, verdict, idea and outline of all small inputs of each kind of question.
"""

import re
import unicodedata
from functools import cache
from itertools import combinations, combinations_with_replacement, islice, pairwise

import numpy as np
import pytest

from tis_gui.core.basics.notation import terms_of
from tis_gui.core.constructions.moves import Stage
from tis_gui.core.numbers.all_equal_sums import all_equal_sums
from tis_gui.lesson.sentence import Datum, Vertices, say
from tis_gui.lesson.verdicts import reason_for
from tis_gui.questions import IMBALANCE_SEQUENCE, IMBALANCE_SET, SCORE_SEQUENCE, SCORE_SET, ask
from tis_gui.replay.frame import Frame
from tis_gui.replay.outline import outcomes_of
from tis_gui.replay.run import Run

import oracles
from sentence_truths import Built, Truth

# All the digits that may stand in a sentence without being data: the same for every input.
CONSTANTS = re.compile(
    "|".join(
        [
            r"(Theorems?|Lemma|Corollary|Example|Algorithm|[Ll]ines?) \d(\.\d)?( and \d(\.\d)?)?",
            r"n − 1|\(j − 1\)/2|\(c \+ r\)/2|2a \+ 2b \+ 1|2s −|4-cycle|both 1 off",
            r"(of|has|Each|cancels a|holds a) [+−]2\b|\([+−]2\)|\+2, −2 or 0",
            r"(?<![\d,])0(?!\d)",
        ]
    )
)


def sets_within(values, most):
    return [z for size in range(most + 1) for z in combinations(values, size)]


def sequences_within(values, most):
    return [t for size in range(most + 1) for t in combinations_with_replacement(values, size)]


@cache
def questions(family):
    sets = sets_within(range(-4, 5), 3) + sets_within(range(-10, 11, 2), 3)
    sets += [(5, -5), (7, 5, -1), (10, 4, -14), (6, 4, 2, 0, -2), (2, -2, -4, -6, -8), (12, -10)]
    sets += [(14, 8, -10)]  # a row ends at the very last pair, and the next one wraps round
    match family:
        case "algorithm":
            return [ask(IMBALANCE_SET, z) for z in sorted(set(sets))]
        case "picked sums":
            return [
                ask(IMBALANCE_SET, (*X, *(-y for y in Y)))._replace(choice=sums.zero_sum)
                for X, Y in [((4, 2), (2,)), ((2, 0), (2,)), ((4,), (6,)), ((6, 0), (4, 2))]
                for sums in islice(all_equal_sums(X, Y, 99), 40)
                if sum(sums.lengths) % 2
            ]
        case "smallest":
            asked = [ask(IMBALANCE_SET, z, True) for z in sorted(set(sets))]
            return [question for question in asked if question.verdict]
        case "score sets":
            return [ask(SCORE_SET, z) for z in sets_within(range(-1, 7), 4)]
        case "score sequences":
            given = sequences_within(range(-1, 5), 5) + oracles.score_sequences(7)
            return [ask(SCORE_SEQUENCE, t) for t in given]
    given = sequences_within(range(-3, 4), 4)
    given += [t for t in sequences_within(range(-4, 5), 7) if len(t) > 4 and sum(t) == 0]
    return [ask(IMBALANCE_SEQUENCE, t) for t in given]


FAMILIES = "algorithm", "smallest", "score sets", "score sequences", "imbalance sequences"
FAMILIES += ("picked sums",)


def sentences(question):
    """Each sentence of a run, with the truth at its step."""
    run = Run.record(question)
    built = Built(run)
    yield reason_for(question.topic), Truth(built, 0)
    for outcome in outcomes_of(run).values():
        yield outcome.produced, Truth(built, outcome.steps.start)
    for index in range(len(run.steps)):
        frame = Frame(run, index)
        truth = Truth(built, index)
        assert len(frame.words.explanation.split()) <= 40, frame.words.explanation
        for sentence in (*frame.wording, say(frame.idea)):
            yield sentence, truth


def is_true(datum, truth):
    value = datum.value
    match datum.meaning:
        case "witness":  # any will do
            return truth.is_odd_zero_sum(value)
        case "witness_length":
            return value == sum(count for _, count in truth.built.question.verdict.witness.zero_sum)
        case "failure":
            return value.cause == oracles.cause(truth.values, value.order)
        case "breach":
            terms = terms_of(value.blocks)
            is_theirs = terms in oracles.zero_sums(truth.values, truth.broken[-1])
            return is_theirs and value.total == sum(terms[: value.j]) > value.j * value.rest
        case "plausible":  # only the search knows where fractions begin to fit
            return truth.lowest < value <= truth.order
    if isinstance(value, Vertices):
        value = list(value.members)
    return value == getattr(truth, datum.meaning)


def wins_told(sentence):
    """Each “a beats b” in a sentence, as (a, b)."""
    parts = sentence.parts
    for one, verb, other in zip(parts, parts[1:], parts[2:], strict=False):
        if verb in (" beats ", " beat ", ", who beats ") and isinstance(other.value, Vertices):
            yield list(one.value.members), list(other.value.members)


def beats_those_who_need_least(truth):
    return truth.needs[truth.beaten].max() <= truth.needs[truth.beaten_by].min()


def is_next_to_skip(truth):
    misfits = [v for v in range(truth.n) if (truth.built.imbalances[v] - truth.others) % 2]
    return misfits[:2] == truth.player + truth.partner


def old_are_on_target(truth):
    return (truth.so_far.sum(1) == truth.built.imbalances)[: truth.n].all()


def zeros_alternate(truth):
    columns = [column[column != 0] for column in truth.fresh[truth.n :, : truth.n].T]
    return all(a == -b for column in columns for a, b in pairwise(column))


def top_zeros_beat_the_first(truth):
    for pair in np.flatnonzero(truth.built.table.any(0)):
        top = truth.n + np.argmax(truth.built.table[:, pair] == 0)
        if truth.fresh[top, 2 * pair : 2 * pair + 2].tolist() != [1, -1]:
            return False
    return True


def rows_take_pairs_in_turn(truth):
    place = 0
    for u in truth.player + truth.later:
        count = abs(truth.built.imbalances[u])
        if set(np.flatnonzero(truth.fresh[u])) != {(place + i) % truth.n for i in range(count)}:
            return False
        place += count
    return True


def beats_the_next_round_a_circle(truth):
    wins = truth.fresh[truth.n :, truth.n :] > 0
    return all(np.roll(row, -u)[1 : truth.half + 1].all() for u, row in enumerate(wins))


# What a phrase claims, beyond the numbers and names beside it.
CLAIMS = {
    "need least and|needs least|the fewest wins": beats_those_who_need_least,
    "all need the same": lambda t: len(set(t.needs[t.beaten + t.beaten_by])) == 1,
    "beats the earliest": lambda t: max(t.beaten) < min(t.beaten_by),
    "it wins (it|both|them all)": lambda t: t.wins and not t.losses,
    "it loses (it|both|them all)": lambda t: t.losses and not t.wins,
    r"(wins|loses) it\.": lambda t: t.games == 1,
    r"(wins|loses) both\.": lambda t: t.games == 2,
    "has played everyone|no other game left|nobody to play": lambda t: t.games == 0,
    "on its target": lambda t: t.need == 0,
    "the next with that problem": is_next_to_skip,
    "Partners, paired off in order": lambda t: t.built.partners,
    "this is a near tournament": lambda t: len(t.built.partners) == t.n,
    "ours is even": lambda t: t.n % 2 == 0,
    "odd length is shorter": lambda t: t.added == oracles.shortest_odd_zero_sum(t.values, t.added),
    "Round a circle": beats_the_next_round_a_circle,
    "imbalances are still 0": lambda t: not t.so_far[t.new].sum(1).any(),
    "both 1 off target": lambda t: set(t.fresh.sum(1)[t.used]) == {1, -1},
    "the first beats the second": lambda t: (t.fresh.sum(1)[t.used[::2]] == 1).all(),
    "positive target is": lambda t: sum(z > 0 for z in t.new_targets) == 1,
    "positive targets total": lambda t: sum(z > 0 for z in t.new_targets) > 1,
    "use them again": lambda t: t.slots > t.pairs,
    r"has \+2 for .* it beats": lambda t: t.beaten == t.met,
    "has −2 for .* it loses to": lambda t: t.beaten_by == t.met,
    "so its row has": rows_take_pairs_in_turn,
    "wraps round|wrapping round": lambda t: t.wrapper,
    "so its row has(?!.*wrap)": lambda t: not t.wrapper,
    "very column totals 0|Columns add up to 0": lambda t: not t.built.table.sum(0).any(),
    "Rows add up to": lambda t: tuple(t.built.table.sum(1)) == t.new_targets,
    r"back on target\.": old_are_on_target,
    "Later zeros take turns|Zeros alternate": zeros_alternate,
    "top one beats the first partner and loses to the second": top_zeros_beat_the_first,
    "an odd number of zeros": lambda t: ((t.built.table == 0).sum(0) % 2).all(),
    r"Every column of the table holds a \+2": lambda t: (t.built.table == 2).any(0).all(),
    "pairs of partners meet now": lambda t: len(t.used) == t.n,
    "Each wins once and loses once": lambda t: abs(t.fresh[t.n :, : t.n]).sum(0).max() == 1,
    "holds? only zeros": lambda t: not t.built.table[:, t.used[0] // 2 :].any(),
    "last column holds": lambda t: t.used[0] == t.n - 2,
    "other pairs do likewise|other columns hold": lambda t: t.used[0] < t.n - 2,
    "no imbalance changes|cycles change no imbalance": lambda t: not t.fresh.sum(1).any(),
    "No arc is left": lambda t: (t.before == t.signs).all(),
    "plays every other once": lambda t: t.unjoined == 0,
    r"is the smallest|No smaller|first that works|\d works": lambda t: t.order == t.last_out + 1,
}


@pytest.mark.parametrize("family", FAMILIES)
def test_every_sentence_is_true(family):
    for question in questions(family):
        for sentence, truth in sentences(question):
            text = str(sentence)
            where = question.values, truth.index, text
            words = "".join(part if isinstance(part, str) else "#" for part in sentence.parts)
            assert not any(map(str.isnumeric, CONSTANTS.sub("", words))), where
            for datum in sentence.data:
                assert is_true(datum, truth), (datum, where)
            for winners, losers in wins_told(sentence):
                assert (truth.so_far[np.ix_(winners, losers)] == 1).all(), where
            for phrase in claims_in(text):
                assert CLAIMS[phrase](truth), (phrase, where)


@cache
def claims_in(text):
    return [phrase for phrase in CLAIMS if re.search(phrase, text)]


def test_each_claim_is_still_made():
    """A claim whose sentence was reworded would be checked no more."""
    asked = [ask(IMBALANCE_SET, z) for z in ((4, 2, -2), (4, -6), (2, -2, 0), (4, -2), (2, -1, -2))]
    asked += [ask(IMBALANCE_SET, z) for z in ((2, -4), (1, -3), (3, -1), (1, -1, -2))]
    asked += [ask(IMBALANCE_SET, (5, -5), True), ask(SCORE_SEQUENCE, (2, 2, 1, 1))]
    made = {
        phrase
        for question in asked
        for sentence, _ in sentences(question)
        for phrase in claims_in(str(sentence))
    }
    assert made == set(CLAIMS)


def test_the_words_give_the_direction_of_every_zero():
    frame = Frame(Run.record(ask(IMBALANCE_SET, {4, -6})), 19)
    assert "beats the first partner and loses to the second" in frame.words.explanation
    assert "the opposite. So u₂ beats v₃, u₃ beats v₄, u₅ beats v₃." in frame.words.explanation


def read_back(text, names, first_new):
    """The vertices that a reader takes this list of names for."""
    by_name = {name: vertex for vertex, name in names.items()}

    def numbered(label):
        assert label not in by_name, "a range has no meaning between names"
        start = first_new if label[0] == "u" else 0
        return start + int(unicodedata.normalize("NFKC", label[1:])) - 1

    members = []
    for piece in re.split(", | and ", text):
        if piece in by_name:
            members.append(by_name[piece])
            continue
        ends = piece.split("–")
        run = range(numbered(ends[0]), numbered(ends[-1]) + 1)
        assert not set(run) & set(names), "a renamed vertex goes by its new name"
        members += run
    return members


@pytest.mark.parametrize("renamed", [(), (0,), (3,), (2, 7), range(9)])
@pytest.mark.parametrize("first_new", [None, 0])
def test_any_vertices_read_as_themselves_under_any_names(renamed, first_new):
    names = {vertex: f"Name{vertex}" for vertex in renamed}
    for members in map(sorted, oracles.subsets(range(9))):
        text = Vertices(members, first_new).text(names)
        if len(members) > 6 and text == f"{len(members)} vertices":
            continue
        assert read_back(text, names, first_new) == members


def test_a_long_list_of_vertices_is_counted():
    assert Vertices(range(0, 40, 2)).text({}) == "20 vertices"


def test_the_picture_and_the_words_have_the_same_names():
    run = Run.record(ask(IMBALANCE_SET, {4, -6}))
    for index in range(len(run.steps)):
        frame = Frame(run, index)
        for vertices in frame.wording.explanation.named:
            first = int(vertices.members[0])
            assert vertices.text({}).startswith(frame.label(first))


def test_renamed_vertices_are_listed():
    names = dict(enumerate(["Ann", "Bob", "Cy", "Di", "Tom", "Eve", "Flo", "Gus", "Hal", "Ian"]))
    frame = Frame(Run.record(ask(IMBALANCE_SET, {4, 2, -2})).renamed(names), 4)
    assert "It beats Tom, Eve, Flo, Gus, Hal and Ian, who" in frame.words.explanation


@pytest.mark.parametrize(
    ("form", "value", "text"),
    [
        ("", 1200, "1,200"),
        ("signed", 4, "+4"),
        ("parity", -3, "odd"),
        ("games", 1, "1 game"),
        ("copies", 2, "2 copies"),
        ("some pairs", 1, "pair"),
        ("some pairs", 3, "3 pairs"),
        ("row", (4, -2, -2), "+4, −2, −2"),
        ("numbers", (4, 0, -2), "4, 0 and −2"),
    ],
)
def test_how_a_number_is_written(form, value, text):
    assert Datum("any", value, form).text({}) == text


def test_only_the_stages_that_show_a_finished_graph_have_no_idea():
    for family in FAMILIES:
        for question in questions(family)[1::7]:
            run = Run.record(question)
            for stage, steps in run.stages:
                (idea,) = {Frame(run, index).idea for index in steps}
                assert bool(idea) == (stage is not Stage.RESULT)
                assert len(idea.split()) <= 35
