"""The words under the close-up of one pair: why its games so far leave it where it is."""

from typing import NamedTuple

from tis_gui.core.basics.notation import counted


class Account(NamedTuple):
    """The games that a pair has played in Add Arcs so far, by name and by number."""

    v: str
    partner: str
    have_met: bool
    beaten_by: int
    """How many new vertices have beaten both."""
    have_beaten: int
    triangle: str
    """The new vertex that has closed the triangle, or empty."""
    cycles: int


def account_words(account: Account) -> str:
    v = account.v
    partner = account.partner
    if not account.have_met:
        return f"{v} and {partner} have not met. Both are on target, and must stay there."
    parts = []
    if account.triangle:
        parts.append(f"{v} → {partner} → {account.triangle} → {v} is a triangle.")
    else:
        parts.append(f"{v} beat {partner}. A triangle will make up for that.")
    if account.cycles:
        parts.append(f"The other zeros form {counted(account.cycles, 'cycle')} of four.")
    if account.triangle:
        parts.append("A cycle gives each a win and a loss.")
    if account.have_beaten:
        lost = counted(account.beaten_by, "new vertex", "new vertices")
        parts.append(f"Both lose to {lost} and beat {account.have_beaten:,}, which cancels.")
    elif account.beaten_by:
        lost = counted(account.beaten_by, "new vertex", "new vertices")
        parts.append(f"Both have lost to {lost}, and will beat as many.")
    return " ".join(parts)
