"""How thick each member is drawn: the concentric rings of a round section, or else its depth."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from bank.figures.drafting.lettering import Caption
from bank.figures.scene import Scene
from bank.figures.terms import Sum
from solver.expressions.tree import Apply, Expr, Number
from solver.sections.spec import CIRCULAR, Circular, Section
from solver.structures.attachments import Pulley
from solver.structures.spec import Structure


@dataclass(frozen=True)
class Ring:
    name: str
    """Of its member or layer."""
    shape: Circular
    round: bool
    modulus: Expr | None
    outer: float
    inner: float
    """Diameters in metres. A section that is not round has a like size."""


Diameters = tuple[Expr | None, Expr | None]
"""Outside and inside. A size that the structure leaves out is None."""

# What stands for a diameter, from the best down: a factor, and the root that is taken.
_LIKE_SIZES = {
    "h": (1, 1),
    "J": (10, 4),
    "I": (20, 4),
    "Iz": (20, 4),
    "Iy": (20, 4),
    "A": (1.27, 2),
}
_LIKE_RIGIDITIES = {"EI": (1e-10, 4), "GJ": (1.3e-10, 4), "EA": (6e-12, 2)}


def diameters(structure: Structure, member: str) -> dict[str, Diameters]:
    """By the name of the member, or of each of its layers. A rigid arm or a tie has none."""
    if structure.members[member].rigid or structure.is_tie(member):
        return {}
    section = structure.section_of(member) or Section()
    if section.layers:
        return {name: _circular(layer) for name, layer in section.layers.items()}
    if section.given(*CIRCULAR):
        return {member: _circular(section)}
    depths = [*(section.rectangle or ())[1:], section.walled.h if section.walled else None]
    depths += [section.tabulated().get("h"), *(section.slit_tube or ())[:1]]
    like = [(getattr(section.constants, key, None), *how) for key, how in _LIKE_SIZES.items()]
    like += [(structure.rigidity_of(member, key), *how) for key, how in _LIKE_RIGIDITIES.items()]
    depths += [
        Apply("**", (Apply("*", (Number(factor), Apply("abs", (size,)))), Number(1 / root)))
        for size, factor, root in like
        if size
    ]
    return {member: (next(filter(None, depths), None), None)}


def _circular(shape: Circular) -> Diameters:
    if shape.thin_tube:
        return Apply("+", shape.thin_tube), Apply("-", shape.thin_tube)
    return shape.tube or (shape.round, None)


def _size(scene: Scene, size: Expr | None) -> float:
    return float(f"{abs(scene.value(size)):.9g}") if size else 0.0


def round_rings(
    scene: Scene, name: str, section: Section, modulus: Expr | None = None
) -> list[Ring]:
    """From the outside in; none if the section is not round."""
    shapes = [(key, layer, layer.G or layer.E) for key, layer in (section.layers or {}).items()]
    own: list[tuple[str, Circular, Expr | None]] = [(name, section, modulus)]
    rings = (
        Ring(key, shape, True, material, *(_size(scene, size) for size in _circular(shape)))
        for key, shape, material in shapes or own
        if shape.given(*CIRCULAR)
    )
    return sorted(rings, key=lambda ring: -ring.outer)


def outer_diameter(scene: Scene, section: Section | None) -> float:
    return max((ring.outer for ring in round_rings(scene, "", section or Section())), default=0)


def rings_of(scene: Scene, structure: Structure) -> dict[str, list[Ring]]:
    """For each member. One of no known size is as thick as the thickest."""
    sizes = {name: diameters(structure, name) for name in structure.members}
    known = [_size(scene, outer) for own in sizes.values() for outer, _ in own.values()]
    rings = {}
    for name, member in structure.members.items():
        section, modulus = structure.section_of(name) or Section(), member.G or member.E
        twists = structure.rigidity_of(name, "GJ") or (section.constants and section.constants.J)
        round_ = not structure.plane and (bool(twists) or not section.shape)
        rings[name] = round_rings(scene, name, section, modulus) or [
            Ring(name, Circular(), round_, modulus, _size(scene, outer) or max(known) or 1.0, 0.0)
            for outer, _ in sizes[name].values()
        ]
    return rings


def pulley_diameter(pulley: Pulley) -> Expr:
    return pulley.diameter or Apply("*", (Number(2.0), pulley.radius or Number(0.0)))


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
