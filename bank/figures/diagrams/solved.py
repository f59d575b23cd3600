"""One load case of a variant, solved, and the scale on which its results can honestly be read."""

from dataclasses import dataclass

import numpy as np

from bank.figures.drafting.lettering import Caption
from bank.figures.scene import Scene
from solver.dimensions import FORCE, LENGTH, MOMENT, NUMBER, STRESS, Dimension
from solver.expressions.evaluate import evaluate
from solver.expressions.functions import Array
from solver.expressions.tree import Derivative, Name, Number, Result
from solver.notation import number_text, unit_text
from solver.structures.analysis import Analysis
from solver.structures.spec import Structure
from solver.units import parse_unit, si_unit

STATIONS = np.linspace(0, 1, 201)

_NUDGE = 1.37
# From the smallest up.
_UNITS = {
    MOMENT: ("N*m", "kN*m"),
    FORCE: ("N", "kN"),
    STRESS: ("kPa", "MPa"),
    LENGTH: ("mm",),
    NUMBER: ("rad",),
}


def solve(scene: Scene, structure: Structure) -> Analysis:
    """The variant comes first, and then once more for each nominal value, with that one changed."""
    nudges = dict(
        zip(structure.let, 1 + (_NUDGE - 1) * np.eye(len(structure.let) + 1)[1:], strict=True)
    )
    nominal: dict[str, Array] = {}

    def lookup(node: Name | Derivative | Result) -> Array:
        if not isinstance(node, Name) or node.name not in nudges:
            return np.asarray(scene.value(node))
        if node.name not in nominal:
            nominal[node.name] = evaluate(structure.let[node.name], lookup) * nudges[node.name]
        return nominal[node.name]

    return Analysis(structure, lambda expr: evaluate(expr, lookup) * np.ones(len(nudges) + 1))


@dataclass(frozen=True)
class Scale:
    """Values are written as multiples of `size`; not at all if it is zero."""

    locale: str
    size: float = 0.0
    unit: str = ""
    per: Caption | None = None

    def number(self, value: float) -> str:
        return number_text(value / self.size, self.locale) if self.size else ""

    def heading(self, symbol: Caption) -> Caption:
        """`M (kN·m)`, `T/M0` or `M/P (m)`."""
        return symbol + ("/" + self.per if self.per else "") + f" ({self.unit})" * bool(self.unit)

    def quantity(self, value: float) -> str:
        multiple = f"× {self.per}" if self.per else ""
        return " ".join(filter(None, (self.number(value), self.unit, multiple)))


@dataclass(frozen=True)
class Solved:
    scene: Scene
    analysis: Analysis
    case: str | None
    case_name: str

    @property
    def structure(self) -> Structure:
        return self.analysis.structure

    def read(self, *path: str) -> Array:
        return self.analysis.read(Result((self.case, *path) if self.case else path))

    def title(self, message: str, **parts: object) -> str:
        title = self.scene.say(message, **parts)
        return f"{title} ({self.case_name})" if self.case_name else title

    def span(self, member: str) -> str:
        own = self.structure.members[member]
        ends = "–".join(str(self.scene.label(node)) or node for node in (own.start, own.end))
        label = self.scene.label(member, Caption())
        return f"{ends} ({label})" if label else ends

    def scale(self, values: Array, dimension: Dimension) -> Scale:
        """For values with the batch of `solve` as their first axis."""
        scene, wanted = self.scene, self.scene.figure.diagrams.values
        peak = float(np.abs(values[0]).max())

        def like(found: Array, expected: Array) -> bool:
            return bool(np.allclose(found, expected, rtol=0, atol=1e-6 * peak))

        nudged = zip(self.structure.let, values[1:], strict=True)
        resting = {name: found for name, found in nudged if not like(found, values[0])}
        if wanted or (wanted is None and not resting):
            usual = [parse_unit(text) for text in _UNITS[dimension]]
            fitting = [unit for unit in usual if unit.factor <= peak] or usual[:1]
            own = (unit for unit in scene.figure.diagrams.units if unit.dimension == dimension)
            unit = next(own, fitting[-1])
            return Scale(scene.locale, unit.factor, unit_text(unit))
        if wanted is None and len(resting) == 1:
            [(name, found)] = resting.items()
            nominal = self.structure.let[name]
            if isinstance(nominal, Number) and like(found, _NUDGE * values[0]):
                ratio = unit_text(si_unit(dimension / nominal.unit.dimension))
                return Scale(scene.locale, scene.value(nominal), ratio, scene.wording(name))
        return Scale(scene.locale)
