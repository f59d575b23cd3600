"""Authors' text: Markdown with `$LaTeX$` and `{{name}}`. It never meets a template engine."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Any, Literal, NamedTuple, cast

from markdown_it import MarkdownIt
from markdown_it.token import Token
from math_core import LatexError, LatexToMathML
from mdit_py_plugins.dollarmath import dollarmath_plugin

from bank.format.plain_maths import plain_maths
from solver.errors import TorsorError

Show = Literal["both", "value", "symbol"]

_PLACEHOLDER = re.compile(r"\{\{\s*([A-Za-z]\w*)(?:\.(\w+))?\s*\}\}")
_STYLE = re.compile(r' style="(?:text-align: (left|right))?[^"]*"')
_BLOCKS = ("blockquote", "list", "heading", "hr", "code", "fence", "reference")
_STAND_IN = 0xF0000  # private characters, which no author's text has


class Maths(NamedTuple):
    latex: str
    plain: str


Filler = Callable[[str, Show], Maths]


@dataclass(frozen=True)
class Passage:
    """Text with its placeholders filled in, as Markdown tokens."""

    tokens: list[Token]

    def html(self) -> str:
        return self._html

    def inline_html(self) -> str:
        """With no paragraph around it, for a label."""
        return self._inline_html

    @cached_property
    def _html(self) -> str:
        parser = _markdown()
        return cast(str, parser.renderer.render(self.tokens, parser.options, {})).strip()

    @cached_property
    def _inline_html(self) -> str:
        return Passage([token for token in self.tokens if "paragraph" not in token.type]).html()

    def plain(self) -> str:
        blocks = ("".join(map(_plain, token.children or [token])) for token in self.tokens)
        return "\n\n".join(block for block in blocks if block)


def passage(text: str, fill: Filler) -> Passage:
    return _passage(text, tuple(fill(name, show) for name, show in placeholders(text)))


@lru_cache(maxsize=1024)
def _passage(text: str, fillings: tuple[Maths, ...]) -> Passage:
    """Most texts read the same in every variant."""
    remaining = iter(fillings)
    return _built(text, lambda *_: next(remaining))


def _built(text: str, fill: Filler) -> Passage:
    return Passage([new for token in _tokens(text) for new in _filled(token, fill)])


@lru_cache(maxsize=4096)
def placeholders(text: str) -> tuple[tuple[str, Show], ...]:
    """The names that a text shows, in order. Raises if its maths cannot be typeset."""
    found: list[tuple[str, Show]] = []

    def record(name: str, show: Show) -> Maths:
        found.append((name, show))
        return Maths("x", "x")

    _built(text, record).html()
    return tuple(found)


@lru_cache(maxsize=8192)
def mathml(latex: str, display: bool = False) -> str:
    # In a PDF a quote would end the text that holds it and let the rest run as code.
    if '"' in latex:
        raise TorsorError(f"Maths cannot hold a double quote: ${latex:.80}$. For primes use ''.")
    try:
        markup = _converter().convert_with_local_state(latex, displaystyle=display)
    except LatexError as error:
        # The converter's report is a coloured drawing, whose first line is the cause.
        cause = re.sub(r"\x1b\[[\d;]*m|Error:", "", str(error)).strip().partition("\n")[0]
        raise TorsorError(f"Cannot typeset ${latex:.80}$: {cause}") from None
    # Pages allow no inline style, so the alignment of table cells becomes a class.
    return _STYLE.sub(lambda match: f' class="{match[1]}"' if match[1] else "", markup)


@cache
def _converter() -> LatexToMathML:
    return LatexToMathML()


@cache
def _markdown(blocks: bool = True) -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
    parser.use(dollarmath_plugin, allow_labels=False, double_inline=True)
    if not blocks:
        parser.disable(_BLOCKS)

    def render_maths(_: Any, tokens: list[Token], index: int, *__: Any) -> str:
        return mathml(tokens[index].content.strip(), tokens[index].type != "math_inline")

    for kind in ("math_inline", "math_inline_double", "math_block"):
        parser.add_render_rule(kind, render_maths)
    return parser


@lru_cache(maxsize=4096)
def _tokens(text: str) -> list[Token]:
    """One line is no list or quotation, so the signs of "> 5 mm" and "- 3 kN" stay."""
    return _markdown("\n" in text.strip()).parse(text)


def _filled(token: Token, fill: Filler) -> Iterator[Token]:
    def maths(name: str, show: str | None) -> Maths:
        if show not in (None, "value", "symbol"):
            raise TorsorError(f"After '{name}.' write 'value' or 'symbol', not '{show}'.")
        return fill(name, cast(Show, show or "both"))

    if token.children:
        yield token.copy(children=[new for child in token.children for new in _filled(child, fill)])
    elif token.type.startswith("math"):
        latex = _PLACEHOLDER.sub(lambda m: f"{{{maths(m[1], m[2]).latex}}}", token.content)
        values = tuple(maths(m[1], m[2]).plain for m in _PLACEHOLDER.finditer(token.content))
        yield token.copy(content=latex, meta={"plain": _unformatted(token.content, values)})
    elif token.type == "text":
        pieces = _PLACEHOLDER.split(token.content)
        for index in range(0, len(pieces), 3):
            if "{{" in pieces[index]:
                raise TorsorError("Between {{ and }} goes one name. Calculate in a step instead.")
            yield token.copy(content=pieces[index])
            if index + 1 < len(pieces):
                latex, plain = maths(pieces[index + 1], pieces[index + 2])
                yield Token("math_inline", "math", 0, content=latex, meta={"plain": plain})
    else:
        yield token


def _plain(token: Token) -> str:
    if token.type.endswith("break"):
        return " "
    return cast(str, token.meta.get("plain", token.content))


@lru_cache(maxsize=4096)
def _unformatted(latex: str, values: tuple[str, ...]) -> str:
    """`values` are what its placeholders show, in order."""
    fillings = {chr(_STAND_IN + index): value for index, value in enumerate(values)}
    stand_ins = iter(fillings)
    marked = _PLACEHOLDER.sub(lambda _: f"{{{next(stand_ins)}}}", latex)
    try:
        return plain_maths(marked, fillings, _sign)
    except RecursionError:
        return latex


def _sign(command: str) -> str:
    try:
        return mathml(command)
    except TorsorError:  # it needs arguments
        return ""
