"""Reads the expressions of templates: Python's syntax, with units in square brackets."""

import math
from functools import cache, lru_cache
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedInput, v_args

from solver.errors import TorsorError, suggest
from solver.expressions.functions import FUNCTIONS, SELECTORS
from solver.expressions.tree import Apply, Derivative, Equation, Expr, Name, Number, Option, Result
from solver.units import parse_unit

MAX_LENGTH = 4000
MAX_DEPTH = 80

_OTHER_NAMES = {
    "ln": "log", "sen": "sin", "tg": "tan", "arcsin": "asin", "arccos": "acos", "arctan": "atan",
}  # fmt: skip
_OTHER_SIGNS = {
    "·": "*", "×": "*", "−": "-", "–": "-", "÷": "/", "²": "**2", "³": "**3", "⁴": "**4",
    "°": "[deg]", "º": "[deg]", "π": "pi", "√": "sqrt(...)", "≤": "<=", "≥": ">=", "≠": "!=",
    "|": "abs(...)", "&": "and", "%": "[percent]",
}  # fmt: skip

_GRAMMAR = r"""
?start: test | test "=" test -> equation
?test: any | any "if" any "else" test -> conditional
?any: all | any "or" all -> either
?all: negation | all "and" negation -> both
?negation: comparison | "not" negation -> denied
?comparison: sum | sum (RELATION sum)+ -> chain
?sum: product | sum (PLUS | MINUS) product -> binary
?product: signed | product (TIMES | OVER) signed -> binary
?signed: power | MINUS signed -> unary | PLUS signed -> unary
?power: atom | atom ("**" | "^") signed -> raised
?atom: NUMBER [UNIT] -> number
    | NAME -> name
    | OPTION -> option
    | NAME "(" argument ("," argument)* ")" -> call
    | PATH ("(" test ("," test)* ")")? -> result
    | "(" test ")"
?argument: test | NAME "=" test -> named

RELATION: "<=" | ">=" | "==" | "!=" | "<" | ">"
PLUS: "+"
MINUS: "-"
TIMES: "*"
OVER: "/"
NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?/
UNIT: /\[[^\]]*\]/
PATH.2: /[A-Za-z][A-Za-z0-9_]*(\.[A-Za-z0-9_]+)+/
NAME: /[A-Za-z][A-Za-z0-9_]*/
OPTION: /"[\w .-]+"|'[\w .-]+'/
%ignore /\s+/
"""


@v_args(inline=True)
class _Builder(Transformer[Token, Expr]):
    def equation(self, left: Expr, right: Expr) -> Equation:
        return Equation(left, right)

    def conditional(self, then: Expr, condition: Expr, otherwise: Expr) -> Expr:
        return Apply("if", (condition, then, otherwise))

    def either(self, *arguments: Expr) -> Expr:
        return Apply("or", arguments)

    def both(self, *arguments: Expr) -> Expr:
        return Apply("and", arguments)

    def denied(self, argument: Expr) -> Expr:
        return Apply("not", (argument,))

    def chain(self, left: Expr, relation: Token, right: Expr, *rest: Any) -> Expr:
        link = Apply(str(relation), (left, right))
        if len(rest) > MAX_DEPTH:
            raise TorsorError("The chain of comparisons is too long. Split it.")
        return Apply("and", (link, self.chain(right, *rest))) if rest else link

    def binary(self, left: Expr, operator: Token, right: Expr) -> Expr:
        return Apply(str(operator), (left, right))

    def unary(self, sign: Token, argument: Expr) -> Expr:
        return Apply("neg", (argument,)) if sign == "-" else argument

    def raised(self, *arguments: Expr) -> Expr:
        return Apply("**", arguments)

    def number(self, digits: Token, unit: Token | None) -> Expr:
        if not math.isfinite(float(digits)):
            raise TorsorError(f"{digits:.40} is too large to be a number.")
        return Number(float(digits), parse_unit(unit[1:-1] if unit else ""))

    def name(self, name: Token) -> Expr:
        return Name(str(name))

    def option(self, quoted: Token) -> Expr:
        return Option(quoted[1:-1])

    def named(self, name: Token, value: Expr) -> tuple[Expr, Expr]:
        return Option(str(name)), value

    def result(self, path: Token, *arguments: Expr) -> Expr:
        return Result(tuple(path.split(".")), arguments)

    def call(self, name: Token, *arguments: Expr | tuple[Expr, Expr]) -> Expr:
        plain = tuple(argument for argument in arguments if not isinstance(argument, tuple))
        pairs = tuple(item for pair in arguments if isinstance(pair, tuple) for item in pair)
        if name in SELECTORS:
            if plain:
                raise TorsorError(f"Name each value by its option: {name}(A=sigma_A, B=sigma_B).")
            return Apply(str(name), pairs)
        if name == "diff":
            return _derivative(plain)
        if name in _OTHER_NAMES:
            raise TorsorError(f"Unknown function '{name}'. Write {_OTHER_NAMES[name]}(...).")
        if name not in FUNCTIONS:
            raise TorsorError(
                f"Unknown function '{name}'. If it is a product, write {name}*(...). "
                + suggest(name, [*FUNCTIONS, *SELECTORS])
            )
        wanted = FUNCTIONS[name].arguments
        if pairs or len(plain) not in wanted:
            count = wanted.start if len(wanted) == 1 else f"{wanted.start} or more"
            raise TorsorError(f"{name}() takes {count} unnamed argument(s).")
        if name in ("sin", "cos", "tan"):
            _refuse_bare_degrees(plain[0])
        return Apply(str(name), plain)


def _refuse_bare_degrees(angle: Expr) -> None:
    """The 30 of sin(30) or the 90 of cos(90 - alpha) would silently be radians."""
    terms = [angle]
    while terms:
        match terms.pop():
            case Number(size, unit) if not unit.powers and size > math.tau:
                raise TorsorError(
                    f"An angle with no unit is in radians. Write {size:g}[deg], or {size:g}[rad]."
                )
            case Apply("+" | "-" | "neg", inner):
                terms += inner


def _derivative(arguments: tuple[Expr, ...]) -> Derivative:
    match arguments:
        case Name(function), Name(variable):
            return Derivative(function, variable, 1)
        case Name(function), Name(variable), Number(order) if order in range(1, 10):
            return Derivative(function, variable, int(order))
    raise TorsorError("Write a derivative as diff(y, x, 4).")


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", lexer="basic", transformer=_Builder())


@lru_cache(maxsize=4096)
def _parse(text: str) -> Expr | Equation:
    if len(text) > MAX_LENGTH:
        raise TorsorError(f"An expression may have {MAX_LENGTH} characters. Split it into steps.")
    try:
        parsed: Expr | Equation = _parser().parse(text)  # type: ignore[assignment]
    except UnexpectedInput as error:
        raise TorsorError(f"Cannot read '{text:.120}': {_explain(error, text)}") from None
    level = [parsed.residual if isinstance(parsed, Equation) else parsed]
    for _ in range(MAX_DEPTH):
        level = [a for node in level if isinstance(node, Apply | Result) for a in node.arguments]
    if level:
        raise TorsorError(f"An expression may be {MAX_DEPTH} levels deep. Split it into steps.")
    return parsed


def _explain(error: UnexpectedInput, text: str) -> str:
    if isinstance(error, UnexpectedCharacters):
        plain = _OTHER_SIGNS.get(error.char)
        mend = f"Write {plain} instead." if plain else "Spell names in ASCII, like sigma_max."
        return f"'{error.char}' has no meaning here. {mend}"
    if text.count("(") != text.count(")"):
        return "its brackets do not match. Inside { } or [ ], quote an expression that has a comma."
    token: Token = error.token  # type: ignore[attr-defined]
    if token.type == "$END":
        return "it ends too soon."
    if token.type in ("NAME", "NUMBER", "LPAR", "PATH"):
        return f"an operator is missing before '{token}'. Write products with *, units as 5[cm]."
    if token == ",":
        return "',' is out of place. Write decimals with a point."
    if token == "=":
        return "'=' is out of place. To compare, use ==."
    return f"'{token}' is out of place."


def parse_expression(text: str) -> Expr:
    parsed = _parse(text)
    if isinstance(parsed, Equation):
        raise TorsorError(f"'{text:.120}' must be an expression with no '='. To compare, use ==.")
    return parsed


def parse_equation(text: str) -> Equation:
    parsed = _parse(text)
    if not isinstance(parsed, Equation):
        raise TorsorError(f"'{text:.120}' needs two sides joined by a single '='.")
    return parsed
