"""The smallest order, against OR-Tools CP-SAT on the same inequalities."""

import statistics
import time

from ortools.sat.python import cp_model

import tis_gui as tis

from measuring import Row, duration, median_seconds, seconds
from set_families import FAMILIES, HARD_SETS, seeded_sets

SETS_PER_FAMILY = 15
HUNTED_PER_FAMILY = 2000
PEER_SECONDS = 10


def by_cp_sat(z):
    """The least order, or None if CP-SAT does not prove one in time; and the seconds it took."""
    start = time.perf_counter()
    lowest = max(map(abs, z)) + 1
    highest = 4 * lowest
    model = cp_model.CpModel()
    order = lowest + 2 * model.new_int_var(0, (highest - lowest) // 2, "")
    count = total = 0
    for value in z:
        copies = model.new_int_var(1, highest, "")
        count, total = count + copies, total + value * copies
        if value != z[-1]:
            inside, outside, bound = (
                model.new_int_var(1, top, "") for top in (highest, highest, highest**2)
            )
            model.add(inside == count)
            model.add(outside == order - inside)
            model.add_multiplication_equality(bound, [inside, outside])
            model.add(total <= bound)
    model.add(count == order)
    model.add(total == 0)
    model.minimize(order)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = PEER_SECONDS
    proved = solver.solve(model) == cp_model.OPTIMAL
    return solver.value(order) if proved else None, time.perf_counter() - start


def compared(z):
    answer, peer = by_cp_sat(z)
    assert answer in (None, tis.minimal_order(z)), z
    return median_seconds(lambda: tis.minimal_order(z), 3), peer


def rows():
    timed = [compared(z) for family in FAMILIES for z in seeded_sets(family, SETS_PER_FAMILY)]
    ours, peers = map(statistics.median, zip(*timed, strict=True))
    ratio = statistics.median(peer / own for own, peer in timed)
    yield Row(
        f"`minimal_order`, median of {len(timed)} sets",
        duration(ours),
        f"CP-SAT: {duration(peers)}",
        f"{ratio:,.0f}× faster",
        "50×",
        ratio >= 50,
    )

    hunted = [z for family in FAMILIES for z in seeded_sets(family, HUNTED_PER_FAMILY, seed=1)]
    hunted.sort(key=lambda z: -seconds(lambda: tis.minimal_order(z)))
    yield slowest(f"{len(hunted):,} seeded sets", timed + [compared(z) for z in hunted[:10]])
    yield slowest(f"{len(HARD_SETS)} sets made to be hard", [compared(z) for z in HARD_SETS])


def slowest(among, times):
    ours, peer = max(times)
    losses = sum(own > max(other, 0.1) for own, other in times)
    outcome = f"{losses} slower than both it and 0.1 s"
    work = f"`minimal_order`, slowest of {among}"
    return Row(work, duration(ours), f"CP-SAT: {duration(peer)}", outcome, "none", not losses)
