"""The one grammar of numbers, formulas and equations.

    equation = sum "=" sum
    sum      = term {("+" | "-") term}
    term     = [sign] factors {("*" | "/") [sign] factors}
    factors  = power {power}
    power    = operand ["^" [sign] power]
    operand  = number | symbol | "(" sum ")" | "|" sum "|" | fraction | root | function call

Where people disagree about how far a slash, root, power or function reaches, it refuses the text
and offers both readings. The reach of a slash it notes as a fork, for dimensions to decide.
"""

import math
import re
from collections.abc import Callable, Mapping
from typing import TypeVar

from grading.answers.reading import trees
from grading.answers.reading.cursor import Cursor
from grading.answers.reading.derivatives import differentiate
from grading.answers.reading.errors import MAX_NESTING, Unreadable
from grading.answers.reading.tokens import STARTS_OPERAND, Token
from grading.answers.reading.trees import TRIGONOMETRIC
from solver.expressions.tree import PI, Apply, Equation, Expr, Name, Number

_T = TypeVar("_T")
_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|"}
_MINUS_ONE = Apply("neg", (Number(1.0),))
_ANGLES = tuple(map(Name, ("alpha", "gamma", "theta", "phi", "psi")))
_POWER_OF_TEN = re.compile(r"10 *(?:\^|\*\*)")
_MAX_HEIGHT = 160  # what is done with a tree is recursive
_MAX_NODES = 200


class Parser(Cursor):
    def __init__(
        self,
        text: str,
        tokens: list[Token],
        functions: Mapping[str, str],
        choices: tuple[int, ...] = (),
    ) -> None:
        super().__init__(text, tokens, choices)
        self.functions = functions

    def expression(self) -> Expr:
        return self.side("end")

    def arithmetic(self) -> Expr:
        """Bare numbers have no dimensions to settle a fork."""
        expr = self.expression()
        if self.forks:
            raise self.forks[0].question()
        return expr

    def equation(self) -> Equation:
        if all(token.kind != "=" for token in self.tokens):
            raise Unreadable("equation_expected")
        left = self.side("=")
        self.take()
        return Equation(left, self.side("end"))

    def side(self, closer: str) -> Expr:
        expr = self.sum()
        if self.next.kind != closer:
            raise self.out_of_place()
        if self.index > _MAX_HEIGHT // 2 and trees.height(expr) > _MAX_HEIGHT:
            raise Unreadable("too_deep", limit=str(MAX_NESTING))
        return expr

    def sum(self) -> Expr:
        links = [("+", self.signed(self.term))]
        while self.next.kind in ("+", "-"):
            links.append((self.take().kind, self.signed(self.term)))
        return trees.chain(links) if len(links) > 1 else links[0][1]

    def signed(self, rule: Callable[[], Expr]) -> Expr:
        negative = False
        while self.next.kind in ("+", "-"):
            negative ^= self.take().kind == "-"
        return Apply("neg", (rule(),)) if negative else rule()

    def term(self) -> Expr:
        start = self.next.start
        links = [("*", self.factors())]
        while self.next.kind in ("*", "/"):
            if self.take().kind == "*":
                links.append(("*", self.signed(self.factors)))
            else:
                links += self.divisor(links[-1][1], start)
        return trees.chain(links) if len(links) > 1 else links[0][1]

    def divisor(self, dividend: Expr, start: int) -> list[tuple[str, Expr]]:
        above, opening = self.tokens[self.index - 2], self.next
        first = self.signed(self.power)
        if not self.continues():
            return [("/", first)]
        cut, spaced = self.last.end, self.spaced()
        if isinstance(dividend, Apply) and dividend.operator == "*":
            dividend = dividend.arguments[1]
        fraction = above.kind == opening.kind == "number" and trees.are_numbers(dividend, first)
        if fraction and (spaced or self.next.kind == "unit"):
            return [("/", first), ("*", self.factors())]
        # In M/(bh)k the brackets round bh serve no purpose unless the divisor ends there.
        closed = opening.kind == "(" and isinstance(first, Apply) and first.operator == "*"
        found, cuts = [first], {}
        while self.continues():
            apart = self.spaced() or self.next.kind == "(" or (closed and len(found) == 1)
            if apart and self.next.kind != "unit":
                cuts[self.last.end] = len(found)
            found.append(self.following(found[-1]))
        if fraction:
            raise self.ambiguous(above.start, opening.start, cut)
        counts = [*cuts.values(), len(found)]
        count = counts[self.fork(start, opening.start, list(cuts)) if cuts else 0]
        return [("/", trees.product(found[:count])), *(("*", rest) for rest in found[count:])]

    def factors(self) -> Expr:
        found = [self.power()]
        while self.continues():
            found.append(self.following(found[-1]))
        return trees.product(found) if len(found) > 1 else found[0]

    def following(self, previous: Expr) -> Expr:
        """The next factor of an implied product."""
        if self.next.kind == "number":
            apart = self.spaced() or self.text[self.last.end - 1] == "}"
            in_a_row = self.last.kind == "number" and trees.is_constant(previous)
            if not apart or (in_a_row and not _POWER_OF_TEN.match(self.text, self.next.start)):
                raise Unreadable("missing_operator", self.last.start, self.next.end)
        opening, after_number = self.next, self.spaced() and self.last.kind == "number"
        factor = self.power()
        if after_number and self.text[opening.start] == "(" and trees.are_numbers(previous, factor):
            raise Unreadable("several_answers", opening.start, self.last.end)  # 107 (108)
        return factor

    def power(self) -> Expr:
        opening = self.next
        base = self.operand()
        if self.next.kind == "angle":
            base = self.angle(base)
        elif self.next.kind == "primes":
            base = self.derivative(base, self.take().value, opening)
        if self.next.kind != "^":
            return base
        exponent = self.exponent()
        if opening.kind == "euler":
            return Apply("exp", (exponent,))
        return Apply("**", (base, exponent))

    def angle(self, size: Expr) -> Expr:
        before, sign = self.tokens[self.index - 2], self.take()
        if before.kind in ("/", "^") and sign.value.factor != 1:  # 60/2° is not 60/(2°)
            raise Unreadable("unexpected_text", sign.start, sign.end)
        if isinstance(size, Number):
            return Number(size.value, sign.value)
        return Apply("*", (size, Number(1.0, sign.value)))

    def exponent(self) -> Expr:
        euler = self.last.kind == "euler"
        caret, opening = self.take(), self.next
        exponent = self.nested(lambda: self.signed(self.power))
        last = self.last
        cut, bare = last.end, last.kind in ("number", "atom")
        if bare and self.next.kind == "atom" and not self.spaced():  # e^-kx
            if euler or last.kind == "atom":
                self.skip_word()
                raise self.ambiguous(caret.start, opening.start, cut)
        elif bare and self.over("number") and exponent == Number(1.0):  # x^1/3
            self.take(), self.take()
            raise self.ambiguous(caret.start, opening.start, cut)
        return exponent

    def operand(self) -> Expr:
        if self.next.kind not in STARTS_OPERAND and self.next.kind != "|":
            raise self.missing_operand()
        token = self.take()
        match token.kind:
            case "number":
                return Number(token.value.value)
            case "atom" | "unit":
                atom: Expr = token.value
                return atom
            case "euler":
                return Number(math.e)
            case "(":
                return self.enclosed(token, self.sum)
            case "|":
                return Apply("abs", (self.enclosed(token, self.sum),))
            case "frac":
                return Apply("/", (self.argument(), self.argument()))
            case "root":
                return self.root(token)
            case "d/dx":
                return self.derivative(self.argument(), token.value, token)
        return self.call(token)

    def argument(self) -> Expr:
        """Its brackets are one level of nesting, and so is their absence."""
        return self.operand() if self.next.kind == "(" else self.nested(self.operand)

    def enclosed(self, opening: Token, rule: Callable[[], _T]) -> _T:
        outer, self.within_bars = self.within_bars, opening.kind == "|"
        inner = self.nested(rule)
        self.within_bars = outer
        if self.next.kind not in (")", "|", "end", "="):
            raise self.out_of_place()
        if self.next.kind == "end" and self.next.start < self.next.end:
            raise Unreadable("misplaced_unit", self.next.start, self.next.end)
        if not self.text.startswith(_CLOSERS[self.text[opening.start]], self.next.start):
            raise Unreadable("unbalanced_brackets", opening.start, opening.end)
        self.take()
        return inner

    def skip_word(self) -> None:
        while self.next.kind == "atom" and not self.spaced():
            self.power()

    def root(self, sign: Token) -> Expr:
        opening = self.next
        radicand = self.argument()
        if opening.kind == "atom" and self.next.kind == "atom" and not self.spaced():  # √EI
            cut = self.last.end
            self.skip_word()
            raise self.ambiguous(sign.start, opening.start, cut)
        return trees.root(radicand, sign.value)

    def call(self, name: Token) -> Expr:
        function, exponent = name.value, None
        if self.next.kind == "^":
            self.take()
            exponent = self.signed(self.argument)
            if exponent == _MINUS_ONE and function in trees.INVERTIBLE:
                function, exponent = f"a{function}", None
        if self.next.kind == "(":
            arguments = self.enclosed(self.take(), self.arguments)
        else:
            arguments = [self.nested(lambda: self.bare_argument(name))]
        if len(arguments) not in trees.arity(function):
            raise Unreadable("wrong_arguments", name.start, self.last.end)
        if function in TRIGONOMETRIC:
            self.require_angle_unit(arguments[0])
        value = trees.call(function, arguments)
        if function in trees.REPEATING and trees.larger(value, _MAX_NODES):
            raise Unreadable("too_deep", name.start, self.last.end, limit=str(MAX_NESTING))
        return Apply("**", (value, exponent)) if exponent else value

    def arguments(self) -> list[Expr]:
        found = [self.sum()]
        while self.next.kind == ",":
            self.take()
            found.append(self.sum())
        return found

    def bare_argument(self, name: Token) -> Expr:
        """The 2α of sin 2α cos α."""
        start, found = self.next.start, [self.power()]
        while self.next.kind == "atom" and (trees.is_constant(found[-1]) or not self.spaced()):
            if found[-1] in _ANGLES:
                break
            found.append(self.power())
        cut, last = self.last.end, found[-1]
        if self.next.kind == "atom":  # cos β x, or cosαL
            self.power()
        elif self.over("number", "atom") and (PI in found or name.value not in TRIGONOMETRIC):
            # sin πx/L, arctan b/a
            self.take(), self.power()
        elif self.over("number") and len(found) == 1 and isinstance(last, Name):  # tan α/2
            self.take(), self.take()
        elif self.next.kind == "(" and isinstance(last, Number) and not last.unit.powers:
            raise Unreadable("wrong_arguments", name.start, self.next.end)  # sen2(α)
        elif (
            isinstance(last, Apply)
            and last.operator == "**"
            and isinstance(last.arguments[0], Name)
        ):  # sin α^2
            cut = self.latest("^").start
        else:
            return trees.product(found)
        raise self.ambiguous(name.start, start, max(cut, start))

    def require_angle_unit(self, angle: Expr) -> None:
        """Whoever types sin(30) may well have a calculator set to degrees."""
        if isinstance(angle, Number) and not angle.unit.powers and angle.value > math.tau:
            token = self.latest("number")
            digits = self.text[token.start : token.end]
            raise Unreadable(
                "ambiguous_angle", token.start, token.end, f"{digits}°", f"{digits} rad"
            )

    def derivative(self, expr: Expr, order: int, opening: Token) -> Expr:
        shallow = trees.height(expr) <= _MAX_HEIGHT
        if shallow and (found := differentiate(expr, order, self.functions)):
            return found
        raise Unreadable("malformed_derivative", opening.start, self.last.end)
