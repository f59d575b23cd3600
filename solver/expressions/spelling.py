"""Spells an expression as a template would, so that the parser reads it back."""

from solver.expressions.functions import RELATIONS, SELECTORS
from solver.expressions.tree import Apply, Derivative, Equation, Expr, Name, Number, Option

_IF, _SIGNED, _ATOM = 0, 7, 9
_INFIX = {"or": 1, "and": 2, "+": 5, "-": 5, "*": 6, "/": 6} | dict.fromkeys(RELATIONS, 4)


def spelled(expr: Expr | Equation) -> str:
    if isinstance(expr, Equation):
        return f"{spelled(expr.left)} = {spelled(expr.right)}"
    return _within(expr, _IF)


def _within(expr: Expr, least: int) -> str:
    text, binding = _spelling(expr)
    return text if binding >= least else f"({text})"


def _spelling(expr: Expr) -> tuple[str, int]:
    match expr:
        case Number(value, unit):
            text = repr(float(value)).removesuffix(".0") + (f"[{unit}]" if unit.powers else "")
            return text, _SIGNED if value < 0 else _ATOM
        case Name(name):
            return name, _ATOM
        case Option(option):
            return f'"{option}"', _ATOM
        case Derivative(function, variable, order):
            return f"diff({function}, {variable}, {order})", _ATOM
        case Apply():
            return _applied(expr.operator, *expr.arguments)
    listed = ", ".join(map(spelled, expr.arguments))
    return ".".join(expr.path) + (f"({listed})" if listed else ""), _ATOM


def _applied(operator: str, first: Expr, *rest: Expr) -> tuple[str, int]:
    if binding := _INFIX.get(operator):
        sign = operator if operator in "*/" else f" {operator} "
        left = _within(first, binding + (operator in RELATIONS))
        return left + sign + _within(rest[0], binding + 1), binding
    match operator:
        case "if":
            return f"{_within(rest[0], 1)} if {_within(first, 1)} else {spelled(rest[1])}", _IF
        case "not":
            return f"not {_within(first, 3)}", 3
        case "neg":
            return f"-{_within(first, _SIGNED)}", _SIGNED
        case "**":
            return f"{_within(first, _ATOM)}**{_within(rest[0], _ATOM)}", _ATOM - 1
    listed = [spelled(argument) for argument in (first, *rest)]
    if operator in SELECTORS:
        pairs = zip(listed[::2], listed[1::2], strict=True)
        listed = [f"{option[1:-1]}={value}" for option, value in pairs]
    return f"{operator}({', '.join(listed)})", _ATOM
