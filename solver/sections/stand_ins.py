"""Values for the moduli and section constants that a description leaves out."""

from collections.abc import Callable, Collection, Iterable

import numpy as np

from solver.dimensions import STRESS
from solver.expressions.tree import Expr
from solver.mechanics.model import Array
from solver.mechanics.numerics import generic
from solver.sections.spec import ZERO, Constants, Material, Section
from solver.spec import Input

_TYPICAL_RATIOS = {"E": 2.5, "G": 1.0}
_TYPICAL_MODULUS = 80e9
_TYPICAL_INERTIA = 1e-6


def typical_modulus(inputs: Iterable[Input], value: Callable[[Expr], Array]) -> Array:
    given = (value(item.expr) for item in inputs if item.dimension == STRESS)
    return next(given, value(ZERO) + _TYPICAL_MODULUS)


class StandIns:
    """`unknowns` names what was left out.

    Those in `varied` get a different value, which shows whether a result depends on them. They are
    in proportion to what is given, lest that pass for round-off.
    """

    def __init__(
        self, value: Callable[[Expr], Array], varied: Collection[str], modulus: Array
    ) -> None:
        self.value, self.varied, self.modulus = value, varied, modulus
        self.unknowns: dict[object, str] = {}

    def factor(self, identity: object, description: str) -> float:
        """Those who give the same identity share one unknown."""
        if self.unknowns.setdefault(identity, description) not in self.varied:
            return 1.0
        index = list(self.unknowns).index(identity)
        return float(generic(index + 1)[-1] ** 3 / 10)

    def moduli(self, name: str, *owners: Material) -> Array:
        """(2, n): E and G, from the two nearest constants."""
        given: dict[str, Expr] = {}
        for owner in owners:
            for key in owner.given("E", "G", "nu"):
                if len(given) < 2:
                    given.setdefault(key, getattr(owner, key))
        known = {key: self.value(expr) for key, expr in given.items()}
        for key, ratio in _TYPICAL_RATIOS.items():
            if len(known) < 2 and key not in known:
                factor = self.factor((key, *given.items()), f"{key} for {name}")
                known[key] = self.modulus * ratio * factor
        E = known["E"] if "E" in known else 2 * known["G"] * (1 + known["nu"])
        G = known["G"] if "G" in known else E / (2 * (1 + known["nu"]))
        return np.array([E, G])

    def constant(self, name: str, section: Section, key: str, typical: Array) -> Array:
        """Members that share a section share what it leaves out."""
        return typical * self.factor((key, id(section)), f"{key} for {name}")

    def constants(self, name: str, section: Section, length: Array) -> Array:
        """(4, n): A, J, Iy and Iz."""
        given = section.constants or Constants()
        exprs = {"A": given.A, "J": given.J, "Iy": given.Iy or given.I, "Iz": given.Iz or given.I}
        area = self.value(given.A) if given.A else None
        inertia = self.value(ZERO) + _TYPICAL_INERTIA if area is None else area * length**2 / 100
        inertia = next((self.value(e) for key, e in exprs.items() if e and key != "A"), inertia)
        typical = dict.fromkeys(exprs, inertia) | {"A": 100 * inertia / length**2}
        return np.array(
            [
                self.value(expr) if expr else self.constant(name, section, key, typical[key])
                for key, expr in exprs.items()
            ]
        )
