"""What a change of temperature, linear through the depth, does to a section."""

from dataclasses import replace

import numpy as np

from solver.errors import TorsorError
from solver.mechanics.model import Array, Forces
from solver.sections.cross_section import CrossSection
from solver.sections.geometry import Strain


def _expanding(section: CrossSection, top: Array, bottom: Array) -> CrossSection:
    below, rate = section.reach(-1, 0), np.zeros_like(top - bottom)
    if np.nan_to_num(top - bottom).any():
        if np.isnan(below).all() and section.possible.any():
            raise TorsorError("Heat through the depth needs a section with a shape or a depth h.")
        rate = (top - bottom) / (section.reach(1, 0) + below)
    centre, up = bottom + rate * np.nan_to_num(below), section.direction(1, 0)
    free = {}
    for name, piece in section.pieces.items():
        if piece.alpha is None:
            raise TorsorError("Heat needs the expansion 'alpha' of every material, beside its E.")
        slope = piece.alpha * rate * up[0], piece.alpha * rate * up[1]
        free[name] = Strain(piece.alpha * centre, slope)
    return replace(section, free_strains=free)


def expansion(section: CrossSection, top: Array, bottom: Array) -> tuple[Array, Array, Array]:
    """With nothing to hold it: the strain at the centroid, and the curvatures rz' and ry'."""
    hot, zero = _expanding(section, top, bottom), np.zeros_like(top)
    stretch, slope = hot.strain(Forces(*[zero] * 6))
    along_y, along_z = section.placing.outwards(*slope)
    return stretch, -along_y, along_z


def heated(section: CrossSection, top: Array, bottom: Array) -> CrossSection:
    """With the stress that is locked in where bonded materials would expand unequally."""
    first, *others = (piece.alpha for piece in section.pieces.values())
    alike = all(np.array_equal(np.array(first), np.array(alpha)) for alpha in others)
    return section if alike else _expanding(section, top, bottom)
