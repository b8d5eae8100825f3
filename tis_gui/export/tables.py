"""What exploring finds, as tables: the orders, the sequences, the tournaments and the atlas."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import islice, takewhile

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.notation import terms_of
from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.upsets import Ranking
from tis_gui.core.numbers.counting import Census
from tis_gui.core.numbers.orders import Orders, sequences_of_order
from tis_gui.explore.atlas import Atlas, Cells
from tis_gui.explore.fact_table import FACTS, KINGS, UPSETS, Fact, Facts
from tis_gui.explore.gallery.exhibits import GalleryExport, quick_facts
from tis_gui.explore.gallery.query import Query
from tis_gui.explore.gallery.repeats import Repeats
from tis_gui.explore.sequences import MOST_SEQUENCES_COUNTED, SequenceRow, total_of_order
from tis_gui.formats.writing.table import Content, Format
from tis_gui.formats.writing.tabular import (
    Bound,
    Cell,
    Code,
    Remark,
    Row,
    Table,
    Terms,
    csv_lines,
    tex_lines,
)
from tis_gui.formats.writing.writers import digraph6_code

TABLE_FORMATS = (
    Format("table-csv", "CSV table", (".csv",), Content.GRAPH),
    Format("table-tex", "LaTeX table", (".tex",), Content.GRAPH, is_tex=True),
)
NOT_COUNTED = "not counted"
_NOT_WORKED_OUT = "not worked out"


def table_contents(table: Table, entry: Format, progress: Progress) -> Iterator[bytes]:
    rows = table.rows(progress)
    if entry.is_tex:
        return map(str.encode, tex_lines(table.columns, rows, table.title))
    return map(str.encode, csv_lines(table.columns, rows))


def _written(values: tuple[int, ...]) -> str:
    return "{" + ", ".join(map(str, values)) + "}"


def orders_table(values: tuple[int, ...], last: int) -> Table:
    """From ord(Z) up to `last`."""

    def rows(progress: Progress) -> Iterator[Row]:
        census = Census(progress)
        for order in takewhile(lambda order: order <= last, Orders(values, progress)):
            progress(None, f"Counting order {order:,}")
            total = total_of_order(values, order, census)
            yield [order, _sequence_count(values, order, progress), total or NOT_COUNTED]

    title = f"The orders for {_written(values)} up to {last}, with tournaments up to isomorphism"
    return Table(title, ("order", "sequences", "tournaments"), rows)


def _sequence_count(values: tuple[int, ...], order: int, progress: Progress) -> Cell:
    try:
        some = islice(sequences_of_order(values, order, progress), MOST_SEQUENCES_COUNTED + 1)
    except LimitError:
        return NOT_COUNTED
    count = sum(1 for _ in some)
    return count if count <= MOST_SEQUENCES_COUNTED else Bound(count, is_upper=False)


def sequences_table(values: tuple[int, ...], order: int) -> Table:
    def rows(progress: Progress) -> Iterator[Row]:
        census = Census(progress)
        for done, blocks in enumerate(sequences_of_order(values, order, progress), 1):
            progress(None, f"Counting for sequence {done:,}")
            row = SequenceRow.of(blocks).counted(census)
            labelled = row.classes and census.count(terms_of(blocks), labelled=True)
            yield [Terms(blocks), row.classes or NOT_COUNTED, labelled or NOT_COUNTED, row.strong]

    title = f"The sequences of order {order} for {_written(values)}"
    return Table(title, ("sequence", "tournaments", "labelled", "strong"), rows)


def tournaments_table(gallery: GalleryExport) -> Table:
    def rows(progress: Progress) -> Iterator[Row]:
        draws = Repeats()
        for done, (_, graph) in enumerate(gallery.graphs(progress)):
            share = done / gallery.size if gallery.size else None

            def report(*_: object, share: float | None = share, done: int = done) -> None:
                progress(share, f"Writing tournament {done + 1:,}")

            report()
            known = quick_facts(graph, Query(sort=UPSETS.key))
            facts = [_fact(fact, known, report) for fact in FACTS.values()]
            if gallery.is_drawn:
                facts.append(draws.earlier(done + 1, graph, report) or None)
            yield [Code(digraph6_code(graph)), *facts]
        if gallery.shortfall:
            yield Remark(gallery.shortfall)

    columns = ("digraph6", *FACTS, *(["repeats_row"] if gallery.is_drawn else []))
    return Table(f"{gallery.title}. {gallery.claim}".rstrip(". "), columns, rows)


def _fact(fact: Fact, known: Facts, progress: Progress) -> Cell:
    if not known.graph.is_tournament:
        return "no tournament"
    try:
        value = known.value(fact, progress)
    except LimitError:
        return _NOT_WORKED_OUT
    if isinstance(value, Ranking):
        return len(value.upsets) if value.proved else Bound(len(value.upsets), is_upper=True)
    if fact is KINGS:
        return len(value)
    if isinstance(value, int):
        return value
    return [list(part) if isinstance(part, tuple) else part for part in value]


def atlas_table(atlas: Atlas, known: Cells | None = None) -> Table:
    """Where there is no tournament, all after the set is empty."""
    has_claim = atlas.read_claim() is not None

    def rows(progress: Progress) -> Iterator[Row]:
        for (x, y), cell in sorted(atlas.cells(progress, known, in_full=True)):
            share = None
            if cell.order and cell.bound:
                share = round(Decimal(cell.order) / cell.bound, 6)
            row: list[Cell] = [x, -y, _written(cell.values)]
            row += [cell.order, cell.by_algorithm, cell.bound, share]
            if has_claim:
                row.append(cell.judgement.outcome if cell.judgement else None)
            yield row

    columns = "x", "minus_y", "set", "smallest_order", "algorithm_1_order", "bound", "share"
    title = f"The atlas, with the claim {atlas.claim}" if has_claim else "The atlas"
    return Table(title, (*columns, "claim") if has_claim else columns, rows)
