"""A formula as plain text that reads back as the same formula."""

from solver.expressions.tree import Apply, Derivative, Equation, Expr, Name, Number
from solver.locales import decimal_mark
from solver.notation import Symbol, unit_text

_SUM, _SIGNED, _PRODUCT, _POWER, _ATOM = range(5)
_SPELLINGS = {"log": "ln", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}


def to_text(tree: Expr | Equation, locale: str) -> str:
    mark = decimal_mark(locale)
    if isinstance(tree, Equation):
        return f"{_text(tree.left, mark)} = {_text(tree.right, mark)}"
    return _text(tree, mark)


def _text(expr: Expr, mark: str, context: int = _SUM) -> str:
    text, binding = _piece(expr, mark)
    return text if binding >= context else f"({text})"


def _piece(expr: Expr, mark: str) -> tuple[str, int]:
    match expr:
        case Name(name):
            return str(Symbol.of(name)), _ATOM
        case Number(value, unit):
            mantissa, _, exponent = f"{value:.15g}".replace(".", mark).partition("e")
            text = mantissa + (f"·10^{int(exponent)}" if exponent else "") + unit_text(unit)
            return text, _PRODUCT if exponent or unit.powers else _ATOM
        case Derivative(function, _, order):
            return str(Symbol.of(function)) + "'" * order, _ATOM
        case Apply("neg", (operand,)):
            return "-" + _text(operand, mark, _PRODUCT), _SIGNED
        case Apply("+" | "-" as sign, (left, right)):
            return f"{_text(left, mark)} {sign} {_text(right, mark, _PRODUCT)}", _SUM
        case Apply("*", (left, right)):
            return f"{_text(left, mark, _PRODUCT)}·{_text(right, mark, _PRODUCT)}", _PRODUCT
        case Apply("/", (left, right)):
            return f"{_text(left, mark, _PRODUCT)}/{_text(right, mark, _POWER)}", _PRODUCT
        case Apply("**", (base, exponent)):
            return f"{_text(base, mark, _ATOM)}^{_text(exponent, mark, _ATOM)}", _POWER
        case Apply(function, arguments):
            listed = "; ".join(_text(argument, mark) for argument in arguments)
            return f"{_SPELLINGS.get(function, function)}({listed})", _ATOM
    raise TypeError(f"{expr} is never part of an answer")
