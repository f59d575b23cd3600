"""A formula as plain text that reads back as the same formula."""

from functools import lru_cache

from solver.expressions.tree import Apply, Derivative, Equation, Expr, Name, Number
from solver.locales import decimal_mark
from solver.notation import Symbol, unit_text

_SUM, _SIGNED, _PRODUCT, _POWER, _ATOM = range(5)
# Its sign, how tightly it binds, and how tightly each operand must, to go without brackets.
_INFIX = {
    "+": (" + ", _SUM, _SUM, _PRODUCT),
    "-": (" - ", _SUM, _SUM, _PRODUCT),
    "*": ("·", _PRODUCT, _PRODUCT, _PRODUCT),
    "/": ("/", _PRODUCT, _PRODUCT, _POWER),
    "**": ("^", _POWER, _ATOM, _ATOM),
}
_SPELLINGS = {"log": "ln", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}


def to_text(tree: Expr | Equation, locale: str) -> str:
    mark = decimal_mark(locale)
    if isinstance(tree, Equation):
        return f"{_text(tree.left, mark)} = {_text(tree.right, mark)}"
    return _text(tree, mark)


def _text(expr: Expr, mark: str, context: int = _SUM) -> str:
    if isinstance(expr, Name):
        return _symbol(expr.name)
    if isinstance(expr, Apply):
        text, binding = _applied(expr.operator, expr.arguments, mark)
    elif isinstance(expr, Number):
        text, binding = _number(expr, mark)
    elif isinstance(expr, Derivative):
        return _symbol(expr.function) + "'" * expr.order
    else:
        raise TypeError(f"{expr} is never part of an answer")
    return text if binding >= context else f"({text})"


@lru_cache(maxsize=4096)
def _symbol(name: str) -> str:
    return str(Symbol.of(name))


def _number(number: Number, mark: str) -> tuple[str, int]:
    text, _, exponent = f"{number.value:.15g}".replace(".", mark).partition("e")
    if not exponent and not number.unit.powers:
        return text, _ATOM
    return text + (f"·10^{int(exponent)}" if exponent else "") + unit_text(number.unit), _PRODUCT


def _applied(operator: str, arguments: tuple[Expr, ...], mark: str) -> tuple[str, int]:
    if operator in _INFIX:
        sign, binding, left, right = _INFIX[operator]
        return _text(arguments[0], mark, left) + sign + _text(arguments[1], mark, right), binding
    if operator == "neg":
        return "-" + _text(arguments[0], mark, _PRODUCT), _SIGNED
    listed = "; ".join([_text(argument, mark) for argument in arguments])
    return f"{_SPELLINGS.get(operator, operator)}({listed})", _ATOM
