"""What R prints for table() and xtabs(): titles for both axes, and wide tables in several parts."""

import re

from tis_gui.core.basics.progress import Progress
from tis_gui.formats.text import vocabulary
from tis_gui.formats.text.cells import all_values
from tis_gui.formats.text.decoding import numbered_lines
from tis_gui.formats.text.rows import Table

_ROW = re.compile(r"( {2,}+)\S.*\s[\d.]++")


def r_table(text: str, progress: Progress) -> Table | None:
    """None unless all of the text has that form."""
    parts: list[tuple[str, list[tuple[int, str]]]] = []
    titles: set[str] = set()
    heading: list[str] = []
    has_commands = False
    indent = ""  # which tells a row from a header of numbers
    for number, line in numbered_lines(text, progress):
        line = line.rstrip()
        if line.startswith(">") or not line:
            has_commands |= len(line) > 1
        elif (heading or parts) and (row := _ROW.fullmatch(line)) and indent in ("", row[1]):
            indent = row[1]
            if heading:
                titles.update(title.strip() for title in heading[:-1])
                parts.append((heading[-1], []))
                heading = []
            parts[-1][1].append((number, line))
        elif len(heading) < 2:
            heading.append(line)
        else:
            return None
    if heading or not parts or len(titles) > 1 or any(" " in title for title in titles):
        return None
    corner = "" if parts[0][0].startswith(" ") else parts[0][0].split()[0]
    if corner and not titles:
        return None
    labels: list[str] = []
    rows: dict[str, list[str]] = {}
    for header, lines in parts:
        progress(None, "Reading")
        cut = _cut(" " * len(corner) + header[len(corner) :], [line for _, line in lines])
        if not cut or len(lines) != len(parts[0][1]):
            return None
        labels += cut[0]
        for name, *cells in cut[1:]:
            rows.setdefault(name, []).extend(cells)
    if rows.keys().isdisjoint(labels) or len(rows) != len(parts[0][1]):
        return None
    numbers = [number for number, _ in parts[0][1]]
    table = [[_corner(corner, "".join(titles)), *labels]]
    table += [[name, *cells] for name, cells in rows.items()]
    has_remarks = has_commands or bool(titles and not corner)
    return Table.of(table, progress, [numbers[0] - 1, *numbers], "matrix", passed_over=has_remarks)


def _corner(down: str, across: str) -> str:
    """What to call the rows. Nothing if they are plainly the winners, as is usual."""
    if vocabulary.side_of(across) == "winner":
        return "loser"
    is_usual = vocabulary.side_of(down) == "winner" and vocabulary.side_of(across) == "loser"
    return "" if is_usual else down


def _cut(header: str, lines: list[str]) -> list[list[str]] | None:
    """The labels of the columns, and then each row with its name."""
    labels = header.split()
    rows = [line.split() for line in lines]
    if any(len(row) != len(labels) + 1 for row in rows):
        # Some names have spaces. A column ends where its label and all its numbers do.
        if any(len(line) != len(header) for line in lines):
            return None
        ends = sorted(set.intersection(*map(_word_ends, [header, *lines])))
        labels = [header[start:end].strip() for start, end in zip([0, *ends], ends, strict=False)]
        rows = [line.strip().rsplit(None, len(labels)) for line in lines]
    if not all(all_values(row[1:]) for row in rows):
        return None
    # zero.print = "." is the usual way to thin a table out.
    return [labels, *([row[0], *("0" if x == "." else x for x in row[1:])] for row in rows)]


def _word_ends(line: str) -> set[int]:
    return {word.end() for word in re.finditer(r"\S+", line)}
