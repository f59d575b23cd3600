"""Reads a formula or an equation."""

from typing import NamedTuple

from grading.answers.reading.framing import unframed
from grading.answers.reading.parser import Parser
from grading.answers.reading.scanner import scan
from grading.answers.reading.tokens import Token
from grading.answers.reading.vocabulary import Vocabulary
from solver.expressions.tree import Equation, Expr
from solver.locales import decimal_mark


class TypedFormula(NamedTuple):
    tree: Expr | Equation
    rounded: bool
    """Holds a decimal, so it need not be exact."""


def read_formula(raw: str, words: Vocabulary, equation: bool, locale: str) -> TypedFormula:
    text = unframed(raw, labelled=not equation)
    tokens = scan(text, decimal_mark(locale), words)
    parser = Parser(text, tokens, words.functions)
    tree = parser.equation() if equation else parser.expression()
    return TypedFormula(tree, any(_rounded(tokens, index) for index in range(len(tokens))))


def _rounded(tokens: list[Token], index: int) -> bool:
    token = tokens[index]
    if token.kind != "number" or not token.value.decimal:
        return False
    before = (t.kind for t in reversed(tokens[:index]) if t.kind not in ("(", "-"))
    exact_exponent = next(before, "") == "^" and (4 * token.value.value).is_integer()
    return not exact_exponent
