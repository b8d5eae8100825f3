"""`tis explore --symmetric` and `--random`: each tournament is printed as soon as it is found."""

import argparse
import json
import sys
from itertools import islice
from random import choice

from tis_gui.cli.streams import Meter, tell
from tis_gui.core.basics.errors import InputError, LimitError
from tis_gui.core.graphs.isomorphism import automorphism_count
from tis_gui.core.graphs.listing import MAX_LISTED
from tis_gui.core.graphs.tournament import OrientedGraph
from tis_gui.explore.gallery.exhibits import GalleryExport
from tis_gui.explore.gallery.findings import Findings
from tis_gui.explore.gallery.pools import OfSet
from tis_gui.explore.gallery.query import SEEDS, Query, Which
from tis_gui.formats.writing.writers import digraph6_code


def query_of(arguments: argparse.Namespace) -> Query:
    if arguments.random is None:
        if arguments.labelled or arguments.seed is not None:
            raise InputError("--seed and --labelled are for --random.")
        return Query(Which.SYMMETRIC if arguments.symmetric else Which.ALL)
    if arguments.random < 1:
        raise InputError("--random needs a number of tournaments, 1 or more.")
    if arguments.random > MAX_LISTED:
        raise LimitError(f"At most {MAX_LISTED:,} tournaments are drawn.")
    if arguments.seed is not None and arguments.seed not in SEEDS:
        raise InputError(f"A seed is a whole number from 0 to {SEEDS[-1]:,}.")
    seed = choice(SEEDS) if arguments.seed is None else arguments.seed
    return Query(Which.LABELLED if arguments.labelled else Which.RANDOM, seed=seed)


def print_found(
    pool: OfSet, query: Query, arguments: argparse.Namespace, meter: Meter
) -> GalleryExport:
    """The tournaments go to standard output, and what is claimed of them to standard error."""
    found = Findings(pool, query)
    stream = islice(pool.stream(query, meter), arguments.random)
    if found.is_drawn:
        found = found._replace(is_uniform=bool(pool.countable(meter)))
        tell(f"{found.claim} The seed is {query.seed}.")
    kept, number = [], 0
    for number, graph in stream:
        line = _line(graph, automorphism_count(graph.matrix, meter), as_json=arguments.json)
        meter.clear()
        print(line, flush=True)
        if arguments.output:
            kept.append((number, graph))
        elif getattr(sys.stdout, "gone", False):
            break
    else:
        found = found._replace(examined=number, has_ended=True)
    meter.clear()
    if not found.is_drawn and found.has_ended:
        tell(found.claim)
    return GalleryExport(
        pool.title,
        found.claim,
        query,
        len(kept),
        not found.is_drawn,
        lambda _: kept,
        is_drawn=found.is_drawn,
    )


def _line(graph: OrientedGraph, automorphisms: int, *, as_json: bool) -> str:
    code = digraph6_code(graph)
    if as_json:
        return json.dumps(
            {"digraph6": code, "automorphisms": automorphisms, "imbalances": graph.imbalances}
        )
    return f"{code}\t{automorphisms}\t{','.join(map(str, graph.imbalances))}"
