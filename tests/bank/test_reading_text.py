"""An author's text keeps its meaning, however it was saved and wherever it is shown."""

import subprocess
import sys

import pytest

from bank.format.markup import Maths, passage
from bank.format.source import Source, decode
from solver.notation import number_latex, number_text
from tests.support.templates import BAR


def shown(text):
    return passage(text, lambda *_: Maths("3", "3 m"))


@pytest.mark.parametrize(
    ("latex", "plain"),
    [
        (r"\frac{PL^{3}}{3EI}", "PL^3/(3EI)"),
        (r"\sqrt{\sigma^{2}+4\tau^{2}}", "√(σ^2+4τ^2)"),
        (r"\sqrt{\sigma^{2}}+4\tau^{2}", "√(σ^2)+4τ^2"),
        (r"\frac{1}{2}qL^2", "(1/2)qL^2"),
        (r"\frac12 + \dfrac{a+b}{\frac{c}{d}}", "1/2 + (a+b)/(c/d)"),
        (r"\frac{a}{b}^2", "(a/b)^2"),
        (r"\left(\frac{a}{b}\right)^{n+1}", "(a/b)^(n+1)"),
        (r"e^{-kx}", "e^(-kx)"),
        (r"x^{a}b", "x^a b"),
        (r"\sqrt{E}I", "√E I"),
        (r"\sqrt[3]{2a}", "∛(2a)"),
        (r"\sqrt[5]{a}", "a^(1/5)"),
        (r"\sigma_{\text{max}} \le 30^{\circ}", "σ_max ≤ 30°"),
        (r"a\sin\alpha", "a sin α"),
        (r"\bar{y} \to \infty", "y\u0304 → ∞"),
        (r"y^{\prime\prime}", "y''"),
        (r"\frac{P}{ {{L.value}} } + {{L.value}}^2", "P/(3 m) + (3 m)^2"),
    ],
)
def test_maths_as_plain_text_keeps_its_meaning(latex, plain):
    assert shown(f"${latex}$").plain() == plain


@pytest.mark.parametrize("text", ["> 5 mm", "+ 5 mm", "- 5 mm", "* 2", "1. Yes", "# 8 bar", "---"])
def test_a_leading_sign_stays(text):
    assert shown(text).plain() == text
    assert shown(text).inline_html() == text.replace(">", "&gt;")


def test_several_lines_still_make_a_list():
    assert "<li>b</li>" in shown("- a\n- b").html()


def test_a_large_datum_has_no_idle_zeros():
    assert number_text(30_000_000, "en", 12) == "3×10⁷"
    assert number_latex(61.3e6, "es", 12) == r"6{,}13\times 10^{7}"
    assert number_text(3e7, "en", 3, padded=True) == "3.00×10⁷"


@pytest.mark.parametrize("space", "\u00a0\u202f\u3000")
@pytest.mark.parametrize("old", ["format: 1", "  - let: delta", "{unit: mm}", "  L: {", "kN, from"])
def test_an_odd_space_in_the_syntax_is_a_space(old, space):
    odd = BAR.replace(old, old.replace(": ", f":{space}").replace("  ", space * 2))
    odd = odd.replace(", from", f",{space}from") if "," in old else odd
    assert odd != BAR
    assert Source(odd, "bar.yaml").data == Source(BAR, "bar.yaml").data


def test_an_odd_space_that_was_always_text_stays_text():
    text = BAR.replace("title: Bar", "title: Note:\u00a0bar\u00a0# 3")
    assert Source(text, "bar.yaml").data["title"] == "Note: bar # 3"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_known_encoding_is_no_guess(encoding):
    assert decode("Tensión".encode(encoding)).warning() is None


def test_a_command_says_when_the_encoding_is_a_guess(tmp_path):
    path = tmp_path / "bar.yaml"
    path.write_bytes(BAR.replace("title: Bar", "title: Tensión").encode("cp1252"))
    program = "import sys; from torsor.cli import main; sys.exit(main())"
    command = [sys.executable, "-c", program, "solve", str(path), "--json"]
    said = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stderr
    assert "Windows-1252, which gives “Tensión” on line 3" in said
