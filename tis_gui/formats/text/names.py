"""How vertex names are kept as plain text in files that would otherwise cut or run them."""

import re
from urllib.parse import quote

from tis_gui.formats.text.vocabulary import side_of

ENCODED_MARK = "# names are percent-encoded"
ONE_VERTEX_MARK = "# one vertex: "
ONLY_VERTEX_TITLE = "Only vertex: "

_FORMULA = re.compile(r"'*[=+\-@]")
_BREAKS_AN_EDGE_LIST = re.compile(r"""[\s#%,;"'|{}<>&]|^[=+\-@]""")


def needs_encoding(name: str) -> bool:
    """Whether an edge list with this name in it would be misread."""
    return bool(_BREAKS_AN_EDGE_LIST.search(name)) or bool(side_of(name)) or name[0] in "[(*"


def is_encoded(text: str) -> bool:
    return ENCODED_MARK in map(str.strip, text[:400].split("\n"))


def percent_encoded(name: str) -> str:
    """
    >>> percent_encoded("Zoë #1")
    'Zoë%20%231'
    """
    return _BREAKS_AN_EDGE_LIST.sub(lambda m: "%2D" if m[0] == "-" else quote(m[0], safe=""), name)


def spreadsheet_cell(name: str) -> str:
    """A CSV field that a spreadsheet shows rather than runs."""
    if _FORMULA.match(name):
        name = "'" + name
    return '"' + name.replace('"', '""') + '"' if re.search(r'[\s,;"|#%<]', name) else name


def from_spreadsheet_cell(cell: str) -> str:
    """A name from a file, without our apostrophe and with line breaks and tabs as spaces."""
    if cell.startswith("'") and _FORMULA.match(cell):
        cell = cell[1:]
    return re.sub(r"[\t\r\n]+", " ", cell)
