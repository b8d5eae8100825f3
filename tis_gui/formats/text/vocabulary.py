"""Every word that the readers know: in headers, in results and in cells."""

import re
from functools import lru_cache


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


WINNERS = _words("winner won victor dominant")
LOSERS = _words("loser lost looser subordinate defeated")
SOURCES = _words("source from src tail fromnode actor initiator aggressor sender giver")
TARGETS = _words("target to dst head destination tonode recipient receiver victim")
FIRST_SIDES = _words("home white host first left red local")
OPPONENTS = _words("opponent opp")
SECOND_SIDES = OPPONENTS | _words("away black visitor visiting guest second right blue road")
SIDES = _words(
    "team player side name id model item fighter competitor contestant club country individual "
    "animal option candidate p t node vertex"
)
OWN_SIDES = _words("team player club fighter competitor")
"""Beside “opponent”, these head the first side."""
SCORES = _words("score scores goals goal points pts runs sets")
WINS = _words("wins win won victories")
LOSSES = _words("losses loss lost defeats")
COUNTS = _words("wins count counts weight weights n freq frequency times games value number num")
RESULTS = _words("result results outcome res ft ftr score fulltime final finalscore fulltimeresult")
DRAW_FLAGS = _words("draw drawn tie tied isdraw istie draws ties")
MARGINS = _words("margin diff difference spread goaldifference")
REMARKS = _words("note notes comment comments remark label")
HARMLESS = REMARKS | _words(
    "date time day week month year season round matchday event site venue location city id no "
    "game match index key referee attendance duration "
    "timestamp elo rating rank seed age neutral ht htr hthg htag halftime intensity color colour"
)
DECORATIONS = _words("id key color colour penwidth style marked pos networkxkey") | {""}
"""What an edge of a graph file may carry for its drawing alone."""
SUMMARIES = _words(
    "total totals sum score wins losses draws points pts pt rank rk rating rtg elo no nr pos place "
    "position sb tb tb1 tb2 tb3 tiebreak perf performance played games won lost drawn all margin "
    "mean average pct percent ds davidsscore gf ga gd seed sno age id"
)
SETTLING = {
    "winner": _words("winner victor source from"),
    "loser": _words("loser target to"),
    "who": _words("winner victor"),
    "result": _words("result score ft fulltime finalscore"),
    "count": _words("wins count weight frequency"),
    "draw": _words("draw drawn tie tied"),
    "skip": HARMLESS | {"type"},
}
"""The whole titles that leave no doubt about a column's role."""
PAIRED = {
    "fthg": "score1", "ftag": "score2", "hg": "score1", "ag": "score2", "gf": "score1",
    "ga": "score2", "for": "score1", "against": "score2", "goalsfor": "score1",
    "goalsagainst": "score2", "pointsfor": "score1", "pointsagainst": "score2",
}  # fmt: skip

WON = _words("w win wins won winner victory beat beats + > true yes y")
LOST = _words("l loss lose loses lost loser defeat < false no")
DRAWN = _words("d draw drawn drew tie tied ties = x stalemate")
UNPLAYED = _words("* ? postponed cancelled canceled abandoned unplayed ppd p-p tba tbd v vs")
BYES = _words("bye (bye) - – — ?")
NOBODY = BYES | _words("na n/a #n/a nan null none tba tbd unknown draw tie total totals sum")
"""What stands among names and is seldom one."""
BETWEEN_SIDES = _words("v v. vs vs. @")
BLANKS = _words("na n/a #n/a nan null none - -- --- – — − x xx xxx × . * ** *** \\ / • · ■") | {""}
YES, NO = _words("true yes y t x 1"), _words("false no n f 0")

BEATS = (
    r"->|-->|→|=>|>|\\\[DirectedEdge\]|"
    r"\s(?:beats?|defeats|defeated(?! by)|def\.|dominates|won against)\s"
)
LOSES_TO = r"<--|<-|←|<|\s(?:(?:loses|lost) to|(?:was |is )?(?:beaten|defeated) by)\s"
DRAWS_WITH = r"\s(?:=|(?:draws|drew|ties|tied)(?: with)?)\s"
LOSERS_IN_ROWS = re.compile(
    r"\brows?\W+(?:(?:are|is|the)\W+)*(?:los[et]|recipient|receiver)|\blosers?\W+(?:in|as|on|by)\W+"
    r"(?:the\W+)?rows?\b|\bcol(?:umn)?s?\W+(?:(?:are|is|the)\W+)*(?:beat|win|won|dominat)",
    re.IGNORECASE,
)

_FIRST_MARKS, _SECOND_MARKS = _words("1 a i x h one"), _words("2 b j y two")


def tokens(cell: str) -> list[str]:
    """
    >>> tokens("HomeTeam"), tokens("player_1")
    (['home', 'team'], ['player', '1'])
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell[:80])
    return re.findall(r"[^\W\d_]+|\d+", spaced.lower())


@lru_cache(4096)
def plain(cell: str) -> str:
    """A title without case or punctuation."""
    return "".join(tokens(cell))


def header_word(cell: str) -> str:
    """The same, without an ending such as “name” or “id”."""
    return re.sub(r"(?<=..)(name|id|team|player|(?<=er)tie)$", "", plain(cell))


def side_of(cell: str) -> str:
    """What a title calls a column of names: winner, loser, source, target, first or second."""
    word, parts = header_word(cell), tokens(cell)
    word = {"winning": "winner", "losing": "loser"}.get(word, word)
    for side, known in (
        ("winner", WINNERS), ("loser", LOSERS), ("source", SOURCES), ("target", TARGETS),
        ("first", FIRST_SIDES), ("second", SECOND_SIDES),
    ):  # fmt: skip
        if word in known:
            return side
    numbered = re.fullmatch(r"([a-z]+?)([12ab])", word)
    if numbered and numbered[1] in SIDES and (len(numbered[1]) > 1 or numbered[2].isdigit()):
        return "first" if numbered[2] in _FIRST_MARKS else "second"
    rest = [part for part in parts if part not in SIDES]
    return _owner(rest[0]) if len(rest) == 1 < len(parts) else ""


def side_words(first: str, second: str) -> dict[str, float]:
    """The words by which a cell can name a side's column, with the first side's share for each.

    >>> [side_words("HomeTeam", "AwayTeam").get(word) for word in ("h", "awaywin", "team")]
    [1.0, 0.0, None]
    """
    mine, theirs = (
        {plain(title), header_word(title), plain(title)[:1], *tokens(title)} - {"", "1", "2"}
        for title in (first, second)
    )
    return {
        word + end: float(word in mine)
        for word in mine ^ theirs
        for end in ("", "win", "wins", "won")
    }


def _owner(word: str) -> str:
    if word in _FIRST_MARKS | FIRST_SIDES | SOURCES or word == "winner":
        return "first"
    return "second" if word in _SECOND_MARKS | SECOND_SIDES | TARGETS or word == "loser" else ""


def measure_of(cell: str) -> str:
    """For the title of one side's numbers: score1, score2, wins1, wins2, or nothing."""
    word = plain(cell)
    if word in PAIRED:
        return PAIRED[word]
    parts = [part for part in tokens(cell) if part not in SIDES and part not in ("ft", "final")]
    if len(parts) == 1 and (glued := re.fullmatch("(home|away|white|black)(.+)", word)):
        parts = [glued[1], glued[2]]
    for owner, measure in (parts, parts[::-1]) if len(parts) == 2 else ():
        if (side := _owner(owner)) and measure in SCORES | WINS:
            return ("score" if measure in SCORES else "wins") + ("1" if side == "first" else "2")
    return ""


def is_by_place(title: str, side: str) -> bool:
    """Whether a title counts its side by its place, as “Score A” does unless beside “Team A”."""
    marks = (_FIRST_MARKS | _SECOND_MARKS | PAIRED.keys()) - {"h", "hg", "ag", "fthg", "ftag"}
    return not marks.isdisjoint({plain(title), *tokens(title)} - set(tokens(side)))


def is_harmless(cell: str) -> bool:
    """Whether a column of this title says nothing about who won."""
    return plain(cell) in HARMLESS or not HARMLESS.isdisjoint(tokens(cell)[-1:])


def is_title(cell: str) -> bool:
    """Whether this is a known title of a column that holds no names."""
    known = COUNTS | RESULTS | DRAW_FLAGS | MARGINS | WINNERS | WINS | LOSSES | {"type"}
    return plain(cell) in known or bool(measure_of(cell)) or is_harmless(cell)


def is_summary(cell: str) -> bool:
    """Whether a row or column of a crosstable with this title is no side."""
    return plain(cell) in SUMMARIES or not any(map(str.isalnum, cell)) or cell in "Σ∑"
