"""Mixing colours, and their contrast as WCAG 2.2 defines it. Colours are "#rrggbb"."""

from functools import lru_cache

LINE_CONTRAST = 3.0
TEXT_CONTRAST = 4.5
BLACK = "#000000"
WHITE = "#ffffff"
_STEPS = 100


def _channels(colour: str) -> list[int]:
    return list(bytes.fromhex(colour[1:]))


@lru_cache(2048)
def mixed(start: str, end: str, share: float) -> str:
    pairs = zip(_channels(start), _channels(end), strict=True)
    return "#" + bytes(round(a + (b - a) * share) for a, b in pairs).hex()


def _linear(channel: int) -> float:
    share = channel / 255
    return share / 12.92 if share <= 0.04045 else float(((share + 0.055) / 1.055) ** 2.4)


@lru_cache(2048)
def _luminance(colour: str) -> float:
    red, green, blue = map(_linear, _channels(colour))
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast(one: str, other: str) -> float:
    """From 1 for equal colours to 21 for black and white."""
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


@lru_cache(2048)
def ink_on(fill: str) -> str:
    """Black or white, whichever has more contrast with the fill. That is always over 4.5."""
    return BLACK if contrast(BLACK, fill) >= contrast(WHITE, fill) else WHITE


@lru_cache(2048)
def standing_out(colour: str, behind: str, least: float = TEXT_CONTRAST) -> str:
    """The colour, made just so much darker or lighter that it has this contrast."""
    if contrast(colour, behind) >= least:
        return colour
    return _first_with(least, colour, ink_on(behind), behind)


@lru_cache(2048)
def faded(colour: str, behind: str, wanted: float) -> str:
    """The faintest tint of the colour that has this contrast, or else the colour itself."""
    return _first_with(wanted, behind, colour, behind)


@lru_cache(2048)
def visible_tint(colour: str, behind: str, strength: float, least: float) -> str:
    """A tint of this strength, or as much stronger as the contrast needs."""
    tint = mixed(behind, colour, strength)
    if contrast(tint, behind) >= least:
        return tint
    return standing_out(faded(colour, behind, least), behind, least)


def _first_with(least: float, start: str, end: str, behind: str) -> str:
    """By halving, since the contrast grows on the way from `start` to `end`."""
    low = 0
    high = _STEPS
    while high - low > 1:
        middle = (low + high) // 2
        if contrast(mixed(start, end, middle / _STEPS), behind) >= least:
            high = middle
        else:
            low = middle
    return mixed(start, end, high / _STEPS)
