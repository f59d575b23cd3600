"""An assignment's instructions: Markdown with `$LaTeX$`, in which every line break counts."""

from functools import cache, lru_cache

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

from bank.format.markup import Passage, mathml
from solver.errors import TorsorError


@lru_cache(maxsize=256)
def instructions(text: str) -> Passage:
    """Any text will do: maths that cannot be typeset shows as it was typed."""
    return Passage([_shown(token) for token in _parser().parse(text)])


def check_instructions(text: str) -> None:
    """Raises if some of its maths cannot be typeset."""
    Passage(_parser().parse(text)).html()


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable(["image", "code"])
    # "From $5 to $10" is no formula.
    limits = {"allow_labels": False, "allow_space": False, "allow_digits": False}
    return parser.use(dollarmath_plugin, double_inline=True, **limits)


def _shown(token: Token) -> Token:
    if token.children:
        return token.copy(children=list(map(_shown, token.children)))
    if token.type == "softbreak":
        return token.copy(type="hardbreak")
    if token.type.startswith("heading"):  # under the page's own
        return token.copy(tag="h2")
    if token.type in ("th_open", "td_open"):  # pages allow no inline style
        return token.copy(attrs={})
    if token.type.startswith("math"):
        try:
            mathml(token.content.strip())
        except TorsorError:
            return Token("text", "", 0, content=f"{token.markup}{token.content}{token.markup}")
    return token
