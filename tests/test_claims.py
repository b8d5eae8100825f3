"""Claims about the atlas: read as data, and judged exactly."""

import json
import random
from fractions import Fraction
from math import gcd, lcm

import pytest

import tis_gui as tis
from tis_gui.documents.reading import read_document
from tis_gui.documents.writing import document_bytes
from tis_gui.explore.atlas import Atlas, Quantity
from tis_gui.explore.claim import MAX_CLAIM, Outcome, read_claim
from tis_gui.export.overview import overview_of

import pages

AT = {"x": 4, "y": 6, "ord": 15, "bound": 19}


@pytest.mark.parametrize(
    ("text", "outcome"),
    [
        ("ord <= 2.5*max(x, y)", "equality"),
        ("ord < 2.5*max(x, y)", "counterexample"),
        ("ord ≤ bound", "holds"),
        ("0.1 + 0.2 = 0.3", "equality"),
        ("ord == (x + y)*(gcd(x, y) + 1)/gcd(x, y)", "equality"),
        ("y < ord < x", "counterexample"),
        ("x < y <= 6", "equality"),
        ("ord != lcm(x, y, 5)", "holds"),
        ("-x^2 = −16", "equality"),
        ("2^3^2 = 512", "equality"),
        ("x**-1 = 1/4", "equality"),
        ("ord - x - y = 5", "equality"),
        ("24/x/y >= min(x, y, 1)", "equality"),
        ("ord/(x - 4) > 0", "undefined"),
        ("gcd(y/x, 2) > 0", "undefined"),
        ("x^(y/x) > 0", "undefined"),
        ("x^y^ord > 0", "undefined"),
        ("(x^1000)*(x^1000)*(x^1000)*(x^1000)*(x^1000) > 0", "undefined"),
    ],
)
def test_a_claim_is_judged_exactly(text, outcome):
    assert read_claim(text).judge(AT).outcome == outcome


def test_arithmetic_agrees_with_python():
    chance = random.Random(33)

    def formula(depth):
        if not depth:
            return chance.choice([*AT, "N2", "N7"])
        left, right = formula(depth - 1), formula(chance.randrange(depth))
        shape = chance.choice(["{} + {}", "{} - {}", "{}*{}", "{}/{}", "-({} - {})", "max({}, {})"])
        return shape.format(left, right)

    names = {name: Fraction(value) for name, value in (AT | {"N2": 2, "N7": 7}).items()}
    for _ in range(500):
        text = formula(3)
        try:
            value = eval(text, dict(names))
        except ZeroDivisionError:
            continue
        claim = f"{text.replace('N', '')} = {value.numerator}/{value.denominator}"
        assert read_claim(claim).judge(AT).outcome is Outcome.EQUALITY, claim


@pytest.mark.parametrize(
    ("text", "fault", "words"),
    [
        ("ord <= 2x", "x", "write \\*"),
        ("ord <= z", "z", "not known"),
        ("ord <=", "<=", "After this comes a number"),
        ("ord + 1", "1", "a sign such as"),
        ("ord <= (x", "x", "“\\)”"),
        ("ord <= x)", ")", "not “\\)”"),
        ("ord <= max(x)", "max", "two numbers"),
        ("ord <= 1/0", "/", "divides by 0"),
        ("ord <= 9^9^9", "^", "too large a power"),
        ("ord <= x^1000000", "^", "too large a power"),
        ("ord <= x^0.5", "^", "not whole"),
        ("__import__('os') = 1", "__import__", "not known"),
        ("x.real = 1", ".", "a sign such as"),
        ("ord <= ²", "²", "Expected a number"),
        ("(" * 90 + "x" + ")" * 90 + "=1", "(", "nested too deeply"),
    ],
)
def test_a_mistake_is_pointed_at(text, fault, words):
    with pytest.raises(tis.InputError, match=words) as raised:
        read_claim(text)
    assert text[slice(*raised.value.span)] == fault


def test_any_text_is_a_claim_or_a_mistake():
    chance = random.Random(1)
    pieces = [*"xy()+-*/^,<=.09 é", "ord", "max", "gcd", "<=", "99999"]
    for _ in range(5000):
        try:
            read_claim("".join(chance.choices(pieces, k=chance.randint(1, 9)))).judge(AT)
        except tis.InputError as error:
            assert str(error)


def test_the_cells_follow_the_known_formulas():
    for (x, y), cell in Atlas(2, 2, 16).cells(in_full=True):
        g = gcd(x, y)
        if (x // g + y // g) % 2 == 0:
            assert (cell.order, cell.bound, cell.by_algorithm) == (None, None, None)
            continue
        assert cell.order == (x + y) * (g + 1) // g
        assert cell.by_algorithm == x + y + lcm(x, y) // x + lcm(x, y) // y
        assert cell.bound == 2 * (x + y) - 1
        assert abs(cell.number_for(Quantity.SHARE) - 100 * cell.order / cell.bound) <= 0.5


def test_the_report_counts_and_never_says_proved():
    def report(claim, most=64):
        atlas = Atlas(1, 1, 8, claim=claim)
        return atlas.claim_report(dict(list(atlas.cells())[:most]))

    checked = "Checked for 64 sets with a tournament"
    assert report("ord <= bound") == f"{checked}: no counterexample. Equality in 64."
    assert report("ord < 30") == f"{checked}: 1 counterexample, {{15, −15}}, where 30 = 30."
    assert report("ord <= 1.5*max(x, y)").startswith(f"{checked}: 32 counterexamples, such as {{1,")
    assert report("x/(x - y) < 99").endswith("for 8, such as {1, −1}, where it divides by 0.")
    assert "10 sets with a tournament so far" in report("x > 0", 10)


def test_a_claim_in_a_document_is_data():
    def stored(**atlas):
        page = {"question": {"numbers": [0]}, "explore": {"on_atlas": True, "atlas": atlas}}
        return read_document(pages.document(page, version=3)).pages[0]

    page = stored(claim="open('x', 'w')")
    assert "has a mistake" in overview_of(page, None, lambda *_: None).description
    with pytest.raises(tis.LimitError, match=f"{MAX_CLAIM} characters"):
        stored(claim="1+" * 10**6 + "1=x")
    for atlas in Atlas(claim="ord <= x"), Atlas(size=128), Atlas(shows=Quantity.SHARE):
        page = pages.typed().exploring(atlas=atlas)
        assert json.loads(document_bytes([page]))["version"] == 3
        assert pages.reopened(page).exploration.atlas == atlas


@pytest.mark.parametrize(("switch", "shows"), [(True, "algorithm"), (False, "smallest")])
def test_an_atlas_of_version_2_shows_what_it_showed(switch, shows):
    atlas = {"x": 2, "y": 2, "size": 16, "by_algorithm": switch}
    page = {"question": {"numbers": [0]}, "explore": {"atlas": atlas}}
    assert read_document(pages.document(page)).pages[0].exploration.atlas.shows == shows


def test_the_report_counts_sets_and_not_cells():
    atlas = Atlas(1, 1, 8, fixed=tuple(range(15, 0, -2)), claim="ord <= bound")
    assert atlas.claim_report(dict(atlas.cells())).startswith("Checked for 8 sets")
    atlas = Atlas(1, 1, 8, claim="ord <= x/(y - y)")
    assert atlas.claim_report(dict(atlas.cells())).startswith("Checked for no set. Not checked")
    assert read_claim("ord^40 < ord^40 + 1").judge(AT).why == "the left side is smaller"
