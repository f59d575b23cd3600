import numpy as np
import pytest

from solver.mechanics.model import Forces
from solver.mechanics.sections import Annulus, Rectangle, ThinTube
from solver.mechanics.stresses import MEASURES


def one(value):
    return np.array([value], float)


def forces(**given):
    return Forces(*(one(given.get(name, 0)) for name in Forces._fields))


def worst(shape, measure, loading):
    return MEASURES[measure](*shape.worst(loading, measure)[2:])[0]


@pytest.mark.parametrize("wide", [False, True])
@pytest.mark.parametrize(
    ("ratio", "stiffness", "strength", "short_side"),
    [(1, 0.1406, 0.208, 1), (2, 0.229, 0.246, 0.795), (10, 0.312, 0.312, 0.742)],
)
def test_rectangle_in_torsion_has_saint_venants_coefficients(
    ratio, stiffness, strength, short_side, wide
):
    shape = Rectangle(one(ratio), one(1)) if wide else Rectangle(one(1), one(ratio))
    peak = worst(shape, "tau", forces(T=1))
    middle = (one(0), one(ratio / 2)) if wide else (one(ratio / 2), one(0))
    assert shape.constants[1, 0] / ratio == pytest.approx(stiffness, abs=5e-4)
    assert 1 / (peak * ratio) == pytest.approx(strength, abs=5e-4)
    assert shape.stress(forces(T=1), *middle)[1][0] / peak == pytest.approx(short_side, abs=1e-3)
    assert shape.stress(forces(T=1), shape.depth / 2, shape.width / 2)[1][0] < 1e-12


@pytest.mark.parametrize(("width", "depth"), [(1, 2), (3, 1)])
def test_rectangles_shear_stresses_add_up_to_the_forces(width, depth):
    nodes, weights = np.polynomial.legendre.leggauss(60)
    y, z = np.meshgrid(nodes * depth / 2, nodes * width / 2)
    area = np.outer(weights, weights) * width * depth / 4
    along_y, along_z = Rectangle(one(width), one(depth)).shear(forces(T=5, Vy=2, Vz=-3), y, z)
    totals = [(area * stress).sum() for stress in (y * along_z - z * along_y, along_y, along_z)]
    assert totals == pytest.approx([5, 2, -3], rel=1e-5)


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("seed", range(4))
def test_worst_point_is_the_worst_of_the_whole_outline(measure, seed):
    N, T, My, Mz = np.random.default_rng(seed).uniform(-1, 1, 4)
    loading = forces(N=3 * N, T=2 * T, My=My, Mz=Mz)
    angle = np.linspace(0, 2 * np.pi, 8001)[:, None]
    y, z = np.cos(angle), np.sin(angle)
    square = np.maximum(abs(y), abs(z))
    for shape, outline in (
        (Annulus(one(1), one(0.5)), (y, z)),
        (Rectangle(one(2), one(3)), (1.5 * y / square, z / square)),
    ):
        expected = np.abs(MEASURES[measure](*shape.stress(loading, *outline))).max()
        assert abs(worst(shape, measure, loading)) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("shape", "factor"),
    [
        (Annulus(one(1), one(0)), 4 / 3),
        (Annulus(one(1), one(0.5)), 4 / 3 * 1.75 / 1.25),
        (ThinTube(one(1.05), one(0.95)), 2),
        (Rectangle(one(2), one(2)), 1.5),
    ],
)
def test_shear_force_stress_peaks_on_the_neutral_axis(shape, factor):
    peak = factor / shape.constants[0, 0]
    assert shape.shear(forces(Vy=1), one(0), one(1))[0][0] == pytest.approx(peak)
    assert shape.shear(forces(Vz=1), one(-1), one(0))[1][0] == pytest.approx(peak)
    assert shape.stress(forces(Vy=1), one(1), one(0))[1][0] == 0
