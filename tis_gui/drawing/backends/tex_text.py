"""Any text as LaTeX that prints it, with pdflatex and no package."""

import re
import unicodedata

from tis_gui.core.basics.notation import SUBSCRIPTS, SUPERSCRIPTS

_MATH = {
    "−": "-", "×": r"\times", "→": r"\to", "±": r"\pm", "≠": r"\neq", "·": r"\cdot", "′": "'",
    "✓": r"\surd", "✗": r"\times", "↑": r"\uparrow", "↓": r"\downarrow", "<": "<", ">": ">",
    "|": "|", "\\": r"\backslash", "{": r"\{", "}": r"\}", "~": r"\sim",
}  # fmt: skip
_TEXT = {
    "…": r"\dots{}", "–": "--{}", "—": "---{}", "-": "-{}", "’": "'{}", "‘": "`{}", "“": "``{}",
    "”": "''{}", "'": "'{}", "`": "{}`{}", "^": r"\^{}", '"': r"\texttt{\char34}", " ": " ",
    "ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "ł": r"\l{}", "Ł": r"\L{}", "æ": r"\ae{}",
    "Æ": r"\AE{}", "œ": r"\oe{}", "Œ": r"\OE{}", "ı": r"\i{}", "\xa0": "~", "$": r"$\$$",
}  # fmt: skip
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327",
        "`'^~=u.\"rHvdc",
        strict=True,
    )
)
_GREEK = re.compile(r"GREEK (SMALL|CAPITAL) LETTER (\w+)")
_GREEK_CAPITALS = {"gamma", "delta", "theta", "lambda", "xi", "pi", "sigma", "phi", "psi", "omega"}
_PIECE = re.compile(
    rf"(?P<letter>(?<![^\W\d_])[a-z])?(?P<low>[{SUBSCRIPTS}]+)|(?P<high>[{SUPERSCRIPTS}⁽⁾]+)|.",
    re.DOTALL,
)


def latex(text: str) -> str:
    r"""A character that plain pdflatex cannot print is shown by its code point.

    >>> print(latex("v₁₂"), latex("−2"), latex("A & é"))
    $v_{12}$ $-2$ A \& \'{e}
    """
    if re.fullmatch(r"[+−]?[0-9]+", text):
        return f"${text.replace('−', '-')}$"
    return _PIECE.sub(_piece, unicodedata.normalize("NFC", text))


def _piece(match: re.Match[str]) -> str:
    if match["low"]:
        return f"${match['letter'] or '{}'}_{{{unicodedata.normalize('NFKC', match['low'])}}}$"
    if match["high"]:
        return f"${{}}^{{{unicodedata.normalize('NFKC', match['high'])}}}$"
    character = match[0]
    if character in _MATH:
        return f"${_MATH[character]}$"
    if character in _TEXT:
        return _TEXT[character]
    if character.isascii() and character.isprintable():
        return "\\" + character if character in "#%&_" else character
    base, *accents = list(unicodedata.normalize("NFD", character))
    if base.isascii() and base.isalpha() and accents and all(a in _ACCENTS for a in accents):
        for accent in accents:
            base = f"\\{_ACCENTS[accent]}{{{base}}}"
        return base
    if greek := _GREEK.fullmatch(unicodedata.name(character, "")):
        name = greek[2].lower().replace("lamda", "lambda")
        if greek[1] == "SMALL" and "α" <= character <= "ω":
            return "$o$" if name == "omicron" else f"$\\{name}$"
        if name in _GREEK_CAPITALS:
            return f"$\\{name.capitalize()}$"
    return f"[U+{ord(character):04X}]"
