"""`tis explore`: the orders of a set, the sequences of one order, and their tournaments."""

import argparse
import json
import sys
from collections.abc import Iterator, Mapping
from itertools import islice
from pathlib import Path

from tis_gui.cli.arguments import EXPLORE_TABLES
from tis_gui.cli.common import save_and_tell, typed_in
from tis_gui.cli.finding import print_found, query_of
from tis_gui.cli.statuses import DONE, NO_TOURNAMENT
from tis_gui.cli.streams import Meter, tell
from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.basics.notation import blocks_text
from tis_gui.core.numbers.bounds import least_odd_length, order_bound
from tis_gui.core.numbers.counting import COUNTING_LIMIT, Census
from tis_gui.core.numbers.orders import Orders, sequences_of_order
from tis_gui.core.numbers.why_not import Cause, WhyNot, why_not
from tis_gui.explore.gallery.exhibits import GalleryExport
from tis_gui.explore.gallery.findings import Findings
from tis_gui.explore.gallery.pools import OfSet
from tis_gui.explore.gallery.query import Which
from tis_gui.explore.sequences import SequenceRow, total_of_order
from tis_gui.export.options import Options
from tis_gui.export.sheets import (
    GALLERY_FORMATS,
    capacity,
    check_format,
    check_list_size,
    gallery_contents,
)
from tis_gui.export.tables import (
    TABLE_FORMATS,
    orders_table,
    sequences_table,
    table_contents,
    tournaments_table,
)
from tis_gui.formats.writing.table import Format, format_of
from tis_gui.formats.writing.tabular import Table
from tis_gui.lesson.exploring import bounds_text, count_text, orders_sentence
from tis_gui.lesson.why_not import why_no_order
from tis_gui.questions import IMBALANCE_SET, Question

_ORDERS_SHOWN = 5
_MOST_SEQUENCES = 1000
_QUICK_ORDER = 14  # the counts of other orders than the chosen one stop here


def explore_command(arguments: argparse.Namespace, options: Options, meter: Meter) -> int:
    question, query = typed_in(arguments.numbers, IMBALANCE_SET).question, query_of(arguments)
    outputs = _outputs(arguments)
    if not question.verdict:
        refusal: dict[str, object] = {"realizable": False}
        if arguments.order is not None and question.values:
            refusal["why_not"] = _why_no_order_at_all(question, arguments.order, meter)
        return _refuse(question.verdict.reason, refusal, as_json=arguments.json)
    found = Orders(question.values, meter)
    pool = OfSet(question.values, found.smallest if arguments.order is None else arguments.order)
    failure = None if pool.order in found else why_not(found.values, pool.order, meter)
    report = _Report(found, pool.order, failure, meter)
    has_nothing = failure and (arguments.table != "orders" or pool.order < found.smallest)
    if query.which is not Which.ALL:
        if failure:
            answer = {"realizable": True, "order": pool.order, "count": 0}
            answer_why = {**answer, "why_not": _why_not_json(failure)}
            return _refuse(why_no_order(failure), answer_why, as_json=arguments.json)
        gallery = print_found(pool, query, arguments, meter)
    elif arguments.json:
        report.print_json()
    elif not arguments.table:  # which would count all that the table counts
        report.print_text()
    elif failure and has_nothing:
        tell(why_no_order(failure))
    if has_nothing:
        return NO_TOURNAMENT
    if query.which is Which.ALL:
        total = report.total
        if arguments.table == "tournaments":
            total = total_of_order(pool.values, pool.order, Census(meter))
        gallery = Findings(pool, query, total).for_export
    for path, entry in outputs.items():
        if arguments.table:
            table = _table(arguments, found, pool, gallery)
            save_and_tell(table_contents(table, entry, meter), path)
        else:
            pool.check(query.which)
            _export(gallery, path, options, meter)
    return DONE


def _outputs(arguments: argparse.Namespace) -> dict[Path, Format]:
    outputs = {path: format_of(path) for path in arguments.output}
    if not arguments.table:
        for entry in outputs.values():
            if entry.key == "csv":
                raise InputError(f"For a .csv, add --table and one of {', '.join(EXPLORE_TABLES)}.")
            check_format(entry, GALLERY_FORMATS, "A gallery")
        return outputs
    endings = {entry.extensions[0]: entry for entry in TABLE_FORMATS}
    if not outputs or any(path.suffix.lower() not in endings for path in outputs):
        raise InputError("--table needs -o with a file that ends in .csv or .tex.")
    return {path: endings[path.suffix.lower()] for path in outputs}


def _table(
    arguments: argparse.Namespace, found: Orders, pool: OfSet, gallery: GalleryExport
) -> Table:
    if arguments.table == "orders":
        return orders_table(pool.values, arguments.order or max(islice(found, _ORDERS_SHOWN)))
    if arguments.table == "sequences":
        return sequences_table(pool.values, pool.order)
    pool.check(gallery.query.which)
    check_list_size(gallery.size)
    return tournaments_table(gallery)


def _why_no_order_at_all(question: Question, order: int, meter: Meter) -> dict[str, object]:
    """For a set with no tournament, the verdict is what explains a missing zero sum."""
    failure = why_not(question.values, order, meter)
    if failure.cause is Cause.NO_ZERO_SUM:
        return {"cause": failure.cause, "text": question.verdict.reason}
    return _why_not_json(failure)


def _why_not_json(failure: WhyNot) -> dict[str, object]:
    answer: dict[str, object] = {"cause": failure.cause, "text": why_no_order(failure)}
    if failure.cause is Cause.INEQUALITY:
        answer["zero_sums"] = [
            {"multiplicities": one.blocks, "j": one.j, "sum": one.total, "bound": one.j * one.rest}
            for one in failure.breaches
        ]
        answer["lists_all"] = failure.lists_all
    return answer


def _refuse(reason: str, answer: Mapping[str, object], *, as_json: bool) -> int:
    print(json.dumps({**answer, "reason": reason}) if as_json else f"No: {reason}")
    return NO_TOURNAMENT


class _Report:
    """The counts for one order. `total` is known once the rows have ended."""

    def __init__(self, orders: Orders, order: int, failure: WhyNot | None, meter: Meter) -> None:
        self._orders = orders
        self._order = order
        self._failure = failure
        self._meter = meter
        self._census = Census(self._counting)
        self._limits: list[str] = []
        self._place = ""
        self._is_complete = False
        self.total: int | None = None

    def _counting(self, fraction: float | None, message: str) -> None:
        self._meter(fraction, message + self._place)

    def _say(self, line: str) -> None:
        self._meter.clear()
        print(line, flush=True)

    def _rows(self) -> Iterator[SequenceRow]:
        counts = []
        try:
            sequences = sequences_of_order(self._orders.values, self._order, self._counting)
            for number, blocks in enumerate(sequences, 1):
                if number > _MOST_SEQUENCES:
                    raise LimitError(f"Only the first {_MOST_SEQUENCES:,} sequences are listed.")
                self._place = f" (sequence {number:,})"
                self._counting(None, "Listing sequences")
                yield (row := SequenceRow.of(blocks).counted(self._census))
                counts.append(row.classes)
            self._is_complete = True
        except LimitError as error:
            self._limits.append(str(error))
            self._is_complete = self._order not in self._orders
        self._place = ""
        if None in counts:
            self._limits.append(COUNTING_LIMIT)
        elif self._is_complete:
            self.total = sum(filter(None, counts))

    def _first_totals(self) -> dict[int, int | None]:
        return {
            n: total_of_order(self._orders.values, n, self._census) if n <= _QUICK_ORDER else None
            for n in islice(self._orders, _ORDERS_SHOWN)
        }

    def _exceptions(self) -> tuple[int, ...] | None:
        try:
            return self._orders.exceptions
        except LimitError as error:
            self._limits.append(str(error))
            return None

    def print_text(self) -> None:
        """A total that may take long comes after its rows."""
        self._exceptions()
        self._say(f"Orders: {orders_sentence(self._orders)}.")
        values = self._orders.values
        self._say(bounds_text(values, self._orders.smallest, least_odd_length(values, self._meter)))
        if known := [f"{n}: {count:,}" for n, count in self._first_totals().items() if count]:
            self._say(f"Tournaments up to isomorphism, by order: {'; '.join(known)}.")
        is_quick = self._order <= _QUICK_ORDER or self._order not in self._orders
        rows = list(self._rows()) if is_quick else self._rows()
        self._say(self._total_line() if is_quick else f"The sequences of order {self._order:,}:")
        for row in rows:
            if getattr(sys.stdout, "gone", False):
                return
            strength = "strong" if row.strong else "not strong"
            self._say(f"  {blocks_text(row.blocks, 40)}: {count_text(row.classes)}, {strength}")
        if not is_quick:
            self._say(self._total_line())
        if self._failure:
            tell(why_no_order(self._failure))
        for limit in self._limits:
            tell(limit)

    def _total_line(self) -> str:
        total = "no tournament" if self.total == 0 else count_text(self.total)
        return f"Order {self._order:,}: {total}."

    def print_json(self) -> None:
        found, exceptions, rows = self._orders, self._exceptions(), list(self._rows())
        first = self._first_totals()
        if self._order in first:
            first[self._order] = self.total
        bound = order_bound(found.values)
        k = least_odd_length(found.values, self._meter)
        answer = {
            "realizable": True,
            "imbalance_set": found.values,
            "orders": {
                "smallest": found.smallest,
                "step": found.step,
                "exceptions": exceptions,
                "text": orders_sentence(found),
                "first": [{"order": n, "count": count} for n, count in first.items()],
            },
            "order": self._order,
            "count": self.total,
            "sequences": [
                {"multiplicities": row.blocks, "count": row.classes, "strong": row.strong}
                for row in rows
            ],
            "complete": self._is_complete,
            "limits": self._limits,
            "bounds": {"n": bound.n, "order": bound.most, "part": bound.part, "k": k},
        }
        if self._failure:
            answer["why_not"] = _why_not_json(self._failure)
        self._say(json.dumps(answer))


def _export(gallery: GalleryExport, path: Path, options: Options, meter: Meter) -> None:
    entry = format_of(path)
    if entry.text:
        check_list_size(gallery.size)
    elif gallery.size is None or gallery.size > capacity(entry):
        tell(f"{path}: A sheet shows the first {capacity(entry):,} tournaments.")
    save_and_tell(gallery_contents(gallery, entry, options, meter), path)
