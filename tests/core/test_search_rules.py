"""Each pruning rule, on segments that reach it, against a plain table of prefix sums."""

import random
from functools import cache
from itertools import islice

import pytest

import tis_gui as tis
from tis_gui.core.basics.limits import checked_set
from tis_gui.core.basics.progress import Cancelled
from tis_gui.core.numbers import halving, sum_table
from tis_gui.core.numbers.least_order import known_order
from tis_gui.core.numbers.multiplicities import MultiplicitySearch
from tis_gui.core.numbers.segments import Rules, Values

import oracles

WIDE = [((62, 48, 20, -8, -20), range(63, 70, 2)), ((59, 41, 35, -9, -17, -27), range(60, 70, 2))]
# Here the values beyond the mean use up the copies that Rule 5 would trade.
WIDE += [((17, 11, -3, -17), [22]), ((23, 3, -7, -25, -31), [32])]
# And here the far value has too few copies to give.
WIDE += [((29, 27, 11, -3, -17), [32]), ((21, 5, -11, -13, -23), [24])]


@cache
def segments():
    """(rules, segment, whether it can be filled), for sets near a lattice and their halves."""
    rng, found, cases = random.Random(1), [], list(WIDE)
    for _ in range(110):
        unit = rng.choice([1, 3, 4, 5])
        halves = [
            unit * rng.randint(-15 // unit, 15 // unit) + rng.choice([0, 0, 1]) for _ in range(6)
        ]
        z = tuple(sorted({2 * half + 1 for half in halves[: rng.randint(2, 6)]})[::-1])
        cases.append((z, range(max(map(abs, z)) + 1, 44, 2)[:5]))
    for z, orders in cases:
        for n in orders:
            rules = Rules(Values(z), n, lambda _: None)
            parts = [whole := rules.whole(n)]
            if len(z) > 2 and rules.fits(whole):
                cut = rng.randrange(1, len(z))
                parts += [half for way in islice(rules.ways_to_cut(whole, cut), 3) for half in way]
            found += [(rules, part, oracles.can_fill(z, n, part)) for part in parts]
    return found


def fitting(least_values=2):
    return [
        (r, s, ok)
        for r, s, ok in segments()
        if r.fits(s) and s.stop - s.first >= least_values and s.extras
    ]


def with_extras(rules, segment, i, counts):
    """Whether the segment can be filled with one of these numbers of extras on its end value i."""
    values, (first, stop, before, total, extras, extra_sum) = rules.values.at, segment
    for count in counts:
        left, taken = (extras - count, extra_sum - count * values[i]), (count + 1) * values[i]
        if i == first:
            j, prefix, rest = (
                before + count + 1,
                total + taken,
                (first + 1, stop, before + count + 1, total + taken, *left),
            )
        else:
            j, prefix = (
                before + stop - first + extras - count - 1,
                total + sum(values[first:stop]) + extra_sum - taken,
            )
            rest = first, stop - 1, before, total, *left
        if prefix <= j * (rules.c - j) and oracles.can_fill(values, rules.c, rest):
            return True
    return False


@pytest.mark.slow
def test_rule_1_dismisses_only_what_cannot_be_filled():
    dismissed = [works for rules, segment, works in segments() if not rules.fits(segment)]
    assert len(dismissed) > 50
    assert not any(dismissed)


@pytest.mark.slow
def test_rule_2_keeps_every_cut_of_every_filling():
    checked = 0
    for rules, segment, works in fitting():
        z = rules.values.at
        if works and segment == rules.whole(rules.c) and len(z) <= 4:
            for cut in range(1, len(z)):
                ways = {
                    (way.upper.extras, way.upper.extra_sum)
                    for way in rules.ways_to_cut(segment, cut)
                }
                for counts in oracles.fillings(z, rules.c, rules.c):
                    above = [
                        (count - 1, value) for count, value in zip(counts[:cut], z, strict=False)
                    ]
                    assert (sum(c for c, _ in above), sum(c * v for c, v in above)) in ways
                    checked += 1
    assert checked > 300


def test_rule_3_leaves_room_for_every_filling():
    binding = 0
    for rules, segment, works in fitting(3):
        below = rules.values.below_mean(segment)
        for end in {segment.first, segment.stop - 1} - {below - 1, below}:
            room = rules.room(segment, end, segment.extras)
            assert not with_extras(
                rules, segment, end, range(room + 1, min(room + 3, segment.extras + 1))
            )
            binding += works and with_extras(rules, segment, end, [room])
    assert binding > 30


def test_rule_4_dismisses_only_what_cannot_be_filled():
    dismissed = [
        works for rules, segment, works in fitting(3) if not rules.residue_is_reachable(segment)
    ]
    assert len(dismissed) > 30
    assert not any(dismissed)


def test_rule_5_keeps_a_filling_and_has_no_copy_to_spare():
    tight = 0
    for rules, segment, works in fitting(3):
        for end in (segment.first, segment.stop - 1) * works:
            most = rules.most_needed(segment, end)
            if most < segment.extras:
                assert with_extras(rules, segment, end, range(most + 1))
                tight += not with_extras(rules, segment, end, range(most))
    assert tight > 5


def check_filling(rules, segment, extras):
    values, j, total = (
        rules.values.at[segment.first : segment.stop],
        segment.before,
        segment.sum_before,
    )
    assert min(extras) >= 0
    assert (sum(extras), sum(e * v for e, v in zip(extras, values, strict=True))) == segment[4:]
    for value, extra in zip(values, extras, strict=True):
        j, total = j + extra + 1, total + (extra + 1) * value
        assert total <= j * (rules.c - j)


@pytest.mark.parametrize("sieving", [False, True])
@pytest.mark.parametrize(
    "cutter", [halving.at_widest_gap, halving.towards_lattice, halving.at_tighter_end]
)
def test_each_way_of_cutting_is_complete_on_its_own(cutter, sieving):
    for rules, segment, works in fitting():
        extras = halving.fill_by_halving(rules, segment, cutter, sieving, {})
        assert (extras is not None) == works, (rules.values.at, segment)
        if works:
            check_filling(rules, segment, extras)


@pytest.mark.parametrize("reach", [1, 16, 4096])
def test_the_table_of_sums_is_complete_on_its_own(monkeypatch, reach):
    monkeypatch.setattr(sum_table, "_FIRST_REACH", reach)
    for rules, segment, works in fitting():
        extras = sum_table.fill_by_table(rules, segment)
        assert (extras is not None) == works, (rules.values.at, segment)
        if works:
            check_filling(rules, segment, extras)


@pytest.mark.parametrize(
    ("z", "order"),
    [
        ({62, 48, 20, -8, -20}, 65),
        ({1679, -7, -133, -237, -259, -363, -385, -445, -467, -741, -823}, 1694),
        (
            {
                -93390,
                -86224,
                -83098,
                -82504,
                -81204,
                -79104,
                76934,
                82888,
                87494,
                96670,
                98940,
                99176,
            },
            156041,
        ),
    ],
)
def test_hard_sets_and_their_negations(z, order):
    assert tis.minimal_order(z) == tis.minimal_order({-value for value in z}) == order


def test_the_upper_bound_is_an_order_that_works():
    for z in map(checked_set, oracles.subsets([6, 4, 2, 0, -2, -4, -8])):
        if tis.decide(z) and len(z) < 4:
            assert oracles.works_at_order(z, known_order(z)), z


def test_a_long_search_of_one_order_can_be_stopped():
    def stop():
        raise Cancelled

    search = MultiplicitySearch((2805, 2605, 2003, 601, -2205), stop)
    order = tis.minimal_order({2805, 2605, 2003, 601, -2205})
    with pytest.raises(Cancelled):
        search.solve(order, order)


def test_the_table_takes_no_sum_that_needs_more_extras_than_are_left():
    rules = Rules(Values(z := (25, 19, 17, 1, -15, -17, -27)), 30, lambda _: None)
    extras = sum_table.fill_by_table(rules, whole := rules.whole(30))
    assert (extras is not None) == oracles.can_fill(z, 30, whole)
    if extras:
        check_filling(rules, whole, extras)


def test_the_sieve_spares_the_search_what_rule_4_dismisses():
    spared = 0
    for rules, segment, _ in fitting(4):
        if not rules.residue_is_reachable(segment):
            with_sieve, without = {}, {}
            for sieving, known in (True, with_sieve), (False, without):
                halving.fill_by_halving(rules, segment, halving.at_tighter_end, sieving, known)
            assert list(with_sieve) == [segment]
            spared += len(without) - 1
    assert spared > 0
