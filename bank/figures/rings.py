"""The concentric rings that make up round sections, and the radii at which they are drawn."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from bank.figures.drafting.lettering import Caption
from bank.figures.scene import Scene
from bank.figures.terms import Sum
from solver.expressions.tree import Expr
from solver.structures.members import Circular, Material
from solver.structures.spec import Structure


@dataclass(frozen=True)
class Ring:
    name: str
    """Of its member or layer."""
    shape: Circular
    modulus: Expr | None
    outer: float
    inner: float
    """Diameters in metres. A section that is not round has a like size."""


def rings_of(scene: Scene, structure: Structure, member: str) -> list[Ring]:
    """From the outside in. A rigid arm or a tie has none."""
    section = structure.section_of(member)
    if section is None:
        return []

    def ring(name: str, shape: Circular, material: Material) -> Ring:
        outer, inner = 0.05, 0.0
        if shape.round:
            outer = scene.value(shape.round)
        elif shape.tube:
            outer, inner = map(scene.value, shape.tube)
        elif shape.thin_tube:
            mean, wall = map(scene.value, shape.thin_tube)
            outer, inner = mean + wall, mean - wall
        elif section.rectangle:
            outer = scene.value(section.rectangle[1])
        elif (c := section.constants) and (inertia := c.J or c.I or c.Iz or c.Iy):
            outer = (10 * abs(scene.value(inertia))) ** 0.25
        sizes = (float(f"{abs(size):.9g}") for size in (outer, inner))
        return Ring(name, shape, material.G or material.E, *sizes)

    if section.layers:
        layers = (ring(name, layer, layer) for name, layer in section.layers.items())
        return sorted(layers, key=lambda layer: -layer.outer)
    return [ring(member, section, structure.members[member])]


def drawn_radii(rings: Iterable[Ring], largest: float, step: float) -> dict[float, float]:
    """A radius for each diameter: in the same order, and at least `step` apart to be told apart."""
    diameters = sorted({size for ring in rings for size in (ring.outer, ring.inner)} - {0.0})
    radii, radius = {0.0: 0.0}, 0.3 * largest
    for diameter in diameters:
        radii[diameter] = radius = max(largest * (diameter / diameters[-1]) ** 0.8, radius)
        radius += step
    return radii


def radius_in(diameter: Expr) -> Sum | None:
    """`r`, if a diameter is written `2*r`."""
    total = Sum.of(diameter)
    return total.times((), Fraction(1, 2)) if [c for _, c in total.terms] == [2] else None


def diameter_note(scene: Scene, diameter: Expr) -> Caption:
    caption = scene.formula(diameter)
    return "Ø\u202f" + caption if caption else caption
