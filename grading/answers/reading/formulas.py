"""Reads a formula or an equation."""

from collections.abc import Callable
from itertools import islice, pairwise, product
from typing import NamedTuple

from grading.answers.reading.framing import unframed
from grading.answers.reading.parser import Parser
from grading.answers.reading.scanner import scan
from grading.answers.reading.vocabulary import Vocabulary
from solver.expressions.tree import Equation, Expr
from solver.locales import decimal_mark

_Tree = Expr | Equation
_MAX_READINGS = 64


class TypedFormula(NamedTuple):
    tree: _Tree
    decimals: frozenset[float]
    """The numbers written with a decimal mark, which need not be exact."""
    huge: bool
    """Holds a number so large, or raised to a power, that it could swamp the rest."""


def read_formula(
    raw: str, words: Vocabulary, equation: bool, locale: str, allowed: Callable[[_Tree], bool]
) -> TypedFormula:
    """Where a denominator may end in several places, takes the one reading that is `allowed`."""
    text = unframed(raw, labelled=not equation)
    tokens = scan(text, decimal_mark(locale), words)

    def parsed(choices: tuple[int, ...]) -> tuple[Parser, _Tree]:
        parser = Parser(text, tokens, words.functions, choices)
        return parser, parser.equation() if equation else parser.expression()

    parser, tree = parsed(())
    if parser.forks:
        every = product(*(range(len(fork.readings)) for fork in parser.forks))
        tried = list(islice(every, _MAX_READINGS + 1))
        left = [c for c in tried if allowed(parsed(c)[1])] if len(tried) <= _MAX_READINGS else []
        if not left:
            raise parser.forks[0].question()
        for fork, first, last in zip(parser.forks, left[0], left[-1], strict=True):
            if first != last:
                raise fork.question(first, last)
        tree = parsed(left[0])[1]
    decimals, huge = set(), False
    for token, following in pairwise(tokens):
        if token.kind == "number":
            huge = huge or token.value.value >= 1e6 or following.kind == "^"
            if token.value.decimal:
                decimals.add(token.value.value)
    return TypedFormula(tree, frozenset(decimals), huge)
