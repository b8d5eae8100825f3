"""Simple LaTeX between dollar signs, as Unicode. What is not understood stays as it was typed.

pylatexenc knows the symbols. The structure is read here, since its own conversion drops what it
does not know, and would make a + b/2 of a fraction with a + b on top.
"""

import re
from collections import deque
from functools import cache, lru_cache
from typing import Any

# As in pandoc, a formula touches both its dollars and no digit follows. So prices are safe.
_FORMULA = re.compile(r"(?<![\\\w$])(\$\$?)(?![\s$])((?:[^$\\]|\\.)+?)(?<!\s)\1(?![\d$])")
_TOKEN = re.compile(r"\\(?:left|right)\.|\\[A-Za-z]+|\\.|:=|\{,\}|\s+|[^\W\d_]+|.")
_LOWERED = dict(
    zip("0123456789+−=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True)
)
_RAISED = dict(
    zip(
        "0123456789+−=()abcdefghijklmnoprstuvwxyz′∗",
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ′*",
        strict=True,
    )
)
_COMMA_IN_A_NUMBER = "\0"  # stands in for one that takes no space after it
_SIGNS = {
    "-": "−", "'": "′", "*": "∗", "~": " ", r"\ne": "≠", r"\iff": "⇔", r"\implies": "⇒",
    r"\gets": "←", r"\land": "∧", r"\lor": "∨", r"\neg": "¬", r"\prime": "′", r"\mid": "∣",
    r"\colon": ":", r"\%": "%", r"\|": "‖", r"\bmod": " mod ", r"\mod": " mod ", r"\quad": " ",
    r"\qquad": " ", r"\!": "", r"\lt": "<", r"\gt": ">", "{,}": _COMMA_IN_A_NUMBER,
}  # fmt: skip
_ONLY_SIZES = {r"\left", r"\right", r"\big", r"\Big", r"\bigl", r"\bigr", r"\limits"}
_NO_BRACKET = {r"\left.", r"\right."}
_FUNCTIONS = {"gcd", "lcm", "deg", "ord", "max", "min", "log", "ln", "exp", "lim", "sup", "inf"}
_UPRIGHT = {r"\text", r"\textrm", r"\mathrm"}
_FRACTIONS = {r"\frac", r"\tfrac", r"\dfrac"}
_ALPHABETS = {r"\mathbb", r"\mathcal", r"\mathbf"}
_RELATIONS = set("=<>≤≥⩽⩾≠≡≈∼≅∈∉⊂⊆⊃⊇→←↦⇒⇐⇔∣∤:")
_OPERATIONS = set("+−±∓×·∪∩∖∧∨∘")
_OPENINGS = set("([{⌊⌈⟨")
_LARGE_OPERATORS = set("∑∏⋃⋂∫")
_SCRIPTS = "".join([*_LOWERED.values(), *_RAISED.values()])
_ONE_THING = re.compile(rf"(\d+|[^\W\d])[{_SCRIPTS}]*|\([^()]*\)")
_PRODUCT = re.compile(r"(\w|\([^()]*\))+")


class _NotUnderstood(Exception):
    pass


@lru_cache(512)
def with_formulas(text: str) -> str:
    r"""
    >>> with_formulas(r"If $\sum_i t_i \le 0$, pay $5 and $6 for $\unknown{x}$.")
    'If ∑ᵢ tᵢ ≤ 0, pay $5 and $6 for $\\unknown{x}$.'
    """
    return _FORMULA.sub(_converted, text)


def _converted(found: re.Match[str]) -> str:
    try:
        text = _Reader(found[2]).read().replace(_COMMA_IN_A_NUMBER, ",")
        return " ".join(text.split()) or found[0]
    except (_NotUnderstood, RecursionError):
        return found[0]


@cache
def _converter() -> Any:
    from pylatexenc.latex2text import LatexNodes2Text  # slow to import

    return LatexNodes2Text()


def _symbol(macro: str) -> str:
    known = _converter().latex_context.get_macro_spec(macro[1:])
    symbol = known and known.simplify_repl
    if not (isinstance(symbol, str) and len(symbol) == 1 and symbol != "\n"):
        raise _NotUnderstood
    return symbol


def _script(text: str, small: dict[str, str], sign: str) -> str:
    """Unicode has small forms of only some letters."""
    tight = text.replace(" ", "")
    if all(character in small for character in tight):
        return "".join(small[character] for character in tight)
    return sign + (text if len(text) == 1 else f"({text})")


def _bracketed(text: str, unless: re.Pattern[str]) -> str:
    return text if unless.fullmatch(text) else f"({text})"


class _Reader:
    def __init__(self, formula: str) -> None:
        self._tokens: deque[str] = deque(_TOKEN.findall(formula))
        self._functions = set(_FUNCTIONS)

    def read(self, *, in_braces: bool = False) -> str:
        """Up to the end, or to the closing brace. As in TeX, the spaces are ours to choose."""
        parts: list[str] = []
        fractions: list[int] = []
        depth = 0
        while self._tokens:
            token = self._tokens.popleft()
            if token == "{" or (token == "}" and depth):  # such braces show nothing
                depth += 1 if token == "{" else -1
                continue
            if token == "}" and in_braces:
                return _spaced(parts, fractions, self._functions)
            if token.isspace() or token in _ONLY_SIZES | _NO_BRACKET:
                continue
            self._refuse_prose(token)
            if token in ("_", "^"):
                small = _LOWERED if token == "_" else _RAISED
                if not parts or len(parts) - 1 in fractions:
                    raise _NotUnderstood
                if re.search("[_^]", parts[-1]):
                    small = {}  # a small one would seem to belong to the script before it
                parts[-1] += _script(self._argument(), small, token)
                continue
            part = self._part(token)
            if token in _FRACTIONS:
                if parts and parts[-1][-1].isdecimal():
                    raise _NotUnderstood  # a mixed number, or a product?
                fractions.append(len(parts))
            if part:
                parts.append(part)
        if in_braces or depth:
            raise _NotUnderstood
        return _spaced(parts, fractions, self._functions)

    def _refuse_prose(self, token: str) -> None:
        """Such as “5 or 6”, between the dollars of two prices."""
        if token.isalnum() and len(self._tokens) > 1 and self._tokens[0].isspace():
            following = self._tokens[1]
            if following.isalnum() and max(len(token), len(following)) > 1:
                raise _NotUnderstood

    def _next(self) -> str:
        while self._tokens and self._tokens[0].isspace():
            self._tokens.popleft()
        if not self._tokens:
            raise _NotUnderstood
        return self._tokens.popleft()

    def _argument(self) -> str:
        token = self._next()
        if token.isalpha() and len(token) > 1:
            self._tokens.appendleft(token[1:])
            return token[0]
        return self._part(token).strip()

    def _words(self) -> str:
        """An argument of plain text."""
        if self._next() != "{":
            raise _NotUnderstood
        words = ""
        while self._tokens and not re.match(r"[\\{}]", self._tokens[0]):
            words += self._tokens.popleft()
        if self._next() != "}":
            raise _NotUnderstood
        return words

    def _part(self, token: str) -> str:
        if token == "{":
            return self.read(in_braces=True)
        if token in _SIGNS:
            return _SIGNS[token]
        if token in "}_^&#%":
            raise _NotUnderstood
        if not token.startswith("\\"):
            return token
        if token[1:] in _FUNCTIONS:
            return token[1:]
        if token == r"\operatorname":
            name = self._words()
            self._functions.add(name)
            return name
        if token in _UPRIGHT:
            return self._words()
        if token in _ALPHABETS:
            return str(_converter().latex_to_text(f"{token}{{{self._argument_of_letters()}}}"))
        if token in _FRACTIONS:
            above = _bracketed(self._argument(), _PRODUCT)
            return f"{above}/{_bracketed(self._argument(), _ONE_THING)}"
        if token == r"\binom":
            return f"C({self._argument()}, {self._argument()})"
        if token == r"\sqrt" and self._tokens and self._tokens[0] != "[":
            return f"√({self._argument()})"
        if token == r"\pmod":
            return f" (mod {self._argument()})"
        return _symbol(token)

    def _argument_of_letters(self) -> str:
        letters = self._argument()
        if not letters.isalnum():
            raise _NotUnderstood
        return letters


def _spaced(parts: list[str], fractions: list[int], functions: set[str]) -> str:
    """A fraction gets brackets where a neighbour could be taken for a part of it."""
    text = ""
    for index, part in enumerate(parts):
        before = parts[index - 1] if index else "("
        after = parts[index + 1] if index + 1 < len(parts) else ")"
        is_after_sign = before in _RELATIONS | _OPERATIONS | _OPENINGS | {",", ";"}
        is_before_sign = after in _RELATIONS | _OPERATIONS | set(")]}⌋⌉⟩,;.")
        if index in fractions and not (is_after_sign and is_before_sign):
            part = f"({part})"
        is_operator = part[0] in _LARGE_OPERATORS or re.split("[^A-Za-z]", part)[0] in functions
        if is_operator and (before[-1].isalnum() or before[-1] == ")"):
            text += " "
        if part[0] in _RELATIONS or (part in _OPERATIONS and not is_after_sign):
            text += f" {part} "
        elif part in (",", ";") or (is_operator and (after != "(" or not part[0].isalpha())):
            text += f"{part} "
        elif re.search(r"[_^].$", part) and after[0].isalnum():
            text += f"{part} "  # or the next letter would seem to be in the script
        else:
            text += part
    return " ".join(text.split()) if text.strip() else text
