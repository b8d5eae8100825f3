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
MOST_TABLED_ORDER = 5000  # the table takes memory that grows as n³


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


def works_by_table(z, order):
    """A plain table of the prefix sums that j terms can reach, one bit for each sum."""
    reach = [1] + [0] * order
    for value in z:
        following = [0] * (order + 1)
        for j in range(order):
            if sums := reach[j] | following[j]:
                sums = sums << value if value >= 0 else sums >> -value
                most = (j + 1) * (order - j - 1)
                following[j + 1] = sums & (2 << most) - 1 if sums.bit_length() > most else sums
        reach = following
    return bool(reach[order] & 1)


def compared(z):
    """Our time and CP-SAT's, and whether it finished. If not, the table checks our answer."""
    (answer, peer), order = by_cp_sat(z), tis.minimal_order(z)
    if answer is not None:
        assert answer == order, z
    elif order <= MOST_TABLED_ORDER:
        assert works_by_table(z, order), z
        assert not any(works_by_table(z, order - less) for less in (2, 4, 6)), z
    return median_seconds(lambda: tis.minimal_order(z), 3), peer, answer is not None


def rows():
    tried = [compared(z) for family in FAMILIES for z in seeded_sets(family, SETS_PER_FAMILY)]
    timed = [(ours, peer) for ours, peer, finished in tried if finished]
    ours, peers = map(statistics.median, zip(*timed, strict=True))
    ratio = statistics.median(peer / own for own, peer in timed)
    yield Row(
        f"`minimal_order`, median of the {len(timed)} of {len(tried)} sets that CP-SAT finishes",
        duration(ours),
        f"CP-SAT: {duration(peers)}",
        f"{ratio:,.0f}× as fast",
        "≥ 50×",
        ratio >= 50,
    )
    hunted = [z for family in FAMILIES for z in seeded_sets(family, HUNTED_PER_FAMILY, seed=1)]
    hunted.sort(key=lambda z: -seconds(lambda: tis.minimal_order(z)))
    yield slowest(f"{len(hunted):,} seeded sets", tried + [compared(z) for z in hunted[:10]])
    yield slowest(f"{len(HARD_SETS)} sets made to be hard", [compared(z) for z in HARD_SETS])


def slowest(among, times):
    """The target is that no set takes both over 0.1 s and longer than CP-SAT does."""
    ours, peer, finished = max(times)
    losses = sum(own > max(other, 0.1) for own, other, _ in times)
    return Row(
        f"`minimal_order`, slowest of {among}",
        duration(ours),
        f"CP-SAT: {duration(peer)}" if finished else f"CP-SAT: no answer in {PEER_SECONDS} s",
        f"{losses} sets take over 0.1 s and lose to CP-SAT",
        "0 sets",
        not losses,
    )
