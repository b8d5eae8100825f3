"""The sequences of one order, and the tournaments of each: counted where that can be done."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from tis_gui.core.basics.errors import LimitError
from tis_gui.core.basics.notation import Blocks, length_of, terms_of
from tis_gui.core.basics.progress import Progress
from tis_gui.core.graphs.listing import check_listable, isomorphism_classes
from tis_gui.core.graphs.tournament import Tournament
from tis_gui.core.numbers.counting import MAX_COUNTED_REGULAR_ORDER, Census, check_countable
from tis_gui.core.numbers.orders import sequences_of_order
from tis_gui.questions import IMBALANCE_SEQUENCE, ask

MOST_SEQUENCES_COUNTED = 2000


def count_if_possible(census: Census, sequence: Sequence[int]) -> int | None:
    try:
        return census.count(sequence)
    except LimitError:
        return None


class SequenceRow(NamedTuple):
    """`classes` counts its tournaments up to isomorphism; None where that is not known."""

    blocks: Blocks
    strong: bool
    classes: int | None = None

    @classmethod
    def of(cls, blocks: Blocks) -> "SequenceRow":
        """A tournament is strong unless Theorem 1.3 is tight early, which needs a block's end."""
        n, ends = length_of(blocks), accumulate(count for _, count in blocks)
        sums = accumulate(value * count for value, count in blocks)
        tight = sum(total == j * (n - j) for j, total in zip(ends, sums, strict=True))
        return cls(blocks, tight == 1)

    def counted(self, census: Census) -> "SequenceRow":
        if self.strong and length_of(self.blocks) > MAX_COUNTED_REGULAR_ORDER:
            return self  # at once, as there may be many such long ones
        return self._replace(classes=count_if_possible(census, terms_of(self.blocks)))


def countable_sequences(
    values: tuple[int, ...], order: int, progress: Progress
) -> list[tuple[int, ...]] | None:
    """All sequences of this order, or None at once if they are past the limits of counting."""
    sequences = []
    try:
        for blocks in sequences_of_order(values, order, progress):
            sequences.append(terms_of(blocks))
            check_countable(sequences[-1])
            if len(sequences) > MOST_SEQUENCES_COUNTED:
                return None
    except LimitError:
        return None
    return sequences


def total_of_order(values: tuple[int, ...], order: int, census: Census) -> int | None:
    """The tournaments of this order up to isomorphism, if they can be counted."""
    sequences = countable_sequences(values, order, census.progress)
    return None if sequences is None else sum(map(census.count, sequences))


def one_of_each_class(sequence: Iterable[int], progress: Progress) -> Iterator[Tournament]:
    """Past the limit of listing, this refuses at once."""
    question = ask(IMBALANCE_SEQUENCE, sequence)
    if not question.verdict:
        return iter(())
    check_listable(len(question.values))

    def count() -> int | None:
        return count_if_possible(Census(progress), question.values)

    classes = isomorphism_classes(question.tournament(progress).matrix, count, progress)
    return (Tournament(matrix, copy=False) for matrix in classes)
