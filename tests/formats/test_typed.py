import random

import pytest

import tis_gui as tis
from tis_gui.formats.typed import parse_numbers


@pytest.mark.parametrize(
    "text",
    [
        "4,2,-2",
        "4 2 -2",
        "4; 2; -2",
        "4, 2 and -2",
        "4, 2, and -2",
        "Z = {4, 2, −2}.",
        r"$\{4,\,2,\,-2\}$",
        r"\(Z=\left\{ 4,~2,\ {-}2 \right\}\)",
        r"$Z := \lbrace 4, 2, -2\rbrace$.",
        r"\[ \mathcal{Z} = \{4, 2 \text{ and } -2\}. \]",
        "$4$, $2$, $-2$",
        "[+4, +2, –2]",
        "(4, 2, -2)",
        "4\t2\t-2\r\n",
        "4.0\n2.0\n-2.0\n",
        "4,\xa02,\u202f-2",
        "４，２，－２",
        "4, 2, -2,",
        "4,2, -2",
        '"4","2","-2"',
        "{4, 2} ∪ {−2}",
        "4, 2, - 2",
        "\ufeff4, 2, \u200e-2",
        "4, ±2",
        "4 & 2 & -2 \\\\",
    ],
)
def test_ways_to_write_one_set(text):
    assert tis.parse_set(text) == {4, 2, -2}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("±1, ±3", {1, -1, 3, -3}),
        (r"\pm 1, +/-3, ±0", {1, -1, 3, -3, 0}),
        ("-5, -3, ..., 5", set(range(-5, 6, 2))),
        (r"5, 3, \ldots, -3", set(range(-3, 6, 2))),
        ("±1, ±3, …, ±7", set(range(-7, 8, 2))),
        ("-2..2", set(range(-2, 3))),
        ("201,151,-99", {201, 151, -99}),
        ("9" * 100, {10**100 - 1}),
    ],
)
def test_shorthands(text, expected):
    assert tis.parse_set(text) == expected


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("4, 2.5, -2", "2.5"),
        ("6, 4-2", "4-2"),
        ("4 - 2", "4 - 2"),
        ("- 4\n- 2", "4\n- 2"),
        ("1,000", "1,000"),
        ("1,500, -3", "1,500"),
        ("1 000, -3", "1 000"),
        (r"1\,000", r"1\,000"),
        ("1.000", "1.000"),
        ("2,5; -3", "2,5"),
        ("4, two, -2", "two"),
        ("1e3", "e3"),
        ("4², -2", "4²"),
        ("2^3", "2^3"),
        ("4, (2)", "(2)"),
        ("1, 3, ..., 8", "..."),
        ("1, 3, ...", "..."),
        ("3/4", "/"),
        ("4, -", "-"),
        ("4, --2", "-"),
        ("4, .5", "."),
        ("{}", "{}"),
    ],
)
def test_the_error_points_at_the_fault(text, fault):
    with pytest.raises(tis.InputError) as caught:
        tis.parse_set(text)
    assert text[slice(*caught.value.span)] == fault


def test_notes_say_what_was_assumed():
    assert parse_numbers("4, 2, 4", as_set=True) == ((4, 2), ("Repeats of 4 were merged.",))
    assert parse_numbers("-3,101", as_set=True).notes == ("“-3,101” was read as two numbers.",)


@pytest.mark.parametrize("text", ["4^3, -2", "4^{(3)}, -2", "4⁽³⁾ −2", "4³, (-2)^1", "4, 4^2, -2"])
def test_repeats_in_a_sequence(text):
    assert parse_numbers(text, as_set=False).values == (4, 4, 4, -2)


@pytest.mark.parametrize(
    "text",
    ["1" * 101, "1, 2, ..., 10" + "0" * 50, "1 " * 100_001, "4^" + "9" * 5000, "±1..60000"],
    ids=range(5),
)
def test_limits(text):
    with pytest.raises(tis.LimitError):
        parse_numbers(text, as_set=False)


def test_the_limit_itself_is_allowed():
    assert len(tis.parse_set(", ".join(map(str, range(100_000))))) == 100_000


def test_any_text_gives_numbers_or_our_own_error():
    rng = random.Random(0)
    pieces = [*"0123456789-+±,;. ^(){}\\$=⁽³⁾x\n٣", "...", r"\pm", "and", "000"]
    outcomes = set()
    for _ in range(20_000):
        text = "".join(rng.choices(pieces, k=rng.randint(0, 8)))
        try:
            outcomes.add(type(parse_numbers(text, as_set=rng.random() < 0.5).values[0]))
        except tis.TisError as error:
            outcomes.add(type(error))
    assert {int, tis.InputError} <= outcomes
