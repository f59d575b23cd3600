"""The stresses through the depth of a section, for drawing."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from solver.mechanics.model import Array, Forces
from solver.mechanics.numerics import TIE
from solver.sections.cross_section import CrossSection
from solver.sections.geometry import ratio

_SAMPLES = np.linspace(0, 1, 41)[:, None]


class Depth(NamedTuple):
    """Stresses from the lowest fibre to the highest. Each is (k, n)."""

    y: Array
    sigma: Array
    tau: Array


@np.errstate(all="ignore")
def through_depth(
    section: CrossSection, forces: Forces, marked: Iterable[float] = ()
) -> Depth | None:
    """None if the stress depends on z too. It has the `marked` levels, and both sides of a jump."""
    own, up = section.inwards(forces), section.direction(1, 0)
    stretch, slope = section.strain(own)
    curvature, sideways = section.placing.outwards(*slope)
    low, high = -section.reach(-1, 0), section.reach(1, 0)
    askew = (np.abs(sideways) > TIE * np.abs(curvature)) | (np.abs(up[0] * up[1]) > 0)
    if section.free_strains or askew.any():
        return None
    near = TIE * (high - low)
    jumps = [edge + side * near for edge in section.own_edges(up) for side in (-1, 1)]
    levels = np.array([*(low + (high - low) * _SAMPLES), 0 * low, *jumps])
    levels = np.array([*levels, *(level + 0 * low for level in marked)])
    y = np.sort(levels.clip(low + near, high - near), axis=0)
    cut = section.level_cut(y)
    tau = ratio(section.flow(forces, cut.moment) * cut.E, cut.stiffness)
    depth = Depth(y, cut.E * (stretch + curvature * y), tau)
    return depth if np.isfinite(depth.sigma).any() else None
