from io import BytesIO

import pytest

from bank.format.markup import Maths, passage
from bank.printing.compiler import compile_pdf
from bank.printing.documents import Documents
from bank.printing.papers import Exam
from bank.printing.prose import prose
from solver.errors import TorsorError
from tests.support.pdf import pages

SAMPLES = {
    r"$1{,}5\,\text{kN}{\cdot}\text{m}$": "1,5kN⋅m",
    r"$\bm{r} \times \mathbf{F} + \vec v - \hat x + \dot\theta$": "r×F",
    r"$\overline{AB} \underline{u} \underbrace{a+b}_{c} \overset{!}{=} \boxed{x}$": "AB",
    r"$y'' + f'(x) + x^23 + \sqrt[3]{x} + \binom{n}{k} + \tfrac12 + {}_a^b X$": "x23",
    r"$$\sum_{i=1}^n \int_0^L \lim_{x\to 0} \operatorname{sen} x \,\mathrm{d}x$$": "sen",
    r"$\left. x \right|_0 \left( \frac{a}{b} \right] \Big( \left\{ x \middle| y \right\}$": "x|",
    r"$$\begin{aligned} a &= b \\ c + d &= e \end{aligned}$$": "c+d=e",
    r"$$\begin{cases} a & x < 0 \\ b & \text{else} \end{cases} \begin{pmatrix} 1 & \\ 3 & 4"
    r" \end{pmatrix}$$": "x<0else",
    r"$\phantom{x} \cancel{y} \color{red} z \! \quad \frac{}{} \sqrt{} 90^\circ \% \& ; , :$": "%&",
    "**bold** *it* `code`  \nnext\n\n# Head\n\n> quoted\n\n---": "bolditcodenextHeadquoted",
    "3. three\n   - inner\n4. four\n\n```\n#fence\n```": "3.three•inner4.four#fence",
    "| a | b |\n|---|---|\n| $x$ | |": "abx",
    "[manual](https://example.org) <i>raw</i>": "manual(https://example.org)<i>raw</i>",
}


def typeset(*calls):
    return pages(BytesIO(compile_pdf(Documents(Exam(), []).source(calls))))[0].replace(" ", "")


@pytest.mark.parametrize(("text", "expected"), SAMPLES.items())
def test_what_the_screen_shows_is_typeset(text, expected):
    assert expected in typeset(prose(passage(text, lambda *_: Maths("x", "x"))))


def test_typst_itself_can_read_no_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "secret.txt").write_text("classified")
    for path in "secret.txt", tmp_path / "secret.txt", f"../../..{tmp_path}/secret.txt":
        with pytest.raises(TorsorError, match="cannot be typeset"):
            typeset(f'read("{path}")')
