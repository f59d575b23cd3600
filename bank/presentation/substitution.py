"""Puts a variant's values into formulas, in units that agree with each other."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from bank.variants.instance import Instance
from solver.dimensions import LENGTH, Dimension
from solver.expressions.evaluate import evaluate
from solver.expressions.tree import Apply, Equation, Expr, Name, Number, Result, names_in, walk
from solver.sections.profiles import profile
from solver.sections.study import DrawnProfile
from solver.unit_systems import consistent
from solver.units import Quantity, Unit, named_unit, si_unit

_ROUNDOFF = 1e-11
_INVERSE = ("asin", "acos", "atan", "atan2")
_LONG = 8
"""Symbols and numbers in a formula."""


class Substitution:
    def __init__(self, instance: Instance) -> None:
        self.instance, self.batch, self.scope = instance, instance.batch(), instance.template.scope
        self.zeros: set[str] = set()
        """Steps whose terms cancel, so that their value is round-off."""

    def quantity(self, node: Expr) -> Quantity | None:
        """Of a leaf that is a number, in its own unit."""
        instance = self.instance
        if isinstance(node, Number):
            return Quantity(node.value, node.unit) if node.unit.powers else None
        if isinstance(node, Result):
            name, kind = node.path[0], self.scope.kind(node)
            if isinstance(self.scope.studies.get(name), DrawnProfile):
                return profile(str(instance.value(name))).values[node.path[1]]
            found = self.batch.value(node)[0]
            return Quantity(found, si_unit(kind)) if isinstance(kind, Dimension) else None
        if not isinstance(node, Name):
            return None
        if node.name not in instance.parameters and not isinstance(
            instance.steps.get(node.name), float
        ):
            return None
        quantity = instance.quantity(node.name)
        return replace(quantity, magnitude=0.0) if node.name in self.zeros else quantity

    def converter(
        self, exprs: Sequence[Expr], found: Sequence[str] = ()
    ) -> Callable[[Quantity], Quantity]:
        """To the units that suit these formulas, which find these names."""
        sought: set[Expr] = set(map(Name, found))
        leaves = (n for expr in exprs for n in walk(expr) if n not in sought)
        units = [quantity.unit for leaf in leaves if (quantity := self.quantity(leaf))]
        results = [
            self.instance.template.units[n] for n in found if n in self.instance.template.units
        ]
        return consistent(units, results)

    def in_radians(self, name: str, expr: Expr) -> Quantity | None:
        """What a formula gives for an angle that is shown in degrees, unless it works in them."""
        angle, nodes = self.quantity(Name(name)), list(walk(expr))
        if not (angle and angle.magnitude and _in_degrees(angle)):
            return None
        inverse = any(isinstance(node, Apply) and node.operator in _INVERSE for node in nodes)
        if inverse or any((given := self.quantity(n)) and _in_degrees(given) for n in nodes):
            return None
        others = (named_unit(each) ** power for each, power in angle.unit.powers if each != "deg")
        unit = reduce(Unit.__mul__, others, named_unit("rad"))
        return Quantity(angle.si / unit.factor, unit)

    def literal(self, expr: Expr, convert: Callable[[Quantity], Quantity]) -> Expr:
        """With its own numbers converted. A count times a unit becomes one quantity."""
        match expr:
            case Apply("*", (Name() as count, Number(1, unit))) if (
                unit.powers and (times := self.quantity(count)) and not times.unit.powers
            ):
                return Number(float(f"{times.magnitude:.4g}"), unit)
            case Number(value, unit) if unit.powers:
                converted = convert(Quantity(value, unit))
                return (
                    Number(float(f"{converted.magnitude:.6g}"), converted.unit)
                    if converted.unit != unit
                    else expr
                )
            case Apply(_, arguments):
                return replace(expr, arguments=tuple(self.literal(a, convert) for a in arguments))
        return expr

    def with_lengths_added(self, expr: Expr, found: Sequence[str]) -> Expr:
        """In a long formula, a factor like (L - a) or (3 a) is put in as one length."""

        def added(node: Expr, factor: bool) -> Expr:
            if not isinstance(node, Apply):
                return node
            leaves = [leaf for leaf in walk(node) if not isinstance(leaf, Apply)]
            units = {q.unit for leaf in leaves if (q := self.quantity(leaf)) and q.unit.powers}
            if (
                factor
                and (node.operator in ("+", "-") or isinstance(node.arguments[0], Number))
                and len(units) == 1
                and names_in(node).isdisjoint(found)
                and all(n.operator in ("+", "-", "*") for n in walk(node) if isinstance(n, Apply))
                and self.scope.kind(node) == LENGTH
                and (size := self.value(node, {})) > 0
            ):
                (unit,) = units
                return Number(float(f"{size / unit.factor:.4g}"), unit)
            inside = node.operator in ("*", "/", "**")
            return replace(node, arguments=tuple(added(a, inside) for a in node.arguments))

        symbols = sum(not isinstance(node, Apply) for node in walk(expr))
        return added(expr, False) if symbols > _LONG else expr

    def without_idle_terms(self, expr: Expr) -> Expr:
        """A derived sum serves every variant, and some of its terms may be zero in this one."""
        if not (isinstance(expr, Apply) and expr.operator in ("+", "-")):
            return expr
        first, last = self.without_idle_terms(expr.arguments[0]), expr.arguments[1]
        if not self.value(last, {}):
            return first
        if len(_terms(first)) == 1 and not self.value(first, {}):
            return last if expr.operator == "+" else Apply("neg", (last,))
        return Apply(expr.operator, (first, last))

    def value(self, expr: Expr, assumed: Mapping[str, float]) -> float:
        def leaf(node: Expr) -> np.ndarray:
            if isinstance(node, Name) and node.name in (*assumed, *self.zeros):
                return np.array([assumed.get(node.name, 0.0)])
            return self.batch.value(node)

        return float(evaluate(expr, leaf).flat[0])

    def cancels(self, expr: Expr, assumed: Mapping[str, float]) -> bool:
        sizes = (abs(self.value(term, assumed)) for term in _terms(expr))
        return abs(self.value(expr, assumed)) <= _ROUNDOFF * sum(sizes)

    def collected(
        self, equation: Equation, unknowns: Sequence[str], convert: Callable[[Quantity], Quantity]
    ) -> Equation | None:
        """As `a x + b y = c` in numbers, if it is linear."""
        residual, kind = equation.residual, self.scope.kind(equation.residual)
        origin = dict.fromkeys(unknowns, 0.0)
        sizes = {name: abs(float(self.batch[name][0])) or 1.0 for name in unknowns}
        constant = self.value(residual, origin)
        rises = {
            name: self.value(residual, origin | {name: sizes[name]}) - constant for name in unknowns
        }
        far = self.value(residual, {name: -2 * size for name, size in sizes.items()})
        scale = abs(constant) + sum(map(abs, rises.values()))
        if not isinstance(kind, Dimension) or not math.isclose(
            far, constant - 2 * sum(rises.values()), abs_tol=1e-8 * scale
        ):
            return None

        def number(si: float, dimension: Dimension) -> Number:
            shown = convert(Quantity(si, si_unit(dimension)))
            return Number(float(f"{shown.magnitude:.4g}"), shown.unit)

        terms: list[tuple[bool, Expr]] = []
        for name, rise in rises.items():
            own = self.scope.kinds[name]
            if abs(rise) > _ROUNDOFF * scale and isinstance(own, Dimension):
                factor = number(abs(rise) / sizes[name], kind / own)
                terms.append(
                    (
                        rise > 0,
                        Name(name) if factor == Number(1) else Apply("*", (factor, Name(name))),
                    )
                )
        if not terms:
            return None
        (leading, first), *rest = terms
        left = reduce(
            lambda sum_, t: Apply("+" if t[0] == leading else "-", (sum_, t[1])), rest, first
        )
        right = 0.0 if self.cancels(residual, origin) else -constant if leading else constant
        return Equation(left, number(right, kind) if right else Number(0))


def _in_degrees(quantity: Quantity) -> bool:
    return ("deg", 1) in quantity.unit.powers


def _terms(expr: Expr) -> list[Expr]:
    if isinstance(expr, Apply) and expr.operator in ("+", "-", "neg"):
        return [term for argument in expr.arguments for term in _terms(argument)]
    return [expr]


def term_count(equation: Equation) -> int:
    return sum(term != Number(0) for term in _terms(equation.residual))
