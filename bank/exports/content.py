"""A variant as the HTML that Moodle and Canvas show. Both typeset LaTeX with MathJax."""

import hashlib
import re
from collections.abc import Iterable
from functools import lru_cache
from html import escape
from typing import NamedTuple

from markdown_it.token import Token

from bank.exports.pools import blanks
from bank.figures import Drawing
from bank.format.markup import Passage
from bank.presentation.drawings import figure
from bank.presentation.question import Question, data_line, values_in
from bank.presentation.solution import worked_solution
from bank.presentation.wording import Wording
from bank.printing.compiler import compile_png
from bank.variants.instance import Instance
from solver.locales import gettext_noop

_LEFT_OUT = gettext_noop("Answer only what is asked below. No formula or drawing is needed here.")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "()")
_LOWERED = dict(zip("0123456789aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True))


class Picture(NamedTuple):
    name: str
    png: bytes
    drawing: Drawing

    def html(self, folder: str) -> str:
        frame, alt = self.drawing.frame, escape(self.drawing.description or self.drawing.title)
        size = f'width="{frame.width}" height="{frame.height}"'
        return f'<p><img src="{folder}/{self.name}" alt="{alt}" {size}></p>'


def picture(instance: Instance, locale: str) -> Picture | None:
    drawing = figure(instance, locale)
    return _picture(drawing) if drawing else None


@lru_cache(maxsize=8)
def _picture(drawing: Drawing) -> Picture:
    name = hashlib.sha256(drawing.svg.encode()).hexdigest()[:16]
    return Picture(f"{name}.png", compile_png(drawing), drawing)


def prose(passage: Passage) -> str:
    return Passage([_for_mathjax(token) for token in passage.tokens]).html()


def inline(passage: Passage) -> str:
    return Passage([_for_mathjax(token) for token in passage.tokens]).inline_html()


def plain(passage: Passage) -> str:
    """For where no maths is typeset: `Iₚ` and `d²y`."""
    return Passage([_with_scripts(token) for token in passage.tokens]).plain()


def statement(instance: Instance, shown: Question, asks: Iterable[str], locale: str) -> str:
    """With any datum that is given only in a part other than those whose `asks` are shown."""
    spec, wording = instance.template.spec, Wording(instance, locale)
    texts = {name: part.ask(locale) for name, part in spec.parts.items() if part.ask}
    given = values_in(spec.statement(locale), *(texts.get(name, "") for name in asks))
    more = data_line(wording, values_in(*texts.values()) - given)
    if len(blanks(instance)) < len(spec.parts):  # the author's text may ask for them all
        more += f"\n\n{wording.translate(_LEFT_OUT)}"
    return prose(shown.statement) + prose(wording.passage(more))


def solution(instance: Instance, locale: str) -> str:
    items = (
        "".join(map(prose, step.says))
        + "".join(f"<p>{' '.join(map(_full_size, line))}</p>" for line in step.lines)
        for step in worked_solution(instance, locale)
    )
    steps = "".join(f"<li>{item}</li>" for item in items)
    return f"<ol>{steps}</ol>" if steps else ""


def _full_size(latex: str) -> str:
    return escape(rf"\(\displaystyle {_portable(latex)}\)", quote=False)


def _for_mathjax(token: Token) -> Token:
    if token.children:
        return token.copy(children=[_for_mathjax(child) for child in token.children])
    if not token.type.startswith("math"):
        return token
    opening, closing = (r"\(", r"\)") if token.type == "math_inline" else (r"\[", r"\]")
    return Token("text", "", 0, content=opening + _portable(token.content.strip()) + closing)


def _with_scripts(token: Token) -> Token:
    if token.children:
        return token.copy(children=[_with_scripts(child) for child in token.children])
    if "plain" not in token.meta:
        return token
    text = re.sub(r"\^(\d+|\(-?\d+\))", lambda m: m[1].translate(_RAISED), token.meta["plain"])
    return token.copy(meta={"plain": re.sub(r"_(\d+|[^\W_]+)", _subscript, text)})


def _subscript(found: re.Match[str]) -> str:
    """Unicode cannot lower every letter, and `Iz` reads well enough."""
    return "".join(map(_LOWERED.__getitem__, found[1])) if {*found[1]} <= {*_LOWERED} else found[1]


def _portable(latex: str) -> str:
    """Without the few things that MathJax reads only with an extension."""
    latex = re.sub(r"\\bm(?![A-Za-z])", r"\\boldsymbol", latex)
    return re.sub(r"\\text\{[^{}]*\}", lambda text: re.sub(r"\\([%_&#])", r"\1", text[0]), latex)
