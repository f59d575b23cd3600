"""One load case of a variant, solved."""

from dataclasses import dataclass, field

import numpy as np

from bank.figures.diagrams.scales import Scale, fitting_scale
from bank.figures.drafting.lettering import Caption
from bank.figures.places import line_of
from bank.figures.scene import Scene
from solver.dimensions import LENGTH, Dimension
from solver.expressions.evaluate import evaluate
from solver.expressions.functions import Array
from solver.expressions.tree import Derivative, Name, Number, Result
from solver.locales import gettext_noop
from solver.mechanics.model import Forces
from solver.notation import unit_text
from solver.structures.analysis import Analysis
from solver.structures.spec import Structure
from solver.units import si_unit

_NUDGE = 1.37
_STATIONS = 201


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
class Solved:
    scene: Scene
    analysis: Analysis
    case: str | None
    case_name: str
    _stations: dict[str, Array] = field(default_factory=dict, init=False, compare=False)
    _forces: dict[str, Forces] = field(default_factory=dict, init=False, compare=False)

    @property
    def structure(self) -> Structure:
        return self.analysis.structure

    def read(self, *path: str) -> Array:
        return self.analysis.read(Result((self.case, *path) if self.case else path))

    def stations(self, member: str) -> Array:
        """Fractions of its length, with both sides of every jump."""
        if self.structure.members[member].curved:  # it is loaded at its ends only
            return np.linspace(0, 1, _STATIONS)
        if member not in self._stations:
            self._stations[member] = self.analysis.member(member, self.case).stations(_STATIONS)
        return self._stations[member]

    def forces(self, member: str) -> Forces:
        """At its stations."""
        if member not in self._forces:
            state = self.analysis.member(member, self.case)
            self._forces[member] = state.forces(self.stations(member))
        return self._forces[member]

    def title(self, message: str, **parts: object) -> str:
        title = self.scene.say(message, **parts)
        falls = any(load.drop for load in self.structure.loads_of(self.case))
        peak = self.scene.say(gettext_noop("at the peak of the impact")) * falls
        notes = ", ".join(filter(None, (self.case_name, peak)))
        return f"{title} ({notes})" if notes else title

    def span(self, member: str, layer: str | None = None) -> str:
        """A member in words: its ends, and what tells it from another between the same two."""
        scene, structure = self.scene, self.structure
        ends = "–".join(str(scene.label(node)) or node for node in line_of(structure, member))
        label = scene.label(layer) if layer else scene.label(member, Caption())
        sections = {name: structure.section_of(name) for name in structure.members}
        hollow = {name for name, s in sections.items() if s and s.given("tube", "thin_tube")}
        if not label and 0 < len(hollow) < len(sections):
            label = Caption.upright(scene.say(gettext_noop("tube")) * (member in hollow))
        return f"{ends} ({label})" if label else ends

    def distance(self, member: str, fraction: float) -> str:
        """Like `2 m from A`; empty where lengths are nominal."""
        length = self.analysis.member(member, self.case).length
        scale, start = self.scale(length[:, None], LENGTH), self.structure.members[member].start
        if scale.per or not scale.size:
            return ""
        distance, node = scale.quantity(fraction * length[0]), self.scene.label(start) or start
        return self.scene.say(
            gettext_noop("%(distance)s from %(node)s"), distance=distance, node=node
        )

    def scale(self, values: Array, dimension: Dimension, peak: float = 0.0) -> Scale:
        """On which results can honestly be read. The batch of `solve` is their first axis.

        The unit suits `peak`, if that is larger than any of them.
        """
        scene, wanted = self.scene, self.scene.figure.diagrams.values
        own = float(np.abs(values[0]).max())

        def like(found: Array, expected: Array) -> bool:
            return bool(np.allclose(found, expected, rtol=0, atol=1e-6 * own))

        nudged = zip(self.structure.let, values[1:], strict=True)
        resting = {name: found for name, found in nudged if not like(found, values[0])}
        if wanted or (wanted is None and not resting):
            return fitting_scale(scene, dimension, max(own, peak))
        if wanted is None and len(resting) == 1:
            [(name, found)] = resting.items()
            nominal = self.structure.let[name]
            if isinstance(nominal, Number) and like(found, _NUDGE * values[0]):
                ratio = unit_text(si_unit(dimension / nominal.unit.dimension))
                return Scale(scene.locale, scene.value(nominal), ratio, scene.wording(name))
        return Scale(scene.locale)
