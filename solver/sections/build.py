"""Builds a cross-section from its description and the values of its expressions."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from solver.errors import TorsorError
from solver.expressions.tree import Expr
from solver.mechanics.model import Array
from solver.mechanics.numerics import TIE, snap
from solver.mechanics.sections import Annulus, Rectangle, Shape, SlitTube, ThinTube
from solver.sections.cross_section import CrossSection
from solver.sections.geometry import Piece, Placing
from solver.sections.layouts import WEBS
from solver.sections.nominal import Nominal
from solver.sections.plates import Box, Contact, Plates, attached, contacts
from solver.sections.solids import Solid
from solver.sections.spec import ZERO, Circular, Material, Section
from solver.sections.stand_ins import StandIns
from solver.sections.walled import Rolled, Walled
from solver.sections.walls import Wall, Walls

Value = Callable[[Expr], Array]

_SLENDER = 4
"""A plate is a thin wall if it is this many times as long as it is thick."""


class _Material(NamedTuple):
    E: Array
    G: Array
    alpha: Array | None


def cross_section(
    name: str,
    section: Section,
    owners: Sequence[Material],
    value: Value,
    stand_ins: StandIns,
    length: Array,
) -> CrossSection:
    """`owners` give its material, the nearest first. `length` sizes the stand-ins."""

    def material(key: str) -> _Material:
        own = (section.layers or section.plates or {}).get(key)
        nearest = (own, *owners) if own else owners
        E, G = stand_ins.moduli(f"{name}.{key}" if own else name, *nearest)
        return _Material(E, G, next((value(x.alpha) for x in nearest if x.alpha), None))

    # Flipping y is flipping z and then turning half round.
    angle = value(section.turn or ZERO) + np.pi * (section.flip == "y")
    cos, sin = snap(np.array([np.cos(angle), np.sin(angle)]), 1e-12)
    placing = Placing(cos, sin, -1 if section.flip else 1)
    common: dict[str, Any] = {"parts": section.parts, "placing": placing, "braced": section.braced}
    if section.constants:
        given = {str(item.location[0]): value(item.expr) for item in section.constants.inputs()}
        piece = _centred(material(""), stand_ins.constants(name, section, length))
        pieces = {"": piece._replace(Iyz=given.get("Iyz", piece.Iyz))}
        return Nominal(pieces=pieces, given=given, **common)
    if section.plates or section.walled or section.profile:
        materials = {key: material(key) for key in section.rectangles()}
        return _plates(name, section, value, materials, stand_ins, common)
    circulars: Mapping[str, Circular] = section.layers or {"": section}
    shapes = {key: _shape(circular, value) for key, circular in circulars.items()}
    pieces = {key: _centred(material(key), shape.constants) for key, shape in shapes.items()}
    return Solid(pieces=pieces, shapes=shapes, **common)


def _centred(material: _Material, constants: Array) -> Piece:
    (A, J, Iy, Iz), zero = constants, np.zeros(constants.shape[1])
    return Piece(material.E, material.G, zero, zero, A, J, Iy, Iz, zero, material.alpha)


def _shape(section: Circular, value: Value) -> Shape:
    thin, kind = section.thin_tube, ThinTube
    if isinstance(section, Section) and section.rectangle:
        return Rectangle(*map(value, section.rectangle))
    if isinstance(section, Section) and section.slit_tube:
        thin, kind = section.slit_tube, SlitTube
    if thin:
        mean, wall = map(value, thin)
        return kind((mean + wall) / 2, (mean - wall) / 2)
    outer, inner = map(value, section.tube or (section.round or ZERO, ZERO))
    return Annulus(outer / 2, inner / 2)


def _plates(
    name: str,
    section: Section,
    value: Value,
    materials: Mapping[str, _Material],
    stand_ins: StandIns,
    common: dict[str, Any],
) -> Plates:
    rectangles = section.rectangles()
    keys = list(rectangles)
    b, h, y, z = np.array([list(map(value, sizes)) for sizes in rectangles.values()]).swapaxes(0, 1)
    E, G = np.array([material[:2] for material in materials.values()]).swapaxes(0, 1)
    sound = np.all((b > 0) & (h > 0) & (E > 0) & (G > 0), axis=0)
    found = contacts({key: Box((y[i], z[i]), (h[i], b[i])) for i, key in enumerate(keys)})
    if section.plates:
        sound = _bonded(name, keys, found, sound)
    else:
        sound &= b[[key in WEBS for key in keys]].sum(axis=0) < b.max(axis=0)

    b, h = np.where(sound, (b, h), np.nan)
    table = {column: value(expr) for column, expr in section.tabulated().items()}
    weights, noise = E * b * h / (E * b * h).sum(axis=0), 1e-12 * (b + h).max(axis=0)
    z_c = table["z_c"] - table["b"] / 2 if table else (weights * z).sum(axis=0)
    y, z = snap(y - (weights * y).sum(axis=0), noise), snap(z - z_c, noise)
    boxes = {key: Box((y[i], z[i]), (h[i], b[i])) for i, key in enumerate(keys)}

    if section.plates:
        walls = _walls_of_plates(boxes, materials, found, sound)
    else:
        strips = {k: _wall(boxes[k], materials[k], flat=k not in WEBS) for k in keys}
        walls = Walls(
            strips, [(one, other) for one, other in found if (one in WEBS) != (other in WEBS)]
        )
    if walls:
        J = np.array([torsion.rigidity for torsion in walls.torsion.values()]) / G
    else:
        J = weights * stand_ins.constant(name, section, "J", (b * h).sum(axis=0) ** 2 / 20)
    columns = E, G, y, z, b * h, J, h * b**3 / 12, b * h**3 / 12, 0 * b
    pieces = {
        key: Piece._make([*(column[i] for column in columns), materials[key].alpha])
        for i, key in enumerate(keys)
    }
    common |= {"pieces": pieces, "boxes": boxes, "walls": walls, "sound": sound}
    if table:
        return Rolled(table=table, **common)
    return Plates(**common) if section.plates else Walled(**common)


def _bonded(
    name: str, keys: list[str], found: Mapping[tuple[str, str], Contact], sound: Array
) -> Array:
    """Plates that are misplaced in every variant are a slip, and not an unlucky draw."""
    faults = {
        f"The plates {a} and {b} of {name} overlap, so their common area would count twice. "
        "Shorten one, or check y and z, which are its centre.": contact.overlap
        for (a, b), contact in found.items()
    } | {
        f"The plate {key} of {name} is not joined to {keys[0]}, even through others. Check its y "
        "and z, which are its centre.": ~reached
        for key, reached in attached(keys, found).items()
    }
    for message, fault in faults.items():
        if sound.any() and not (sound := sound & ~fault).any():
            raise TorsorError(message)
    return sound


def _wall(box: Box, material: _Material, flat: bool) -> Wall:
    length, thickness = box.size[::-1] if flat else box.size
    return Wall(int(flat), box.centre, length, thickness, material.E, material.G)


def _walls_of_plates(
    boxes: Mapping[str, Box],
    materials: Mapping[str, _Material],
    found: Mapping[tuple[str, str], Contact],
    sound: Array,
) -> Walls | None:
    """None unless they are thin, and meet at right angles, in every variant."""
    strips = {
        k: _wall(x, materials[k], bool((x.size[1] > x.size[0]).any())) for k, x in boxes.items()
    }
    joints = [pair for pair, contact in found.items() if contact.touch[sound].any()]
    slender = [s.length * (1 + TIE) >= _SLENDER * s.thickness for s in strips.values()]
    square = [found[a, b].touch & (strips[a].axis != strips[b].axis) for a, b in joints]
    thin = np.array([*slender, *square])[:, sound].all()
    return Walls(strips, joints) if thin and joints else None
