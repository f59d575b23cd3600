"""Builds nodes that the solver's evaluator and printer can take."""

from collections.abc import Sequence
from itertools import islice

from solver.expressions.functions import FUNCTIONS
from solver.expressions.parse import parse_expression
from solver.expressions.tree import PI, Apply, Expr, Number, substitute, walk

# Functions that a template has no name for, in terms of those that it has.
_DEFINITIONS = {
    "cot": "1/tan(u)", "sec": "1/cos(u)", "csc": "1/sin(u)",
    "acot": "atan(1/u)", "asec": "acos(1/u)", "acsc": "asin(1/u)",
    "coth": "1/tanh(u)", "sech": "1/cosh(u)", "csch": "1/sinh(u)",
    "asinh": "log(u + sqrt(u**2 + 1))", "acosh": "log(u + sqrt(u**2 - 1))",
    "atanh": "log((1 + u)/(1 - u))/2", "acoth": "log((u + 1)/(u - 1))/2",
    "asech": "log((1 + sqrt(1 - u**2))/u)", "acsch": "log(1/u + sqrt(1/u**2 + 1))",
    "log2": "log(u)/log(2)", "log": "log(u)/log(v)", "pow": "u**v", "root": "u**(1/v)",
}  # fmt: skip
_DEFINED = {name: parse_expression(text) for name, text in _DEFINITIONS.items()}
_ARITIES = {"log": range(1, 3), "pow": range(2, 3), "root": range(2, 3)}
TRIGONOMETRIC = frozenset({"sin", "cos", "tan", "cot", "sec", "csc"})
INVERTIBLE = TRIGONOMETRIC | {f"{name}h" for name in TRIGONOMETRIC}
REPEATING = frozenset(name for name, text in _DEFINITIONS.items() if text.count("u") > 1)
"""Each holds its argument twice, so nesting them doubles the tree."""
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


def arity(function: str) -> range:
    return _ARITIES.get(function) or FUNCTIONS.get(function, FUNCTIONS["sin"]).arguments


def call(function: str, arguments: Sequence[Expr]) -> Expr:
    if function in FUNCTIONS and len(arguments) in FUNCTIONS[function].arguments:
        return Apply(function, tuple(arguments))
    return substitute(_DEFINED[function], dict(zip("uv", arguments, strict=False)))


def larger(expr: Expr, nodes: int) -> bool:
    return any(islice(walk(expr), nodes, None))


def height(expr: Expr) -> int:
    level, count = [expr], 0
    while level := [a for node in level if isinstance(node, Apply) for a in node.arguments]:
        count += 1
    return count


def are_numbers(*exprs: Expr) -> bool:
    return all(isinstance(expr, Number) for expr in exprs)


def is_constant(expr: Expr) -> bool:
    """A bare number, π or a power of a number: what 2, 2π and 10^3 have in common."""
    if isinstance(expr, Apply) and expr.operator == "**":
        expr = expr.arguments[0]
    return expr == PI or (isinstance(expr, Number) and not expr.unit.powers)
