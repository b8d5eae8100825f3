import random

import pytest

from tis_gui.formats.text.formulas import with_formulas


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        (r"$\sum_i t_i \le 0$", "∑ᵢ tᵢ ≤ 0"),
        (r"$\sum_{i=1}^{k} t_i \leq k(n-k)$", "∑ᵢ₌₁ᵏ tᵢ ≤ k(n − k)"),
        (r"$Z = \{4,2,-2\}$", "Z = {4, 2, −2}"),
        (r"$Z\subset\mathbb{Z}$", "Z ⊂ ℤ"),
        (r"$d^+(v)-d^-(v)$", "d⁺(v) − d⁻(v)"),
        (r"$2^{n-1}$ and $x^2$", "2ⁿ⁻¹ and x²"),
        (r"$x^23$", "x²3"),
        (r"$t_b$", "t_b"),
        (r"$\frac{a+b}{2}$", "(a + b)/2"),
        (r"$\frac{1}{2n}$", "1/(2n)"),
        (r"$\frac{n(n-1)}{2}$", "n(n − 1)/2"),
        (r"$\frac{1}{2}n$", "(1/2)n"),
        (r"$\frac12$", "1/2"),
        (r"$\binom{n}{2}$", "C(n, 2)"),
        (r"$\gcd(x,y)$", "gcd(x, y)"),
        (r"$t_i \equiv n-1 \pmod 2$", "tᵢ ≡ n − 1 (mod 2)"),
        (r"$\operatorname{ord}(Z)\ne\alpha$", "ord(Z) ≠ α"),
        (r"$\left\lfloor n/2 \right\rfloor$", "⌊n/2⌋"),
        (r"$x_1,\dots,x_l$", "x₁, …, xₗ"),
        (r"$$u \to v$$", "u → v"),
        (r"($n$)", "(n)"),
        (r"${\frac {1}{2}}n(n-1)$", "(1/2)n(n − 1)"),
        (r"${\frac{1}{2}+x}y$", "1/2 + xy"),
        (r"${x+\frac{1}{2}}n$", "x + (1/2)n"),
        (r"$\operatorname{sc}^2(v)$", "sc²(v)"),
        (r"$n\max_{v\in V} t$", "n max_(v ∈ V) t"),
        (r"$x^N_1$", "x^N_1"),
        (r"$n \log n$", "n log n"),
        (r"$\operatorname{score} v$", "score v"),
        (r"$t_i := w_i$", "tᵢ := wᵢ"),
        (r"$1{,}000$", "1,000"),
        (r"$\left. x \right|$", "x|"),
    ],
)
def test_simple_formulas_become_unicode(typed, shown):
    assert with_formulas(typed) == shown


@pytest.mark.parametrize(
    "typed",
    [
        "$5 and $6",
        "$5, or 6$",
        "from $5-$6",
        "US$5 or CA$",
        "a lone $",
        "$ x $",
        r"\$x$",
        r"$\unknown{x}$",
        r"$\overline{x}$",
        r"$\frac{1}$",
        r"$\sqrt[3]{x}$",
        r"$\frac{a}{b}^2$",
        r"${\frac{n}{2}}^2$",
        r"$2\frac{1}{2}$",
        r"$2{\frac{1}{2}}$",
        r"$\begin{matrix}1&2\end{matrix}$",
        "${x$",
        "$x}$",
        "$_1$",
        "$x^$",
        "$" + "{" * 5000 + "}" * 5000 + "$",
    ],
    ids=lambda typed: typed[:30],
)
def test_prices_and_what_is_not_understood_stay_as_typed(typed):
    assert with_formulas(typed) == typed


def test_no_digit_of_any_formula_is_lost():
    tokens = [*"123x{}^_-()~", r"\frac", r"\sum", r"\sqrt", r"\binom", r"\text", r"\mathbb"]
    plain = str.maketrans("₁₂₃¹²³𝟙𝟚𝟛", "123" * 3)
    chance = random.Random(32)
    for _ in range(4000):
        typed = "$" + " ".join(chance.choices(tokens, k=chance.randint(1, 7))) + "$"
        shown = with_formulas(typed).translate(plain)
        assert [c for c in shown if c in "123"] == [c for c in typed if c in "123"], typed
