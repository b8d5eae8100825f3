"""`tis explore`: the orders of a set, the sequences of one order, and their tournaments."""

import argparse
import json
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path

from tis_gui.cli.common import save_and_tell, typed_in
from tis_gui.cli.statuses import DONE, NO_TOURNAMENT
from tis_gui.cli.streams import Meter, tell
from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.notation import blocks_text, set_text, terms_of
from tis_gui.core.graphs.listing import check_listable
from tis_gui.core.numbers.counting import COUNTING_LIMIT, Census
from tis_gui.core.numbers.orders import Orders, sequences_of_order
from tis_gui.drawing.views.gallery import MOST_ON_A_SHEET
from tis_gui.exploring import SequenceRow, all_tournaments, total_of_order
from tis_gui.export.options import Options
from tis_gui.export.sheets import GALLERY_FORMATS, check_format, check_list_size, gallery_contents
from tis_gui.formats.writing.table import format_of
from tis_gui.lesson.exploring import count_text, orders_sentence
from tis_gui.questions import IMBALANCE_SET, Question

_ORDERS_SHOWN = 5
_MOST_SEQUENCES = 1000
_QUICK_ORDER = 14  # the counts of other orders than the chosen one stop here


def explore_command(arguments: argparse.Namespace, options: Options, meter: Meter) -> int:
    question = typed_in(arguments.numbers, IMBALANCE_SET).question
    for path in arguments.output:
        check_format(format_of(path), GALLERY_FORMATS, "A gallery")
    if not question.verdict:
        reason = question.verdict.reason
        print(
            json.dumps({"realizable": False, "reason": reason})
            if arguments.json
            else f"No: {reason}"
        )
        return NO_TOURNAMENT
    values, census = question.values, Census(meter)
    found = Orders(values, meter)
    order = found.smallest if arguments.order is None else arguments.order
    limits: list[str] = []
    rows: list[SequenceRow] = []
    exceptions = None
    with _noting(limits):
        exceptions = found.exceptions
    with _noting(limits):
        rows = [
            SequenceRow.of(blocks)
            for blocks in islice(sequences_of_order(values, order, meter), _MOST_SEQUENCES + 1)
        ]
    complete = len(rows) <= _MOST_SEQUENCES and (bool(rows) or order not in found)
    if len(rows) > _MOST_SEQUENCES:
        limits.append(f"Only the first {_MOST_SEQUENCES:,} sequences are listed.")
    rows = [row.counted(census) for row in rows[:_MOST_SEQUENCES]]
    counts = [row.classes for row in rows if row.classes is not None]
    if len(counts) < len(rows):
        limits.append(COUNTING_LIMIT)
    total = sum(counts) if complete and len(counts) == len(rows) else None
    first = {
        n: total if n == order else total_of_order(values, n, census) if n <= _QUICK_ORDER else None
        for n in islice(found, _ORDERS_SHOWN)
    }
    sentence = orders_sentence(found)
    meter.clear()
    if arguments.json:
        orders = {
            "smallest": found.smallest,
            "step": found.step,
            "exceptions": exceptions,
            "text": sentence,
        }
        answer = {
            "realizable": True,
            "imbalance_set": values,
            "orders": orders
            | {"first": [{"order": n, "count": count} for n, count in first.items()]},
            "order": order,
            "count": total,
            "sequences": [
                {"multiplicities": row.blocks, "count": row.classes, "strong": row.strong}
                for row in rows
            ],
            "complete": complete,
            "limits": limits,
        }
        print(json.dumps(answer))
    else:
        _print_report(sentence, first, order, total, rows, limits)
    if order not in found:
        return NO_TOURNAMENT
    for path in arguments.output:
        _export(question, order, total, path, options, meter)
    return DONE


@contextmanager
def _noting(limits: list[str]) -> Iterator[None]:
    try:
        yield
    except LimitError as error:
        limits.append(str(error))


def _print_report(
    sentence: str,
    first: dict[int, int | None],
    order: int,
    total: int | None,
    rows: list[SequenceRow],
    limits: list[str],
) -> None:
    print(f"Orders: {sentence}.")
    if known := [f"{n}: {count:,}" for n, count in first.items() if count]:
        print(f"Tournaments up to isomorphism, by order: {'; '.join(known)}.")
    print(f"Order {order:,}: {'no tournament' if total == 0 else count_text(total)}.")
    for row in rows:
        print(
            f"  {blocks_text(row.blocks, 40)}: {count_text(row.classes)}, "
            f"{'strong' if row.strong else 'not strong'}"
        )
    for limit in limits:
        tell(limit)


def _export(
    question: Question, order: int, total: int | None, path: Path, options: Options, meter: Meter
) -> None:
    check_listable(order)
    entry = format_of(path)
    if entry.text:
        check_list_size(total)
    if not entry.text and (total is None or total > MOST_ON_A_SHEET):
        tell(f"{path}: A sheet shows the first {MOST_ON_A_SHEET} tournaments.")
    sequences = map(terms_of, sequences_of_order(question.values, order, meter))
    graphs = chain.from_iterable(
        all_tournaments(sequence, progress=meter) for sequence in sequences
    )
    title = f"Tournaments of order {order} for {set_text(question.values)}"
    save_and_tell(gallery_contents(graphs, title, entry, options, meter), path)
