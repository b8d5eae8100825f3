"""Slow, plain ways to the same answers, written without the package."""

from functools import cache
from itertools import combinations, combinations_with_replacement

import networkx as nx
import numpy as np


def subsets(values):
    values = list(values)
    return (set(c) for size in range(1, len(values) + 1) for c in combinations(values, size))


def landau(scores):
    total = 0
    for j, score in enumerate(sorted(scores), 1):
        total += score
        if total < j * (j - 1) // 2:
            return False
    return total == j * (j - 1) // 2


def works_at_order(z, n):
    """Whether a score sequence of order n has the imbalance set z, by a table of reachable sums."""
    if any((value + n - 1) % 2 or abs(value) >= n for value in z):
        return False
    states = {(0, 0)}
    for score in sorted((value + n - 1) // 2 for value in z):
        following = set()
        for j, total in states:
            while j < n:
                j, total = j + 1, total + score
                if total < j * (j - 1) // 2 or (j, total) in following:
                    break
                following.add((j, total))
        states = following
    return (n, n * (n - 1) // 2) in states


def least_order(z, up_to):
    return next((n for n in range(1, up_to + 1) if works_at_order(z, n)), None)


@cache
def score_sequences(n):
    return [s for s in combinations_with_replacement(range(n), n) if landau(s)]


def shortest_odd_zero_sum(z, up_to):
    sums = {0}
    for length in range(1, up_to + 1):
        sums = {total + value for total in sums for value in z}
        if length % 2 and 0 in sums:
            return length
    return None


def imbalances_of_tournament(graph):
    """The imbalances counted from the arcs, after checking that each pair has exactly one."""
    matrix = graph.to_numpy()
    assert (matrix + matrix.T == 1 - np.eye(len(matrix), dtype=int)).all()
    return (matrix.sum(axis=1) - matrix.sum(axis=0)).tolist()


def random_matrix(order, seed, bias=0.5):
    wins = np.random.default_rng(seed).random((order, order)) < bias
    return (np.triu(wins, 1) | np.triu(~wins, 1).T).astype(int)


def named_arcs(graph):
    return {(graph.names[i], graph.names[j]) for i, j in np.argwhere(graph.to_numpy())}


def fillings(values, n, c):
    """Every choice of multiplicities for which the first j terms add up to at most j(c − j)."""

    def extend(counts, j, total):
        if len(counts) == len(values):
            if j == n and total == n * (c - n):
                yield counts
            return
        value, count = values[len(counts)], 0
        while j < n:
            j, total, count = j + 1, total + value, count + 1
            if total > j * (c - j):
                return
            yield from extend((*counts, count), j, total)

    return extend((), 0, 0)


def can_fill(values, c, segment):
    """A plain table of the (count, prefix sum) that can be reached, one term at a time."""
    first, stop, before, sum_before, extras, extra_sum = segment
    end = before + stop - first + extras
    states = {(before, sum_before)}
    for value in values[first:stop]:
        following = set()
        for j, total in states:
            while j < end:
                j, total = j + 1, total + value
                if total > j * (c - j) or (j, total) in following:
                    break
                following.add((j, total))
        states = following
    return (end, sum_before + sum(values[first:stop]) + extra_sum) in states


def fewest_upsets(matrix):
    """Over all subsets: the best ranking of a set ends in one of its members."""
    n = len(matrix)
    beats = [sum(int(matrix[i][j]) << j for j in range(n)) for i in range(n)]
    best = [0] * 2**n
    for chosen in range(1, 2**n):
        members = (v for v in range(n) if chosen >> v & 1)
        best[chosen] = min(best[chosen ^ 1 << v] + (beats[v] & chosen).bit_count() for v in members)
    return best[-1]


def flow_completes(matrix, targets):
    """Whether the open pairs can give these imbalances, by a maximum flow from pairs to winners."""
    order, network = len(matrix), nx.DiGraph()
    needs = [(order - 1 + targets[v]) // 2 - int(matrix[v].sum()) for v in range(order)]
    pairs = [(i, j) for i, j in combinations(range(order), 2) if not matrix[i, j] | matrix[j, i]]
    if min(needs) < 0 or not pairs:
        return not any(needs)
    for pair in pairs:
        network.add_edges_from([("games", pair), (pair, pair[0]), (pair, pair[1])], capacity=1)
    network.add_weighted_edges_from(((v, "wins", needs[v]) for v in range(order)), "capacity")
    return nx.maximum_flow_value(network, "games", "wins") == len(pairs)


def paley(prime):
    squares = {i * i % prime for i in range(1, prime)}
    return np.array(
        [[(j - i) % prime in squares for j in range(prime)] for i in range(prime)], "u1"
    )


def doubled(matrix):
    """A doubly regular tournament of order 2n + 1 from one of order n. It has several orbits."""
    n = len(matrix)
    ones, none = np.ones((n, 1), "u1"), np.zeros((n, 1), "u1")
    return np.block([
        [matrix.T, matrix + np.eye(n, dtype="u1"), none],
        [matrix, matrix, ones],
        [ones.T, none.T, none[:1]],
    ])  # fmt: skip


def imbalance_sequences(n):
    return [tuple(2 * s - n + 1 for s in reversed(scores)) for scores in score_sequences(n)]


def zero_sums(z, n):
    """Each nonincreasing sequence of n terms that uses exactly the elements of z and totals 0."""
    z = sorted(z, reverse=True)
    found = []
    for extras in combinations_with_replacement(z, n - len(z)) if n >= len(z) else ():
        if sum(extras) + sum(z) == 0:
            found.append(tuple(sorted([*z, *extras], reverse=True)))
    return found


def cause(z, n):
    """Why n is no order of z, or None if it is one."""
    if n <= max(map(abs, z)):
        return "too-few"
    if any((n - 1 - value) % 2 for value in z):
        return "parity"
    sums = zero_sums(z, n)
    if not sums:
        return "no-zero-sum"
    breaks = [any(sum(t[:j]) > j * (n - j) for j in range(n)) for t in sums]
    return "inequality" if all(breaks) else None
