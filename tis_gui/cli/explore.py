"""`tis explore`: the orders of a set, the sequences of one order, and their tournaments."""

import argparse
import json
import sys
from collections.abc import Iterator, Mapping
from itertools import islice
from pathlib import Path

from tis_gui.cli.common import save_and_tell, typed_in
from tis_gui.cli.finding import print_found, query_of
from tis_gui.cli.statuses import DONE, NO_TOURNAMENT
from tis_gui.cli.streams import Meter, tell
from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.notation import blocks_text
from tis_gui.core.numbers.counting import COUNTING_LIMIT, Census
from tis_gui.core.numbers.orders import Orders, sequences_of_order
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
from tis_gui.formats.writing.table import format_of
from tis_gui.lesson.exploring import count_text, orders_sentence, why_no_order
from tis_gui.questions import IMBALANCE_SET

_ORDERS_SHOWN = 5
_MOST_SEQUENCES = 1000
_QUICK_ORDER = 14  # the counts of other orders than the chosen one stop here


def explore_command(arguments: argparse.Namespace, options: Options, meter: Meter) -> int:
    question, query = typed_in(arguments.numbers, IMBALANCE_SET).question, query_of(arguments)
    for path in arguments.output:
        check_format(format_of(path), GALLERY_FORMATS, "A gallery")
    if not question.verdict:
        return _refuse(question.verdict.reason, {"realizable": False}, as_json=arguments.json)
    found = Orders(question.values, meter)
    pool = OfSet(question.values, found.smallest if arguments.order is None else arguments.order)
    if query.which is not Which.ALL:
        if pool.order not in found:
            answer = {"realizable": True, "order": pool.order, "count": 0}
            return _refuse(why_no_order(found, pool.order), answer, as_json=arguments.json)
        gallery = print_found(pool, query, arguments, meter)
    else:
        report = _Report(found, pool.order, meter)
        if arguments.json:
            report.print_json()
        else:
            report.print_text()
        if pool.order not in found:
            return NO_TOURNAMENT
        gallery = Findings(pool, query, report.total).for_export
    for path in arguments.output:
        pool.check(query.which)
        _export(gallery, path, options, meter)
    return DONE


def _refuse(reason: str, answer: Mapping[str, object], *, as_json: bool) -> int:
    print(json.dumps({**answer, "reason": reason}) if as_json else f"No: {reason}")
    return NO_TOURNAMENT


class _Report:
    """The counts for one order. `total` is known once the rows have ended."""

    def __init__(self, orders: Orders, order: int, meter: Meter) -> None:
        self._orders, self._order, self._meter = orders, order, meter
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
        if self._order not in self._orders:
            tell(why_no_order(self._orders, self._order))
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
        }
        self._say(json.dumps(answer))


def _export(gallery: GalleryExport, path: Path, options: Options, meter: Meter) -> None:
    entry = format_of(path)
    if entry.text:
        check_list_size(gallery.size)
    elif gallery.size is None or gallery.size > capacity(entry):
        tell(f"{path}: A sheet shows the first {capacity(entry):,} tournaments.")
    save_and_tell(gallery_contents(gallery, entry, options, meter), path)
