"""Solves a step's equations with sympy. The result is an expression tree again."""

import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import reduce
from typing import Any

import sympy

from solver.errors import TorsorError
from solver.expressions.tree import PI, Apply, Equation, Expr, Name, Number, names_in

TIME_LIMIT = 20  # seconds for one step

Root = dict[str, Expr]

_INVERTIBLE = {
    name: getattr(sympy, name)
    for name in ("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "exp", "log")
}
_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "neg": lambda a: -a,
}
_OF_UNKNOWNS = {
    **_INVERTIBLE,
    "**": lambda a, b: a**b,
    "sqrt": sympy.sqrt,
    "cbrt": sympy.cbrt,
    "hypot": lambda *sides: sympy.sqrt(sum(side**2 for side in sides)),
}


def real_roots(equations: Sequence[Equation], unknowns: Sequence[str]) -> list[Root]:
    """Every real solution that fixes all the unknowns."""
    bridge = _Bridge(frozenset(unknowns))
    with _time_limit():
        residuals = [bridge.to_sympy(equation.residual) for equation in equations]
        symbols = [bridge.to_sympy(Name(name)) for name in unknowns]
        try:
            solutions = sympy.solve(residuals, symbols, dict=True, simplify=False)
        except NotImplementedError:
            raise TorsorError("These equations have no closed solution. Simplify them.") from None
    return [
        {name: bridge.from_sympy(solution[s]) for name, s in zip(unknowns, symbols, strict=True)}
        for solution in solutions
        if len(solution) == len(symbols)
        and not any(
            value.has(sympy.I, sympy.zoo, sympy.nan, *symbols) for value in solution.values()
        )
    ]


class _Bridge:
    """Whatever holds no unknown and is not plain arithmetic crosses as an opaque symbol."""

    def __init__(self, unknowns: frozenset[str]) -> None:
        self.unknowns = unknowns
        self.symbols: dict[Expr, Any] = {}

    def to_sympy(self, expr: Expr) -> Any:
        if isinstance(expr, Number):
            return sympy.Rational(repr(expr.value * expr.unit.factor))
        if isinstance(expr, Apply) and expr.operator in _OPERATIONS:
            return _OPERATIONS[expr.operator](*map(self.to_sympy, expr.arguments))
        if isinstance(expr, Name) or not names_in(expr) & self.unknowns:
            return self.symbols.setdefault(expr, sympy.Symbol(f"x{len(self.symbols)}"))
        if not isinstance(expr, Apply) or expr.operator not in _OF_UNKNOWNS:
            raise TorsorError(
                "An unknown cannot stand inside abs, min, max, a rounding or a condition. "
                "Write the step with 'cases'."
            )
        return _OF_UNKNOWNS[expr.operator](*map(self.to_sympy, expr.arguments))

    def from_sympy(self, value: Any) -> Expr:
        if value.is_Symbol:
            return next(expr for expr, symbol in self.symbols.items() if symbol == value)
        if value == sympy.pi:
            return PI
        if value.is_Number or value.is_NumberSymbol:
            return Number(float(value))
        arguments = tuple(map(self.from_sympy, value.args))
        if value.is_Add or value.is_Mul:
            return reduce(lambda a, b: Apply("+" if value.is_Add else "*", (a, b)), arguments)
        if value.is_Pow or value.func.__name__ in _INVERTIBLE:
            return Apply("**" if value.is_Pow else value.func.__name__, arguments)
        raise TorsorError(f"The solution needs {value.func.__name__}. Simplify the equations.")


class _OutOfTime(BaseException):
    """Not an Exception, so that sympy's own handlers let it through."""


@contextmanager
def _time_limit() -> Iterator[None]:
    # Signals reach the main thread only, which is where workers and commands run.
    if threading.current_thread() is not threading.main_thread():
        yield
        return

    def interrupt(*_: object) -> None:
        raise _OutOfTime

    previous = signal.signal(signal.SIGALRM, interrupt)
    signal.setitimer(signal.ITIMER_REAL, TIME_LIMIT)
    try:
        yield
    except _OutOfTime:
        raise TorsorError(
            f"The equations were not solved within {TIME_LIMIT} seconds. Simplify them."
        ) from None
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
