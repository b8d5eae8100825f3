"""The facts that the imbalances alone make the same for a whole gallery."""

from collections.abc import Iterable
from math import comb

from tis_gui.core.basics.notation import Blocks, length_of, terms_of
from tis_gui.core.numbers.counting import strong_parts


def fixed_measures(blocks: Blocks) -> dict[str, int]:
    """By the key of each fact that is proved to be the same for all with this sequence."""
    n = length_of(blocks)
    parts = strong_parts(terms_of(blocks))
    triangles = comb(n, 3) - sum(count * comb((value + n - 1) // 2, 2) for value, count in blocks)
    fixed = {"strong_components": len(parts), "directed_triangles": triangles}
    top = parts[-1]
    if top[0] == top[-1]:  # all kings are in the top component, and if it is regular all are kings
        fixed["kings"] = len(top)
    if all(count < 3 for _, count in blocks):  # a symmetry has a cycle of 3 or more equal scores
        fixed |= {"automorphisms": 1, "orbits": n}
    if blocks != tuple((-value, count) for value, count in reversed(blocks)):
        fixed["self_converse"] = 0
    return fixed


def constant_facts(sequences: Iterable[Blocks]) -> frozenset[str]:
    shared: set[tuple[str, int]] | None = None
    for blocks in sequences:
        fixed = set(fixed_measures(blocks).items())
        shared = fixed if shared is None else shared & fixed
        if not shared:
            break
    return frozenset(key for key, _ in shared or ())
