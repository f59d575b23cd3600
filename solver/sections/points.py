"""The stresses at a named point of a cross-section."""

from collections.abc import Callable

import numpy as np

from solver.dimensions import FORCE, LENGTH, STRESS
from solver.errors import TorsorError, suggest
from solver.expressions.tree import Expr
from solver.mechanics.model import Array, Forces
from solver.mechanics.stresses import MEASURES
from solver.sections.cross_section import CrossSection
from solver.sections.geometry import Vector
from solver.sections.results import alike, check_result, first_moment
from solver.sections.spec import Section, Spot

POINT = alike(" ".join([*MEASURES, "tau_V"]), STRESS) | {"q": FORCE / LENGTH, "Q": LENGTH**3}


def check_point(section: Section, point: Spot) -> None:
    if section.layers and not point.layer:
        raise TorsorError(f"Add the point's 'layer': {' or '.join(section.layers)}.")
    if point.layer and point.layer not in section.parts:
        mend = suggest(point.layer, section.parts)
        raise TorsorError(f"Unknown layer '{point.layer}'. {mend}", ("layer",))
    if point.shear_force and (section.layers or section.constants):
        what = "bonded section" if section.layers else "section of constants"
        raise TorsorError(f"A {what} has no shear-force stress.", ("shear_force",))


def check_point_result(section: Section, name: str, quantity: str) -> None:
    if quantity not in MEASURES or (section.constants and quantity != "sigma"):
        check_result(section, name, quantity)


def place(section: CrossSection, point: Spot, value: Callable[[Expr], Array]) -> Vector:
    """From the centroid."""
    y, z = value(point.y), value(point.z)
    if point.from_top:
        y = section.reach(1, 0) - value(point.from_top)
    if point.from_bottom:
        y = value(point.from_bottom) - section.reach(-1, 0)
    if point.from_right:
        z = section.reach(0, 1) - value(point.from_right)
    if point.from_left:
        z = value(point.from_left) - section.reach(0, -1)
    return y, z


def read_point(
    section: CrossSection,
    point: Spot,
    value: Callable[[Expr], Array],
    forces: Forces,
    quantity: str,
    name: str = "",
) -> Array:
    """A point that misses the material in some variants is nan; one that always does is a slip."""
    y, z = place(section, point, value)
    if quantity in ("q", "Q"):
        moment = section.level_cut(y).moment
        found = section.flow(forces, moment) if quantity == "q" else first_moment(section, moment)
        inside = (y <= section.reach(1, 0) * (1 + 1e-9)) & (-y <= section.reach(-1, 0) * (1 + 1e-9))
    else:
        zero = 0 * forces.N
        if quantity in ("sigma", "tau_V"):
            forces = forces._replace(T=zero)
        if quantity == "sigma" or not (point.shear_force or quantity == "tau_V"):
            forces = forces._replace(Vy=zero, Vz=zero)
        measure = MEASURES["tau" if quantity == "tau_V" else quantity]
        found = measure(*section.stress(forces, y, z, point.layer)[2:])
        inside = section.contains(y, z, point.layer)
    solved = section.possible & np.isfinite(forces.N)
    if solved.any() and not (inside & solved).any():
        raise TorsorError(
            f"The point {name} is outside the material. Check its y and z, which are measured "
            "from the centroid."
        )
    return np.where(inside, found, np.nan)
