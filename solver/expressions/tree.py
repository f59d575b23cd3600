"""The nodes of an expression."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from solver.units import ONE, Unit


@dataclass(frozen=True, slots=True)
class Number:
    """`2.5`, or with a unit `1[cm]`."""

    value: float
    unit: Unit = ONE


@dataclass(frozen=True, slots=True)
class Name:
    """A parameter, step or symbol. `pi` is the constant."""

    name: str


@dataclass(frozen=True, slots=True)
class Option:
    """`"closed"`: the id of an option of a choice."""

    id: str


@dataclass(frozen=True, slots=True)
class Apply:
    """An operator (`+ - * / ** neg < <= > >= == != and or not if`) or a function.

    The arguments of `if` are the condition and the two values. Those of `largest` and `smallest`
    alternate between an `Option` and its value.
    """

    operator: str
    arguments: tuple["Expr", ...]


@dataclass(frozen=True, slots=True)
class Derivative:
    """`diff(y, x, 4)`."""

    function: str
    variable: str
    order: int


@dataclass(frozen=True, slots=True)
class Result:
    """`AB.M(L/2)` or `section.Iz`: something read from a structure, section, state or profile."""

    path: tuple[str, ...]
    arguments: tuple["Expr", ...] = ()


Expr = Number | Name | Option | Apply | Derivative | Result

PI = Name("pi")


@dataclass(frozen=True, slots=True)
class Equation:
    left: Expr
    right: Expr

    @property
    def residual(self) -> Expr:
        return Apply("-", (self.left, self.right))


def walk(expr: Expr) -> Iterator[Expr]:
    """Each node before its arguments, from left to right."""
    waiting = [expr]
    while waiting:
        yield (node := waiting.pop())
        if isinstance(node, (Apply, Result)):
            waiting += node.arguments[::-1]


def leaves(expr: Expr) -> list[Expr]:
    """What the operators and functions are applied to, in no particular order."""
    found, nodes = list[Expr](), [expr]
    for node in nodes:
        if isinstance(node, Apply):
            nodes += node.arguments
        else:
            found.append(node)
    return found


def names_in(*exprs: Expr) -> frozenset[str]:
    return frozenset(
        node.name for expr in exprs for node in walk(expr) if isinstance(node, Name) and node != PI
    )


def reads_structure(*exprs: Expr) -> bool:
    return any(isinstance(node, Result) for expr in exprs for node in walk(expr))


def substitute(expr: Expr, replacements: Mapping[str, Expr]) -> Expr:
    if isinstance(expr, Apply | Result):
        return replace(expr, arguments=tuple(substitute(a, replacements) for a in expr.arguments))
    return replacements.get(expr.name, expr) if isinstance(expr, Name) else expr
