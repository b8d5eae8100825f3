"""Where a method may choose among equally good answers, a document stores what it chose.

A later release may search in another order, and the stored graph must stay the same. A stored
choice is checked before it is used, since the file may have been damaged.
"""

from tis_gui.core.basics.errors import InputError
from tis_gui.core.basics.limits import MAX_ORDER
from tis_gui.core.basics.notation import Blocks, length_of, terms_of
from tis_gui.core.basics.progress import Progress
from tis_gui.core.numbers.bounds import sequence_length
from tis_gui.core.numbers.decision import Case, decide_imbalance_sequence, decide_imbalance_set
from tis_gui.core.numbers.equal_sums import EqualSums, shortest_odd_zero_sum


def algorithm_choice(Z: tuple[int, ...], progress: Progress) -> Blocks | None:
    """The zero sum that line 6 of Algorithm 1 takes, if it comes to choose one."""
    if decide_imbalance_set(Z).case is not Case.ODD_ZERO_SUM:
        return None
    if sequence_length(Z) > MAX_ORDER:
        return None
    sums = shortest_odd_zero_sum(Z, progress)
    assert sums is not None  # the decision has a witness
    return sums.zero_sum


def chosen_sums(choice: Blocks, Z: tuple[int, ...]) -> EqualSums:
    """An answer to line 6 that was stored or picked. Any zero sum of odd length will do."""
    check_choice(choice, Z, length_of(choice))
    sums = EqualSums.of_zero_sum(choice)
    if length_of(choice) % 2 == 0 or (not sums.total and length_of(choice) > 1):
        raise InputError("The stored multiplicities are no answer to line 6 of Algorithm 1.")
    return sums


def chosen_sequence(found: Blocks, choice: Blocks | None) -> Blocks:
    """The stored imbalances of a smallest tournament, if any. They must be as few as found."""
    if choice is None:
        return found
    values = tuple(value for value, _ in found)
    check_choice(choice, values, length_of(found))
    uses_all_values = len(choice) == len(found)
    if not uses_all_values or decide_imbalance_sequence(terms_of(choice)).failure:
        raise InputError("The stored multiplicities belong to no tournament with these numbers.")
    return choice


def check_choice(choice: Blocks, values: tuple[int, ...], length: int) -> None:
    """Refuse stored terms that are not a zero sum of this length, from these values in order."""
    chosen = [value for value, _ in choice]
    fits = (
        chosen == sorted(set(chosen) & set(values), reverse=True)
        and all(count > 0 for _, count in choice)
        and sum(value * count for value, count in choice) == 0
        and length_of(choice) == length
    )
    if not fits:
        raise InputError("The stored multiplicities do not fit the numbers.")
