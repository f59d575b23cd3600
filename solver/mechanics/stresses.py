"""The state of stress in a bar of one material, or of several bonded together."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solver.mechanics.model import Array, Forces
from solver.mechanics.numerics import first_largest, pick
from solver.mechanics.sections import Measure, Shape

# A bar's point has one normal stress and one shear stress, so Mohr's circle has its centre at
# sigma/2 and the radius hypot(sigma/2, tau), and sigma_2 = 0. Tresca's stress is sigma_1 - sigma_3,
# and von Mises's is sqrt(sigma_1^2 - sigma_1 sigma_3 + sigma_3^2).
MEASURES: dict[str, Measure] = {
    "sigma": lambda sigma, tau: sigma,
    "tau": lambda sigma, tau: tau,
    "sigma_1": lambda sigma, tau: sigma / 2 + np.hypot(sigma / 2, tau),
    "sigma_3": lambda sigma, tau: sigma / 2 - np.hypot(sigma / 2, tau),
    "tau_max": lambda sigma, tau: np.hypot(sigma / 2, tau),
    "tresca": lambda sigma, tau: np.hypot(sigma, 2 * tau),
    "von_mises": lambda sigma, tau: np.hypot(sigma, 3**0.5 * tau),
}


class PointStress(NamedTuple):
    y: Array
    z: Array
    sigma: Array
    tau: Array


@dataclass(frozen=True)
class Layer:
    """The part of a section that is of one material."""

    shape: Shape | None
    constants: Array
    """(4, n): A, J, Iy and Iz."""
    rigidity: Array
    """(4, n): EA, GJ, EIy and EIz."""
    share: Array
    """(4, n): its fraction of the whole section's rigidities."""

    def forces(self, whole: Forces) -> Forces:
        """Bonded layers stretch, twist and curve alike, so each carries its share of the rigidity.

        A shear force is the slope of a moment, and is shared as that moment is.
        """
        axial, torsion, about_y, about_z = self.share
        shares = axial, about_z, about_y, torsion, about_y, about_z
        return Forces(*(force * share for force, share in zip(whole, shares, strict=True)))


def worst_stress(layers: Sequence[Layer], forces: Forces, measure: str) -> PointStress:
    """The point of the section where one of `MEASURES` is largest in size."""
    side = {"sigma_1": 1, "sigma_3": -1}.get(measure, np.where(forces.N < 0, -1, 1))
    points = []
    for layer in layers:
        if layer.shape:
            own = layer.forces(forces)
            y, z = layer.shape.worst_point(
                own, np.broadcast_to(side, own.N.shape), MEASURES[measure]
            )
            points.append(PointStress(y, z, *layer.shape.stress(own, y, z)))
    if len(points) == 1:
        return points[0]
    worst = first_largest(np.array([MEASURES[measure](p.sigma, p.tau) for p in points]))
    return PointStress(*(pick(np.array(values), worst) for values in zip(*points, strict=True)))
