"""Opening a file or a pasted text: its content decides how it is read, not its name."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from math import comb
from pathlib import Path
from urllib.parse import unquote

from tis_gui.core.basics.errors import InputError
from tis_gui.core.graphs.tournament import OrientedGraph, Tournament
from tis_gui.formats.reading.catalogue import looks_like_catalogue, read_catalogue
from tis_gui.formats.reading.description import DETECT, OpenedFile, Reading, Report
from tis_gui.formats.reading.dot import DOT_START, read_dot
from tis_gui.formats.reading.expressions import read_expression
from tis_gui.formats.reading.latex import latex_table
from tis_gui.formats.reading.networks import GML_START, JSON_START, read_gml, read_json
from tis_gui.formats.reading.pajek import PAJEK_START, read_pajek
from tis_gui.formats.reading.pgn import PGN_START, pgn_table
from tis_gui.formats.reading.printed import printed_table
from tis_gui.formats.reading.showg import looks_like_showg, read_showg
from tis_gui.formats.reading.signs import PROMPT
from tis_gui.formats.reading.tables import read_table
from tis_gui.formats.reading.workbook import WORKBOOK_STARTS, read_workbook
from tis_gui.formats.reading.xml_graphs import XML_START, read_xml
from tis_gui.formats.text.decoding import decoded, file_bytes
from tis_gui.formats.text.limits import check_accents, check_lines, check_name
from tis_gui.formats.text.names import ONE_VERTEX_MARK, is_encoded
from tis_gui.formats.text.rows import Table, content_lines

_NOT_READ = (
    (rb"%PDF-", "a PDF"),
    (rb"\x89PNG\r|GIF8[79]a.{0,12}\x00|\xff\xd8\xff", "a picture"),
    (rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a", "a compressed archive"),
    (rb"\x93NUMPY", "a NumPy .npy file"),
    (rb"MATLAB \d\.\d MAT", "a MATLAB .mat file"),
    (rb"RD[AXB][23]\n", "an R data file"),
    (rb"\x89HDF", "an HDF5 file"),
    (rb"PAR1[\x00-\x1f]", "a Parquet file"),
    (rb"SQLite format 3", "an SQLite database"),
    (rb"\x80[\x02-\x05]", "a Python pickle"),
    (rb"\{\\rtf", "an RTF document"),
    (rb"\s*<(?i:!doctype html|html[ >])", "a web page"),
    (rb"\s*(?:<\?xml[^>]*>\s*)?(?:<![^>]*>\s*)*<svg[ >]", "an SVG picture"),
    (rb"\\RequirePackage\{|% Needs only \\usepackage|\\begin\{tikz", "LaTeX"),
    (rb"(?i:dl)[\s,]+(?i:n)\s*=\s*\d", "a UCINET DL file"),
    (rb"nodedef>", "a GUESS GDF file"),
    (rb"LEDA\.GRAPH\s*\n", "a LEDA graph"),
    (rb"\(tlp \"", "a Tulip graph"),
    (rb"%%MatrixMarket matrix (?:array|[ \w-]+symmetric)", "dense or symmetric Matrix Market"),
)
_FIRST_PROMPT = re.compile(rf"\s*+{PROMPT}(?=.{{0,80}}[\[{{(])")
_OUR_CSV = re.compile("Source,Target,Type|Not a tournament: |,")
_MOST_CHECKED_AS_OURS = 100_000
_TWO_WORDS_A_LINE = re.compile(r'(?:[^\s,;"|#%{}<>]++ [^\s,;"|#%{}<>]++\n?)+')


def refuse_a_guess(opened: OpenedFile) -> None:
    if opened.guess:
        raise InputError(f"{opened.guess} If that is right, say so with {opened.reading.flags}.")


def open_file(
    path: str | os.PathLike[str],
    chosen: Reading = DETECT,
    report: Report | None = None,
    allow_undecided: bool = False,
) -> OpenedFile:
    """The graphs, with notes on what was assumed or left out."""
    data, suffix = file_bytes(Path(path)), Path(path).suffix.lower()
    return open_data(data, suffix, chosen, report or Report(), allow_undecided)


def open_data(
    data: bytes, suffix: str, chosen: Reading, report: Report, allow_undecided: bool
) -> OpenedFile:
    graphs: Sequence[OrientedGraph]
    report.reading = chosen
    if suffix == ".tis":
        raise InputError("This is a tis-gui document. Open it with tis-gui, or with tis inspect.")
    if data.startswith(WORKBOOK_STARTS):
        graphs = [read_workbook(data, chosen, report)]
    else:
        for start, what in _NOT_READ:
            if re.match(start, data[:500], re.DOTALL):
                raise InputError(f"This is {what}, which is not read. Use CSV or GraphML.")
        graphs = _parse(decoded(data, report.notes, chosen.encoding), suffix, chosen, report)
    example = "".join(f" {game}" for game in report.games[:1])
    guess = f"How this file is read is a guess.{example}" if report.guessed else ""
    if report.undecided and not allow_undecided:
        raise InputError(
            f"{report.undecided} To open it as it is, use --allow-undecided (in Python, "
            f"allow_undecided=True). {guess}".strip()
        )
    notes, pair_notes = (tuple(dict.fromkeys(x)) for x in (report.notes, report.pair_notes))
    return OpenedFile(graphs, notes, report.reading, pair_notes, guess)


def _parse(text: str, suffix: str, chosen: Reading, report: Report) -> Sequence[OrientedGraph]:
    check_accents(text)
    if text.lstrip().startswith("```"):  # copied with its Markdown fence
        text = re.sub(r"(?m)^```\w*$", "", text)
    if re.match(r"\s*\{\s*[‘“]", text):  # a dictionary that went through a word processor
        text = re.sub(r"(?<!\w)[‘“]|[’”](?=\s?[-:,\])}])", '"', text)
    if prompt := _FIRST_PROMPT.match(text):
        text = text[prompt.end() :].lstrip(" ")
    report.is_our_export = "Not a tournament: " in text[:5000]
    progress, lines = report.progress, content_lines(text, 20)
    if not lines and (alone := re.search(f"(?m)^{ONE_VERTEX_MARK}(.+)", text)):
        check_name(name := unquote(alone[1].strip()))
        return [Tournament([[0]], [name])]
    if is_encoded(text) or text.startswith("# Not a tournament: ") or _is_plain_tournament(text):
        return [read_table(Table(text, progress, is_edge_list=True), report)]
    if not lines:
        raise InputError("The file holds no tournament: it is empty, or all comments.")
    if graphs := _parse_graph_format(text, lines, suffix, chosen, report):
        return graphs
    if not _OUR_CSV.match(text) and (table := latex_table(text, progress)):
        return [read_table(table, report)]
    if not lines[0].lstrip().startswith(("[", "{")):
        check_lines(text)
    return [read_table(printed_table(text, lines, progress) or Table(text, progress), report)]


def _parse_graph_format(
    text: str, lines: list[str], suffix: str, chosen: Reading, report: Report
) -> Sequence[OrientedGraph]:
    start = text[:200_000] if lines[0][:50] in text[:200_000] else lines[0][:200_000]
    if XML_START.match(start):
        return read_xml(text, chosen, report)
    if PGN_START.match(start):
        report.reading = replace(chosen, columns=chosen.columns or ("first", "second", "result"))
        return [read_table(pgn_table(text, report), report)]
    if DOT_START.match(start):
        return read_dot(text, chosen, report)
    if GML_START.match(start):
        return [read_gml(text, chosen, report)]
    if PAJEK_START.match(start):
        return [read_pajek(text, chosen, report)]
    if looks_like_showg(lines):
        return read_showg(text, report)
    if not chosen.kind and (looks_like_catalogue(lines) or suffix == ".d6"):
        if chosen.swap or chosen.leave_out:
            raise InputError("A catalogue is read as it is: nothing can be swapped or left out.")
        return read_catalogue(text, report)
    if _OUR_CSV.match(text):  # whatever its names look like
        return []
    is_records = re.match(r'\s*\[\s*\{\s*"', start)
    is_node_link = JSON_START.match(start) and re.search(r'"nodes"\s*:', text)
    if not is_records and not is_node_link and (graph := read_expression(text, report)):
        return [graph]
    if JSON_START.match(start) and (graph := read_json(text, chosen, report)):
        return [graph]
    return []


def _is_plain_tournament(text: str) -> bool:
    """Whether each line is two words, and each pair of words has one line. None is a header."""
    if len(text) > _MOST_CHECKED_AS_OURS or not _TWO_WORDS_A_LINE.fullmatch(text):
        return False
    pairs = [frozenset(line.split()) for line in text.split("\n") if line]
    complete = len(set(pairs)) == len(pairs) == comb(len(frozenset().union(*pairs)), 2)
    return complete and all(len(pair) == 2 for pair in pairs)
