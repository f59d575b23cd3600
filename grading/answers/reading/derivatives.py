"""The notations for a derivative."""

import re
from collections.abc import Callable, Mapping

from grading.answers.reading.errors import Unreadable
from grading.answers.reading.tokens import Token
from solver.expressions.tree import Apply, Derivative, Expr, Name, walk

MAX_ORDER = 9
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4, "iiii": 4, "v": 5, "vi": 6}
_NUMERAL = "(?i:iv|vi|v|i{1,4})"
_ORDER = r"(?: *(?:\^|\*\*) *)?([1-9]|\{[1-9]\}|\([1-9]\))?"


def count_primes(primes: str) -> int:
    return primes.count("'") + 2 * primes.count('"')


def notations(
    function: str, variable: str, y: str, x: str
) -> list[tuple[re.Pattern[str], Callable[[re.Match[str]], Token]]]:
    """Patterns with the token that each makes. `y` and `x` match the names' spellings."""
    of_x = rf"(?: ?\( *{x} *\))?"

    def derivative(match: re.Match[str], order: int) -> Token:
        if order > MAX_ORDER:
            raise Unreadable("malformed_derivative", *match.span())
        return Token("atom", *match.span(), Derivative(function, variable, order))

    def lagrange(match: re.Match[str]) -> Token:
        if match[1] == "2" and "{" not in match[0]:
            readings = f"{function}''", f"{function}^2"
            raise Unreadable("ambiguous_formula", *match.span(), *readings)
        return derivative(match, int(match[1] or match[2]))

    def leibniz(match: re.Match[str]) -> Token:
        above, operand, below = match.groups()
        order, other = (int((digits or "1").strip("{}()")) for digits in (above, below))
        if order != other:
            raise Unreadable("malformed_derivative", *match.span())
        return derivative(match, order) if operand else Token("d/dx", *match.span(), order)

    def call(match: re.Match[str]) -> Token:
        return derivative(match, int(match[2] or match[3] or len(re.findall(x, match[1]))))

    top, bottom = rf"d{_ORDER} *({y}{of_x})? *", rf" *d *{x}{_ORDER}"
    roman = rf"{y}(?:\^(?:\{{\(({_NUMERAL})\)\}}|[{{(]({_NUMERAL})[}})]|({_NUMERAL}))|(IV|iv))"
    entries: dict[str, Callable[[re.Match[str]], Token]] = {
        rf"""{y}{of_x}((?: ?['"])+){of_x}""": lambda m: derivative(m, count_primes(m[1])),
        roman + of_x: lambda m: derivative(m, _ROMAN[m[m.lastindex or 0].lower()]),
        rf"{y}\^(?:\(([2-9])\)|\{{\(([1-9])\)\}}){of_x}": lagrange,
        rf"{y}_(?:\{{,?((?:{x})+)\}}|((?:{x})+))": lambda m: derivative(
            m, len(re.findall(x, m[1] or m[2]))
        ),
        rf"{top}/{bottom}": leibniz,
        rf"{top}/ *\({bottom} *\)": leibniz,
        rf"\( *{top}\) */ *\({bottom} *\)": leibniz,
        rf"\( *{top}\) */{bottom}": leibniz,
        rf"\\frac *\{{ *{top}\}} *\{{{bottom} *\}}": leibniz,
        rf"(?:diff|Derivative)\( *{y}{of_x} *"
        rf"(?:((?:[,;] *{x} *)+)(?:[,;] *([1-9]) *)?|, *\({x}, *([1-9])\))\)": call,
    }
    return [(re.compile(pattern), make) for pattern, make in entries.items()]


def differentiate(expr: Expr, order: int, functions: Mapping[str, str]) -> Expr | None:
    """Enough for (EIy'')'': what is linear in the unknown, with constant coefficients."""

    def constant(part: Expr) -> bool:
        varying = {Name(name) for pair in functions.items() for name in pair}
        return not any(
            isinstance(n, Derivative) or (isinstance(n, Name) and n in varying) for n in walk(part)
        )

    def visit(node: Expr) -> Expr:
        match node:
            case Name(name) if name in functions:
                return Derivative(name, functions[name], order)
            case Derivative(function, variable, own) if own + order <= MAX_ORDER:
                return Derivative(function, variable, own + order)
            case Apply("+" | "-" | "neg" as operator, arguments):
                return Apply(operator, tuple(map(visit, arguments)))
            case Apply("*", (left, right)) if constant(left):
                return Apply("*", (left, visit(right)))
            case Apply("*" | "/" as operator, (left, right)) if constant(right):
                return Apply(operator, (visit(left), right))
        raise NotImplementedError

    try:
        return visit(expr) if len(set(functions.values())) == 1 else None
    except NotImplementedError:
        return None
