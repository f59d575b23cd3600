"""The state of stress at a point of a bar."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solver.mechanics.model import Array

Measure = Callable[[Array, Array], Array]
"""A stress worked out from sigma and tau."""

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
SIDES = {"sigma_1": (1,), "sigma_3": (-1,)}
"""The measures that are largest only where bending stretches (1), or compresses (-1)."""


class PointStress(NamedTuple):
    y: Array
    z: Array
    sigma: Array
    tau: Array
