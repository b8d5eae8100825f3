"""How stored pages of format versions 1 and 2 differ from those of today."""

from contextlib import suppress
from typing import Any

from tis_gui.explore.atlas import Quantity


def with_quantity(page: Any) -> Any:
    """Their atlas showed one of two quantities, by a switch. Damage is left to the reader."""
    with suppress(KeyError, TypeError):
        atlas = page["explore"]["atlas"]
        if isinstance(atlas["by_algorithm"], bool) and "shows" not in atlas:
            atlas["shows"] = str(
                Quantity.ALGORITHM if atlas.pop("by_algorithm") else Quantity.SMALLEST
            )
    return page


def with_switch(page: Any) -> Any:
    """The other way, for a page that is written in version 2."""
    atlas = page.get("explore", {}).get("atlas", {})
    if atlas.pop("shows", None) is Quantity.ALGORITHM:
        atlas["by_algorithm"] = True
    return page
