"""Typesets an expression, in symbols or with numbers put in."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum

from solver.expressions.functions import RELATIONS, SELECTORS
from solver.expressions.tree import (
    Apply,
    Derivative,
    Equation,
    Expr,
    Name,
    Number,
    Option,
    Result,
)
from solver.locales import decimal_mark, language_of
from solver.notation import Symbol, quantity_latex
from solver.units import Quantity

Leaf = Callable[[Name | Result], Symbol | Quantity | None]
"""What to show for a name: a symbol, a value, or with None its own spelling."""


class _Binding(IntEnum):
    RELATION = 0
    SUM = 1
    SIGNED = 2
    PRODUCT = 3
    FRACTION = 4
    ATOM = 5


@dataclass(frozen=True)
class _Piece:
    latex: str
    binding: _Binding = _Binding.ATOM
    numeric: bool = False
    """Ends in a value with a unit, which must not run into the next factor."""

    def within(self, binding: _Binding) -> str:
        return self.latex if self.binding >= binding else rf"\left({self.latex}\right)"


_SIGNS = {"==": "=", "!=": r"\neq", "<=": r"\leq", ">=": r"\geq", "<": "<", ">": ">"}
_FENCES = {
    "sqrt": (r"\sqrt{", "}"),
    "cbrt": (r"\sqrt[3]{", "}"),
    "abs": (r"\left|", r"\right|"),
    "ceil": (r"\left\lceil ", r"\right\rceil"),
    "floor": (r"\left\lfloor ", r"\right\rfloor"),
}
_WORDS = {
    "en": {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "log": "ln"},
    "es": {
        "sin": "sen", "asin": "arcsen", "acos": "arccos", "atan": "arctan", "log": "ln",
        "sinh": "senh", "min": "mín", "max": "máx", "and": "y", "or": "o", "not": "no", "if": "si",
        "round": "redondeo", "largest": "mayor", "smallest": "menor", "else": "si no",
    },
}  # fmt: skip
_TRIGONOMETRIC = ("sin", "cos", "tan")


def to_latex(
    expr: Expr | Equation, locale: str = "en", leaf: Leaf | None = None, figures: int = 4
) -> str:
    return "".join(latex_pieces(expr, locale, leaf, figures)).replace("{}", " ")


def latex_pieces(
    expr: Expr | Equation, locale: str = "en", leaf: Leaf | None = None, figures: int = 4
) -> list[str]:
    """The same, cut where a narrow page may break the line: before `=` and between terms."""
    printer = _Printer(locale, leaf or (lambda _: None), figures)
    if not isinstance(expr, Equation):
        return printer.terms(expr)
    first, *rest = printer.terms(expr.right)
    return [*printer.terms(expr.left), f"{{}}= {first}", *rest]


@dataclass(frozen=True)
class _Printer:
    locale: str
    leaf: Leaf
    figures: int

    def visit(self, expr: Expr) -> _Piece:
        match expr:
            case Number(value, unit):
                return self.quantity(Quantity(value, unit), 12)
            case Option(option):
                return _Piece(_text(option))
            case Derivative(function, variable, order):
                power = f"^{{{order}}}" if order > 1 else ""
                top, bottom = Symbol.of(function).latex(), Symbol.of(variable).latex()
                latex = rf"\frac{{\mathrm{{d}}{power} {top}}}{{\mathrm{{d}} {bottom}{power}}}"
                return _Piece(latex, _Binding.FRACTION)
            case Apply():
                return self.applied(expr)
            case Name("pi"):
                return _Piece(r"\pi")
        shown = self.leaf(expr)
        if isinstance(shown, Quantity):
            return self.quantity(shown, self.figures)
        if shown or isinstance(expr, Name):
            return _Piece((shown or Symbol.of(expr.name)).latex())  # type: ignore[union-attr]
        symbol = Symbol.of("_".join(reversed(expr.path))).latex()
        return _Piece(symbol + (self.listed(expr.arguments) if expr.arguments else ""))

    def terms(self, expr: Expr) -> list[str]:
        if isinstance(expr, Apply) and expr.operator in ("max", "min") and expr.arguments[3:]:
            first, *middle, last = (self.visit(argument).latex for argument in expr.arguments)
            opening = f"{_text(self.word(expr.operator))}({first}"
            return [*(piece + self.comma for piece in (opening, *middle)), last + ")"]
        if not (isinstance(expr, Apply) and expr.operator in ("+", "-")):
            return [self.visit(expr).latex]
        left, right = expr.arguments
        last = _arithmetic(expr.operator, _Piece("{}"), self.visit(right)).latex
        return [*self.terms(left), last.replace(" ", "", 1)]

    def quantity(self, quantity: Quantity, figures: int) -> _Piece:
        latex = quantity_latex(quantity, self.locale, figures)
        plain = not quantity.unit.powers and "times" not in latex
        binding = _Binding.ATOM if plain else _Binding.PRODUCT
        return _Piece(latex, _Binding.SIGNED if quantity.magnitude < 0 else binding, not plain)

    def word(self, word: str) -> str:
        return _WORDS[language_of(self.locale)].get(word, word)

    @property
    def comma(self) -> str:
        return r";\; " if decimal_mark(self.locale) == "," else r",\; "

    def listed(self, arguments: tuple[Expr, ...]) -> str:
        return rf"\left({self.comma.join(self.visit(a).latex for a in arguments)}\right)"

    def applied(self, expr: Apply) -> _Piece:
        operator = expr.operator
        if operator == "**":
            return self.power(*expr.arguments)
        if operator == "/" and (unsigned := _without_sign(expr.arguments[0])):
            return _arithmetic("neg", self.visit(Apply("/", (unsigned, expr.arguments[1]))))
        if operator == "hypot":
            squares = (self.power(argument, Number(2)).latex for argument in expr.arguments)
            return _Piece(rf"\sqrt{{{' + '.join(squares)}}}", _Binding.FRACTION)
        if operator in SELECTORS:
            return _Piece(_text(self.word(operator)) + self.listed(expr.arguments[1::2]))
        if operator in _TRIGONOMETRIC:
            return self.trigonometric(expr, "")
        if operator.isalnum() and operator not in (*_FENCES, "neg", "if", "and", "or", "not"):
            return _Piece(_text(self.word(operator)) + self.listed(expr.arguments))
        first, *rest = map(self.visit, expr.arguments)
        if operator in _FENCES:
            opening, closing = _FENCES[operator]
            binding = _Binding.FRACTION if closing == "}" else _Binding.ATOM
            return _Piece(opening + first.latex + closing, binding)
        if operator in RELATIONS:
            return _Piece(f"{first.latex} {_SIGNS[operator]} {rest[0].latex}", _Binding.RELATION)
        if operator in ("if", "and", "or", "not"):
            return _Piece(self.logic(operator, first, *rest), _Binding.RELATION)
        return _arithmetic(operator, first, *rest)

    def logic(self, operator: str, first: _Piece, *rest: _Piece) -> str:
        word = _text(self.word(operator))
        if operator == "not":
            return rf"{word}\;{first.within(_Binding.SUM)}"
        if operator == "if":
            then, otherwise = (piece.latex for piece in rest)
            rows = rf"{then} & {word}\; {first.latex} \\ {otherwise} & {_text(self.word('else'))}"
            return rf"\begin{{cases}} {rows} \end{{cases}}"
        return rf"{first.latex} \quad {word} \quad {rest[0].latex}"

    def power(self, base: Expr, exponent: Expr) -> _Piece:
        match exponent:
            case Apply("/", (Number(1), Number(root))) if root in (2, 3, 4):
                index = "" if root == 2 else f"[{root:.0f}]"
                return _Piece(rf"\sqrt{index}{{{self.visit(base).latex}}}", _Binding.FRACTION)
        raised = f"^{{{self.visit(exponent).latex}}}"
        if isinstance(base, Apply) and base.operator in _TRIGONOMETRIC and exponent == Number(2):
            return self.trigonometric(base, raised)
        return _Piece(self.visit(base).within(_Binding.ATOM) + raised, _Binding.FRACTION)

    def trigonometric(self, expr: Apply, raised: str) -> _Piece:
        angle = self.visit(expr.arguments[0]).within(_Binding.ATOM)
        space = "" if angle.startswith(r"\left(") else r"\,"
        name = _text(self.word(expr.operator))
        return _Piece(name + raised + space + angle, _Binding.FRACTION, numeric=bool(space))


def _without_sign(expr: Expr) -> Expr | None:
    """Of a product that starts with a minus, which stands better before its fraction."""
    match expr:
        case Apply("neg", (unsigned,)):
            return unsigned
        case Apply("*", (first, second)) if rest := _without_sign(first):
            return Apply("*", (rest, second))
    return None


def _arithmetic(operator: str, left: _Piece, right: _Piece | None = None) -> _Piece:
    if right is None:
        return _Piece("-" + left.within(_Binding.PRODUCT), _Binding.SIGNED, left.numeric)
    if operator == "/":
        return _Piece(rf"\frac{{{left.latex}}}{{{right.latex}}}", _Binding.FRACTION)
    if operator == "*":
        before, after = left.within(_Binding.SIGNED), right.within(_Binding.PRODUCT)
        needs_dot = left.numeric or after[0].isdigit() or after.startswith(r"\frac")
        binding = _Binding.SIGNED if left.binding == _Binding.SIGNED else _Binding.PRODUCT
        fenced = after.startswith(r"\left(") or before.endswith(r"\right)")  # brackets bring space
        joint = r" \cdot " if needs_dot else " " if fenced else r"\,"
        return _Piece(before + joint + after, binding, right.numeric)
    bare = operator == "+" and right.binding == _Binding.SUM and not right.latex.startswith("-")
    after = right.latex if bare else right.within(_Binding.PRODUCT)
    return _Piece(f"{left.within(_Binding.SUM)} {operator} {after}", _Binding.SUM)


def _text(word: str) -> str:
    return r"\text{" + word.replace("_", r"\_") + "}"
