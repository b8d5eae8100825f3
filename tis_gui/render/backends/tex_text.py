"""Any text as LaTeX that prints it, with no package; beyond Latin, under a Unicode engine."""

import re
import unicodedata

from tis_gui.core.basics.notation import SUBSCRIPTS, SUPERSCRIPTS

_MATH = {
    "−": "-", "×": r"\times", "→": r"\to", "±": r"\pm", "≠": r"\neq", "·": r"\cdot", "′": "'",
    "✓": r"\surd", "✗": r"\times", "↑": r"\uparrow", "↓": r"\downarrow", "<": "<", ">": ">",
    "|": "|", "≤": r"\leq", "≥": r"\geq", "\\": r"\backslash", "{": r"\{", "}": r"\}", "~": r"\sim",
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


UNICODE_MACRO = r"\tisletters"
UNICODE_MACROS = r"""% Some names need LuaLaTeX or XeLaTeX, and a font that has their letters.
\providecommand{\tisfont}[1]{}%
\ifdefined\Umathchar
  \expandafter\let\expandafter\tisletters\csname @firstoftwo\endcsname
\else
  \PackageWarningNoLine{tis-gui}{pdflatex cannot print some names. Use lualatex or xelatex}%
  \expandafter\let\expandafter\tisletters\csname @secondoftwo\endcsname
\fi
"""
_FONTS = (
    "CMU Serif", "DejaVu Serif", "DejaVu Sans", "Times New Roman", "Noto Serif CJK SC",
    "Noto Sans CJK SC", "Droid Sans Fallback", "Arial Unicode MS", "Microsoft YaHei",
    "Malgun Gothic", "Nirmala UI", "Segoe UI Symbol",
)  # fmt: skip
UNICODE_FONTS = (
    r"""\ifdefined\Umathchar
  \usepackage{fontspec}
\fi
% The first of these fonts that is installed and has the letter.
\newcommand{\tistry}[2]{\iffontchar\font#1\else\IfFontExistsTF{#2}{\fontspec{#2}}{}\fi}
\newcommand{\tisfont}[1]{%
"""
    + "".join(f"  \\tistry{{#1}}{{{font}}}%\n" for font in _FONTS)
    + "}\n"
)
_BELOW = "\u0323\u0327"


def latex(text: str) -> str:
    r"""Letters that pdflatex lacks are left to a Unicode engine; pdflatex shows their code points.

    >>> print(latex("v₁₂"), latex("−2"), latex("A & é"), latex("Я"))
    $v_{12}$ $-2$ A \& \'{e} \tisletters{{\tisfont{1071}Я}}{[U+042F]}
    """
    if re.fullmatch(r"[+−]?[0-9]+", text):
        return f"${text.replace('−', '-')}$"
    words = []
    for word in re.split("( )", unicodedata.normalize("NFC", text)):
        # One font for a whole word, where some of its letters need another.
        foreign = needs_unicode(word)
        for odd, part in enumerate(re.split(r"([^\x00-\x7f]+)", word) if foreign else [word]):
            if odd % 2 and (lacking := [c for c in part if needs_unicode(c)]):
                points = _PIECE.sub(lambda match: _piece(match) or f"[U+{ord(match[0]):04X}]", part)
                letters = f"{{\\tisfont{{{ord(lacking[0])}}}{part}}}"
                words.append(f"{UNICODE_MACRO}{{{letters}}}{{{points}}}")
            else:
                words.append(_PIECE.sub(_piece, part))
    return "".join(words)


def needs_unicode(text: str) -> bool:
    """Whether pdflatex cannot print all of this."""
    return not text.isascii() and not all(map(_piece, _PIECE.finditer(text)))


def _accented(letter: str, accents: list[str]) -> str:
    """TeX cannot put one accent on top of another, so the second is raised by hand."""
    above = [_ACCENTS[accent] for accent in accents if accent not in _BELOW]
    if above:
        letter = f"\\{above[0]}{{{letter}}}"
    for level, accent in enumerate(above[1:], 1):
        raised = rf"\raise{0.4 * level:.1f}ex\hbox{{\{accent}{{}}}}"
        letter = rf"\leavevmode{{\ooalign{{{letter}\cr\hidewidth{raised}\hidewidth}}}}"
    for accent in accents:
        letter = f"\\{_ACCENTS[accent]}{{{letter}}}" if accent in _BELOW else letter
    return letter


def _piece(match: re.Match[str]) -> str:
    """Empty for a character that pdflatex lacks."""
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
        return _accented(base, accents)
    if greek := _GREEK.fullmatch(unicodedata.name(character, "")):
        name = greek[2].lower().replace("lamda", "lambda")
        if greek[1] == "SMALL" and "α" <= character <= "ω":
            return "$o$" if name == "omicron" else f"$\\{name}$"
        if name in _GREEK_CAPITALS:
            return f"$\\{name.capitalize()}$"
    return ""
