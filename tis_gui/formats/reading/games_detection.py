"""The plausible readings of the columns beside the names in a list of games."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from tis_gui.core.basics.notation import clipped
from tis_gui.formats.reading.games_layout import Layout
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.cells import are_times, cell_value, is_draw, result_share, score_share
from tis_gui.formats.text.rows import Table

_MOST_DISTINCT = 3000
_MOST_READINGS = 12
_NOTHING = vocabulary.BLANKS - {"x"} | vocabulary.UNPLAYED | vocabulary.BETWEEN_SIDES | {":"}
_UNSIDED = ("wins1", vocabulary.WINS), ("wins2", vocabulary.LOSSES), ("score1", vocabulary.SCORES)
_CHESS = re.compile(r"1\D+0|0\D+[01]|(½|1/2|0[.,]5)\D+\1")
Roles = dict[int, str]


@dataclass
class Column:
    """Its distinct cells in their order, less blanks, and how often it names a side of its row."""

    place: int
    title: str
    cells: list[str]
    naming: int
    filled: int
    recurs: bool
    """Whether a cell comes back after another."""

    def __str__(self) -> str:
        return f"Column {self.place + 1}" + (f" (“{clipped(self.title)}”)" if self.title else "")

    @property
    def word(self) -> str:
        return vocabulary.plain(self.title)

    @cached_property
    def numbers(self) -> list[float]:
        """Empty unless every cell is a number."""
        values = [value for value in map(cell_value, self.cells) if value is not None]
        return values if len(values) == len(self.cells) else []

    @property
    def is_mostly_numbers(self) -> bool:
        return 2 * sum(cell_value(cell) is not None for cell in self.cells) > len(self.cells)


def columns_beside(table: Table, layout: Layout) -> list[Column]:
    """Read to the end, since one late row can say what a column is."""
    sides = layout.first, layout.second
    if table.is_edge_list or table.is_narrow:
        return []
    cells: dict[int, dict[str, None]] = defaultdict(dict)
    naming, filled = Counter[int](), Counter[int]()
    recurring = set[int]()
    for line, row, _, commented in table:
        if len(row) > 2 and line > layout.skip and not commented and row != layout.titles:
            names = [row[i] for i in sides if i < len(row)]
            for i, cell in enumerate(row[:200]):
                if table.spaced and cell.startswith(("#", "%")) and i > max(sides):
                    break
                if i not in sides and cell and (cell in names or cell.lower() not in _NOTHING):
                    filled[i] += 1
                    if cell in names:
                        naming[i] += 1
                    if cell in cells[i] and cell != next(reversed(cells[i])):
                        recurring.add(i)
                    if len(cells[i]) < _MOST_DISTINCT:
                        cells[i][cell] = None
    if layout.title(2) == "Type" and list(cells.get(2, ())) == ["Directed"]:
        naming[2] = 0  # Gephi's column, even if a vertex has that name
    return [
        Column(i, layout.title(i), [*cells[i]], naming[i], filled[i], i in recurring)
        for i in sorted(cells)
    ]


def game_readings(columns: list[Column], layout: Layout) -> list[tuple[str, ...]]:
    """The role of each column, in each reading that a person would try; the likeliest first."""
    width = 1 + max(layout.first, layout.second, *(column.place for column in columns))
    outcomes = _by_titles(columns, layout)
    has_counts = any("wins1" in roles.values() for roles in outcomes)
    extras = {} if has_counts else _counts_and_flags(columns)
    rest = [column for column in columns if column.place not in extras]
    if layout.first_is == "winner" and not has_counts:
        outcomes = _beside_winners(rest, outcomes)
    found = [extras | outcome for outcome in outcomes or _by_cells(rest, layout)]
    found = _less_scores_beside_names(found, columns)
    usable = [roles for roles in found if len(set(roles.values())) == len(roles)] or [extras]
    readings = [roles | _sides(roles, columns, layout) for roles in usable[:_MOST_READINGS]]
    return [tuple(roles.get(i, "skip") for i in range(width)) for roles in readings]


def _less_scores_beside_names(found: list[Roles], columns: list[Column]) -> list[Roles]:
    """Where each game's winner is named, a score such as 3-1 is often the winner's first."""
    most = max((column.filled for column in columns), default=0)
    named = {column.place for column in columns if column.naming == most}
    if not any(roles.get(place) == "who" for roles in found for place in named):
        return found
    return [roles for roles in found if "result" not in roles.values()]


def _sides(roles: Roles, columns: list[Column], layout: Layout) -> Roles:
    first, second = layout.first, layout.second
    if layout.first_is != "first" and set(roles.values()) <= {"count", "draw"}:
        return {first: "winner", second: "loser"}
    by_role = {roles.get(column.place): column for column in columns}
    if second < first and _follows_the_columns(by_role, layout):
        first, second = second, first
    return {first: "first", second: "second"}


def _follows_the_columns(by_role: dict[str | None, Column], layout: Layout) -> bool:
    """Whether the first score is that of the side which stands first, since no title says whose."""
    first_title = layout.title(layout.first)
    if result := by_role.get("result"):
        scores = [cell for cell in result.cells if score_share(cell) is not None]
        is_chess = "white" in vocabulary.tokens(first_title) and all(map(_CHESS.fullmatch, scores))
        return bool(scores) and not is_chess
    one = by_role.get("score1") or by_role.get("wins1")
    other = by_role.get("score2") or by_role.get("wins2")
    if not one or not other:
        return False
    if layout.first_is == "winner":
        return min(one.place, other.place) < layout.first
    if vocabulary.measure_of(one.title):
        has_opponent = vocabulary.header_word(layout.title(layout.second)) in vocabulary.OPPONENTS
        is_the_teams = has_opponent and one.word in vocabulary.PAIRED
        return not is_the_teams and vocabulary.is_by_place(one.title, first_title)
    is_the_seconds = vocabulary.measure_of(other.title).endswith("2")
    return not is_the_seconds and other.word not in vocabulary.LOSSES


def _counts_and_flags(columns: list[Column]) -> Roles:
    counts = [column.place for column in columns if column.word in vocabulary.COUNTS]
    flags = [c for c in columns if c.word in vocabulary.DRAW_FLAGS and set(c.numbers) <= {0, 1}]
    draws = [column.place for column in flags if not (counts and column.word.endswith("s"))]
    return dict.fromkeys(counts[:1], "count") | dict.fromkeys(draws[:1], "draw")


def _role_by_cells(column: Column, layout: Layout) -> str:
    """The role in which this column's words or scores tell a winner, if there is one."""
    cells, titles = column.cells, layout.side_words
    if column.naming == column.filled and (not column.numbers or len(cells) > 2):
        return "who-lost" if vocabulary.side_of(column.title) == "loser" else "who"
    if column.numbers or are_times(cells):
        return ""
    results = [result_share(cell) is not None or is_draw(cell) for cell in cells]
    sides = [vocabulary.plain(cell) in titles or is_draw(cell) for cell in cells]
    if set(cells) <= {"1", "2", "X", "x"} and len(cells) > 1:
        return "side"
    # An L is a loss, unless it stands beside an R or under “winner”.
    if all(sides) and (not all(results) or vocabulary.side_of(column.title) == "winner"):
        return "side"
    told = sum(result or side for result, side in zip(results, sides, strict=True))
    drawn = any(map(is_draw, cells))
    if column.naming and told < len(cells) and (drawn or 2 * column.naming > column.filled):
        return "who"
    return "result" if 2 * told >= len(cells) else ""


def _role_by_numbers(column: Column) -> str:
    """The role that a column of numbers has if it says who won."""
    if set(column.numbers) <= {0, 0.5, 1}:
        return "result"
    if set(column.numbers) <= {0, 1, 2}:
        return "side"
    return "margin" if min(column.numbers) < 0 else ""


def _by_titles(columns: list[Column], layout: Layout) -> list[Roles]:
    """The columns, or pairs of columns, whose titles say that they decide."""
    by_role: dict[str, list[int]] = defaultdict(list)
    for column in columns:
        role = vocabulary.measure_of(column.title)
        if role and layout.first_is != "winner" and column.word.startswith(("winner", "loser")):
            continue
        if not role and column.is_mostly_numbers:
            # “Team score” is the score beside “Opponent score”.
            word = column.word.removeprefix(vocabulary.plain(layout.title(layout.first)))
            role = next((role for role, words in _UNSIDED if {word, column.word} & words), "")
        by_role[role].append(column.place)
    found: list[Roles] = []
    for one, other in ("score1", "score2"), ("wins1", "wins2"):
        seconds = by_role[other] or by_role[one][1:2]  # one title may stand twice
        found += [{i: one, j: other} for i, j in zip(by_role[one], seconds, strict=False)]
    paired = {place for roles in found for place in roles}
    for column in columns:
        if column.place not in paired:
            found += [{column.place: role} for role in _roles_by_title(column, layout) if role]
    return found


def _roles_by_title(column: Column, layout: Layout) -> list[str]:
    word, measure = column.word, vocabulary.measure_of(column.title)
    is_winner = vocabulary.side_of(column.title) == "winner"
    if word in vocabulary.MARGINS:
        return ["margin"]
    if is_winner and column.naming == column.filled:
        return ["who"]
    if measure == "wins1" or word in ("win", "won"):
        return ["result"]
    if measure == "wins2" or word in vocabulary.LOSSES - {"losses"}:
        return ["second-won"]
    if not is_winner and word not in vocabulary.RESULTS:
        return []
    if all(re.fullmatch(r"[012]?\d:[0-5][05]", cell) for cell in column.cells):
        return []  # kick-off times
    if not column.numbers:
        return [_role_by_cells(column, layout) or ("who" if is_winner else "result")]
    if is_winner and min(column.numbers) == 0 and set(column.numbers) <= {0, 1}:
        return ["result", "second-won"]
    return [_role_by_numbers(column)]


def _by_cells(everything: list[Column], layout: Layout) -> list[Roles]:
    """What columns with unknown titles could mean. No roles at all means that they do not count."""
    columns = [column for column in everything if not vocabulary.is_harmless(column.title)]
    nothing: list[Roles] = [] if layout.first_is == "first" else [{}]
    if told := [(column, role) for column in columns if (role := _role_by_cells(column, layout))]:
        found = [{column.place: role} for column, role in told]
        words = {cell.lower() for column, _ in told for cell in column.cells}
        if not words <= vocabulary.YES | vocabulary.NO:
            return found
        draws = [{column.place: "draw"} for column, _ in told]
        return nothing if nothing and len(words) == 1 else nothing + found + draws
    small = [c for c in columns if c.numbers and max(c.numbers) < 1000 and not _counts_up(c)]
    left, right = sorted((layout.first, layout.second))
    pairs = [pair for pair in pairwise(small) if pair[1].place > left or not nothing]
    found = [_as_scores(*pair, layout) for pair in pairs]
    for (one, other), scores in (
        zip(pairs, found, strict=True) if layout.first_is != "source" else ()
    ):
        span = range(min(one.place, left), max(other.place, right) + 1)
        is_together = sum(column.place in span for column in everything) == 2
        if is_together and one.place > left and (one.place < right or len(pairs) == 1):
            return [scores]
    for column in columns:
        numbers = set(column.numbers)
        tells = len(numbers) > len(nothing) and (column.filled > len(numbers) or len(numbers) <= 3)
        if tells and (min(numbers) <= 0 or numbers == {0.5, 1}):
            found += [{column.place: role} for role in [_role_by_numbers(column)] if role]
    for column in small[:1] if nothing else ():
        if min(column.numbers) >= 0 < max(column.numbers) and column.place > right:
            found.append({column.place: "count"})
    return nothing + found


def _counts_up(column: Column) -> bool:
    """Whether it only ever rises, as rounds and row numbers do."""
    numbers = column.numbers
    return (
        len(numbers) > 2 and column.filled > 5 and not column.recurs and numbers == sorted(numbers)
    )


def _as_scores(one: Column, other: Column, layout: Layout) -> Roles:
    """In the order of the sides' columns, unless a title has the word of the other side."""
    owners = {layout.side_words.get(word) for word in vocabulary.tokens(one.title)} - {None}
    if owners == {float(layout.second < layout.first)}:
        one, other = other, one
    return {one.place: "score1", other.place: "score2"}


def _beside_winners(columns: list[Column], titled: list[Roles]) -> list[Roles]:
    """Columns called winner and loser settle who won, but another may say that nobody did."""
    for column in columns:
        is_result = column.word in vocabulary.RESULTS
        harmless = vocabulary.is_harmless(column.title) or are_times(column.cells)
        if is_result and not vocabulary.LOST.isdisjoint(map(str.lower, column.cells)):
            return [{}, {column.place: "result"}]
        draws = [cell.lower() for cell in column.cells if result_share(cell) == 0.5]
        if is_result and (draws or 0.5 in column.numbers):
            return [{column.place: "draw"}]
        if "draw" in draws or (draws and not harmless):
            is_unsure = harmless or min(map(len, draws)) == 1
            return [{column.place: "draw"}, {}] if is_unsure else [{column.place: "draw"}]
    return [{}, *[roles for roles in titled if "score1" in roles.values()][:1]]
