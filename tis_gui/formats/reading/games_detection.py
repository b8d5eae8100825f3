"""The plausible readings of a list of games. They are all tried, and must agree."""

from collections import Counter, defaultdict
from collections.abc import Collection
from itertools import pairwise
from typing import NamedTuple

from tis_gui.formats.reading.description import Reading
from tis_gui.formats.reading.games import side_titles
from tis_gui.formats.reading.games_layout import Layout
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.cells import cell_value, score_share, word_share
from tis_gui.formats.text.rows import Row, Table

_MOST_DISTINCT = 3000
_MOST_READINGS = 12
Roles = dict[int, str]


class _Column(NamedTuple):
    """A column beside the names: its distinct cells, less blanks, and how often it names a side."""

    place: int
    title: str
    cells: set[str]
    naming: int
    filled: int

    @property
    def word(self) -> str:
        return vocabulary.plain(self.title)

    @property
    def numbers(self) -> set[float] | None:
        values = {cell_value(cell) for cell in self.cells}
        return (
            None
            if None in values or not values
            else {value for value in values if value is not None}
        )


def _columns(table: Table, layout: Layout) -> list[_Column]:
    """Read to the end, since one late row can say what a column is."""
    sides = layout.first, layout.second
    if table.is_ours or table.is_narrow:
        return []
    cells: dict[int, set[str]] = defaultdict(set)
    naming, filled = Counter[int](), Counter[int]()
    for line, row, _, commented in table:
        if len(row) > 2 and line > layout.skip and not commented and row != layout.titles:
            names = [row[i] for i in sides if i < len(row)]
            for i, cell in enumerate(row[:200]):
                if table.spaced and cell.startswith(("#", "%")) and i > max(sides):
                    break
                if (
                    i not in sides
                    and cell
                    and (cell in names or cell.lower() not in vocabulary.BLANKS - {"x"})
                ):
                    filled[i] += 1
                    naming[i] += cell in names
                    if len(cells[i]) < _MOST_DISTINCT:
                        cells[i].add(cell)
    titles = defaultdict(str, enumerate(layout.titles))
    if titles[2] == "Type" and cells.get(2) == {"Directed"}:
        naming[2] = 0  # Gephi's column, even if a vertex has that name
    return [_Column(i, titles[i], cells[i], naming[i], filled[i]) for i in sorted(cells)]


def _as_outcome(column: _Column, titles: Collection[str]) -> str:
    """The role in which this column's cells tell a winner whatever its title, if there is one."""
    told = [
        score_share(cell) is not None
        or word_share(cell) is not None
        or vocabulary.plain(cell) in titles
        or not vocabulary.DRAW_FLAGS.isdisjoint(vocabulary.tokens(cell)[:1])
        for cell in column.cells - vocabulary.UNPLAYED
    ]  # fmt: skip
    drawn = any(word_share(cell) == 0.5 for cell in column.cells)
    if column.naming == column.filled and (column.numbers is None or len(column.cells) > 2):
        return "who"
    if (
        column.numbers is None
        and column.naming
        and not all(told)
        and (drawn or 2 * column.naming > column.filled)
    ):
        return "who"
    if column.cells <= {"1", "2", "X", "x"} and drawn and len(column.cells) > 1:
        return "side"
    return "result" * (column.numbers is None and 2 * sum(told) >= len(told) > 0 and any(told))


def _numbered(column: _Column) -> list[str]:
    """The roles that a column of numbers may have if it says who won."""
    numbers = column.numbers or set()
    if numbers <= {0, 0.5, 1}:
        return ["result"]
    if numbers <= {0, 1, 2}:
        return ["side"]
    return ["margin"] * (min(numbers) < 0)


def _named_outcomes(columns: list[_Column], layout: Layout, titles: Collection[str]) -> list[Roles]:
    """The columns, or pairs of columns, whose titles say that they decide."""
    found: list[Roles] = []
    by_role: dict[str, list[_Column]] = defaultdict(list)
    for column in columns:
        word, role = column.word, vocabulary.measure_of(column.title)
        if role and vocabulary.side_of(vocabulary.tokens(column.title)[0]) in ("winner", "loser"):
            role *= layout.order == "winner"
        if not role and column.numbers is not None:
            role = "wins1" * (word in vocabulary.WINS) or "wins2" * (word in vocabulary.LOSSES)
            role = role or "score1" * (word in vocabulary.SCORES)
        by_role[role].append(column)
    by_role["score2"] += by_role["score1"][1:] * (not by_role["score2"])  # “score” twice
    for kind in "score", "wins":
        pairs = zip(by_role[f"{kind}1"], by_role[f"{kind}2"], strict=False)
        found += [{one.place: f"{kind}1", other.place: f"{kind}2"} for one, other in pairs]
    paired = {index for roles in found for index in roles}
    for column in columns:
        word, index = column.word, column.place
        winner = vocabulary.side_of(column.title) == "winner" and word != "won"
        flag = {"wins1": "result", "wins2": "second-won"}.get(vocabulary.measure_of(column.title))
        if index in paired:
            continue
        if flag or word in ("win", "won") or (word in vocabulary.LOSSES and word != "losses"):
            found.append({index: flag or ("result" if word in vocabulary.WINS else "second-won")})
        elif word in vocabulary.MARGINS:
            found.append({index: "margin"})
        elif winner and column.naming == column.filled:
            found.append({index: "who"})
        elif winner and column.numbers and column.numbers <= {0, 1} and 0 in column.numbers:
            found += [{index: "result"}, {index: "second-won"}]
        elif winner or word in vocabulary.RESULTS:
            roles = [_as_outcome(column, titles)] if column.numbers is None else _numbered(column)
            found += [{index: role or ("who" if winner else "result")} for role in roles]
    return found


def _unnamed_outcomes(
    columns: list[_Column], layout: Layout, titles: Collection[str]
) -> tuple[list[Roles], bool]:
    """What the other columns could mean, and whether it is plausible that they mean nothing."""
    columns = [column for column in columns if not vocabulary.is_harmless(column.title)]
    plain = [(column, _as_outcome(column, titles)) for column in columns]
    if told := [{column.place: role} for column, role in plain if role]:
        flags = all(
            cell.lower() in vocabulary.YES | vocabulary.NO
            for column, role in plain
            if role
            for cell in column.cells
        )
        return told + [{index: "draw"} for roles in told for index in roles] * flags, flags
    found: list[Roles] = []
    numeric = [column for column in columns if column.numbers and max(column.numbers) < 1000]
    for one, other in pairwise(numeric):
        found += [{one.place: f"{kind}1", other.place: f"{kind}2"} for kind in ("score", "wins")]
    if len(numeric) == 2 and not layout.order:
        beside_names = (
            numeric[0].place < layout.second < numeric[1].place + 2
            and numeric[0].place > layout.first
        )
        if beside_names or (
            all(0 in (column.numbers or ()) for column in numeric)
            and numeric[0].place > layout.first
            and any(max(column.numbers or [0]) > 1 for column in numeric)
        ):
            return found, False
    for column in columns:
        numbers = column.numbers or set()
        if (
            numbers
            and (min(numbers) <= 0 or numbers == {0.5, 1})
            and (column.filled > len(numbers) or len(numbers) <= 3)
        ):
            found += [{column.place: role} for role in _numbered(column)]
        if numbers and min(numbers) >= 0 and column.place > layout.second and column in numeric[:1]:
            found.append({column.place: "count"})
    return found, True


def game_readings(table: Table, layout: Layout) -> list[Reading]:
    """The likeliest first. If none says who won, there is one that does not, to ask about."""
    columns = _columns(table, layout)
    titles = side_titles(Row(0, layout.titles, 0, False), layout.first, layout.second)
    extras: Roles = {}
    outcomes = _named_outcomes(columns, layout, titles)
    counts_given = any("wins1" in roles.values() for roles in outcomes)
    for column in columns:
        if (
            column.word in vocabulary.DRAW_FLAGS
            and not counts_given
            and "draw" not in extras.values()
        ):
            flag = column.numbers is None or column.numbers <= {0, 1}
            counted_too = any(other.word in vocabulary.COUNTS for other in columns)
            extras |= (
                {column.place: "draw"}
                if flag and not (counted_too and column.word.endswith("s"))
                else {}
            )
        elif (
            column.word in vocabulary.COUNTS and not counts_given and "count" not in extras.values()
        ):
            extras[column.place] = "count"
    rest = [column for column in columns if column.place not in extras]
    if layout.order == "winner" and not counts_given:
        outcomes = _draws_beside_winners(rest, outcomes, "draw" in extras.values())
    elif not outcomes:
        outcomes, may_be_nothing = _unnamed_outcomes(rest, layout, titles)
        outcomes = [{}] * (may_be_nothing and layout.order != "first") + outcomes
    choices = [
        extras | roles
        for roles in outcomes
        if len({*(extras | roles).values()}) == len(extras | roles)
    ]
    width = max(
        len(layout.titles), layout.first + 1, layout.second + 1, *(c.place + 1 for c in columns)
    )
    return [_reading(layout, roles, width) for roles in choices[:_MOST_READINGS]] or [
        _reading(layout, extras, width)
    ]


def _draws_beside_winners(columns: list[_Column], named: list[Roles], flagged: bool) -> list[Roles]:
    """Columns called winner and loser settle who won, but another may say that nobody did."""
    scores = [roles for roles in named if "score1" in roles.values()]
    for column in columns if not flagged else ():
        shares = {
            word_share(cell) if score_share(cell) is None else score_share(cell)
            for cell in column.cells
        }
        halves = column.word in vocabulary.RESULTS and 0.5 in (column.numbers or ())
        if 0.0 in set(map(word_share, column.cells)) and column.word in vocabulary.RESULTS:
            return [{}, {column.place: "result"}]
        if (
            0.5 in shares
            and (
                not vocabulary.is_harmless(column.title)
                or "draw" in {c.lower() for c in column.cells}
            )
        ) or halves:
            sure = column.word in vocabulary.RESULTS or not column.cells & {"x", "X", "d", "D", "="}
            return [{column.place: "draw"}] + [{}] * (
                not sure or vocabulary.is_harmless(column.title)
            )
    return [{}, *scores[:1]]


def _reading(layout: Layout, roles: Roles, width: int) -> Reading:
    directed = layout.order != "first" and set(roles.values()) <= {"count", "draw"}
    sides = ("winner", "loser") if directed else ("first", "second")
    roles = roles | dict(zip((layout.first, layout.second), sides, strict=True))
    return Reading("games", tuple(roles.get(i, "skip") for i in range(width)), layout.skip)
