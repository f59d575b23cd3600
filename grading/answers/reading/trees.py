"""Builds nodes that the solver's evaluator and printer can take."""

from collections.abc import Sequence

from solver.expressions.tree import Apply, Expr, Number

_RECIPROCALS = {"cot": "tan", "sec": "cos", "csc": "sin"}
_LONGEST_CHAIN = 12


def chain(links: Sequence[tuple[str, Expr]]) -> Expr:
    """A sum or a product, left to right. A long one is halved, to keep the tree shallow."""
    if len(links) > _LONGEST_CHAIN:
        half = len(links) // 2
        joint = "+" if links[half][0] in "+-" else "*"
        return Apply(joint, (chain(links[:half]), chain(links[half:])))
    operator, expr = links[0]
    if operator in "-/":
        expr = Apply("neg", (expr,)) if operator == "-" else Apply("/", (Number(1.0), expr))
    for operator, operand in links[1:]:
        expr = Apply(operator, (expr, operand))
    return expr


def product(factors: Sequence[Expr]) -> Expr:
    return factors[0] if len(factors) == 1 else chain([("*", factor) for factor in factors])


def root(radicand: Expr, index: int) -> Expr:
    if index <= 3:
        return Apply("sqrt" if index == 2 else "cbrt", (radicand,))
    return Apply("**", (radicand, Apply("/", (Number(1.0), Number(float(index))))))


def call(function: str, arguments: Sequence[Expr]) -> Expr:
    if function in _RECIPROCALS:
        return Apply("/", (Number(1.0), call(_RECIPROCALS[function], arguments)))
    return Apply(function, tuple(arguments))


def height(expr: Expr) -> int:
    level, count = [expr], 0
    while level := [a for node in level if isinstance(node, Apply) for a in node.arguments]:
        count += 1
    return count
