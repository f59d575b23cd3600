import numpy as np
import pytest
from pytest import approx

from solver.errors import TorsorError
from tests.support.studies import state

X, Y, XY, Z, A = np.random.default_rng(0).uniform(-100, 100, (5, 200))
VALUES = {"x": X, "y": Y, "xy": XY, "z": Z, "a": A}
ELEMENT = "sigma_x: x, sigma_y: y, tau_xy: xy"


def test_principal_values_are_the_eigenvalues():
    element = state(f"{{{ELEMENT}, sigma_z: z}}", **VALUES)
    tensors = np.array([[X, XY, 0 * X], [XY, Y, 0 * X], [0 * X, 0 * X, Z]]).T
    low, middle, high = np.linalg.eigvalsh(tensors).T
    assert np.array([element[f"sigma_{n}"] for n in ("I", "II", "III")]) == approx(
        np.array([high, middle, low])
    )
    assert element["tresca"] == approx(high - low) == 2 * element["tau_abs"]
    squares = (X - Y) ** 2 + (Y - Z) ** 2 + (Z - X) ** 2 + 6 * XY**2
    assert element["von_mises"] == approx(np.sqrt(squares / 2))


def test_each_direction_is_where_its_stress_acts():
    element = state(f"{{{ELEMENT}}}", **VALUES)

    def on(direction, quantity):
        return state(f"{{{ELEMENT}, angle: a}}", **VALUES | {"a": element[direction]})[quantity]

    assert on("theta_1", "sigma_n") == approx(element["sigma_1"])
    assert on("theta_2", "sigma_n") == approx(element["sigma_2"])
    assert on("theta_p", "tau_nt") == approx(0 * X, abs=1e-9)
    assert abs(on("theta_s", "tau_nt")) == approx(element["tau_max"])
    assert abs(element["theta_2"]).max() <= np.pi / 2 >= 2 * abs(element["theta_p"]).max()


def test_a_turned_element():
    """Hibbeler's example 9.2."""
    element = state("{sigma_x: -80, sigma_y: 50, tau_xy: -25, angle: '-30[deg]'}")
    turned = [element[quantity] for quantity in ("sigma_n", "sigma_t", "tau_nt")]
    assert turned == approx([-25.8, -4.15, -68.8], abs=0.05)
    assert element["sigma_n(60[deg])"] == approx(element["sigma_t"])


def test_a_rosette_gives_back_the_stresses_that_strained_it():
    material = "E: 210, nu: 0.3"
    loaded = {n: state(f"{{{ELEMENT}, {material}, angle: a + {n}}}", **VALUES) for n in (0, 1, 2.5)}
    strains = dict(zip("pqr", (each["eps_n"] for each in loaded.values()), strict=True))
    gauges = "rosette: {angles: [a, a + 1, a + 2.5], strains: [p, q, r]}"
    read = state(f"{{{gauges}, {material}}}", a=A, **strains)
    for quantity in ("sigma_x", "sigma_y", "tau_xy", "theta_1", "eps_z", "gamma_abs", "u"):
        assert read[quantity] == approx(loaded[0][quantity]), quantity
    assert read["epsilon_x"] == approx((X - 0.3 * Y) / 210)
    assert read["u"] == approx((X**2 + Y**2 - 0.6 * X * Y + 2.6 * XY**2) / 420)


def test_plane_strain_takes_a_stress_across_the_plane():
    held = state("{eps_x: 2, eps_y: 1, eps_z: 0, E: 1, nu: 0.25}")
    assert held["sigma_z"] == approx(0.25 * (held["sigma_x"] + held["sigma_y"])) == 1.2
    assert (held["gamma_max"], held["gamma_abs"]) == (1, 2)


def test_vessels():
    tank = state("{cylinder: {p: 2, d: 100, t: 1, N: 100*pi, T: 5000*pi}, E: 10, G: 4}")
    assert [tank[q] for q in ("sigma_hoop", "sigma_axial", "tau_xy")] == approx([100, 51, 1])
    assert tank["eps_y"] == approx((100 - 51 / 4) / 10)
    assert state("{cylinder: {p: 2, r: 50, t: 1, open: true}}")["sigma_axial"] == 0
    ball = state("{sphere: {p: 2, r: 50, t: 1}}")
    assert (ball["sigma_2"], ball["tau_max"], ball["tau_abs"]) == (50, 0, 25)
    assert np.isnan(ball["theta_1"])


@pytest.mark.parametrize(
    ("text", "quantity", "message"),
    [
        ("E: 1", "sigma_1", "A state needs"),
        ("sigma_x: 1, eps_y: 1", "sigma_1", "not both"),
        ("sigma_x: 1", "eps_1", "Hooke"),
        ("eps_x: 1, E: 1", "sigma_1", "Hooke"),
        ("sigma_x: 1", "sigma_n", "an angle"),
        ("sigma_x: 1", "sigma_3", "sigma_III"),
        ("sphere: {p: 1, t: 1}", "sigma_1", "diameter d or its radius r"),
        ("rosette: {angles: [0, 45, 90], strains: [1, 2, 3]}", "eps_1", r"45\[deg\]"),
        ("rosette: {angles: [0, 1, pi], strains: [1, 2, 3]}", "eps_1", "parallel"),
    ],
)
def test_refusals(text, quantity, message):
    with pytest.raises(TorsorError, match=message):
        state(f"{{{text}}}")[quantity]
