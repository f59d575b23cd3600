import numpy as np
import pytest
from pytest import approx

from solver.errors import TorsorError
from solver.mechanics.model import Forces
from solver.sections import profiles
from solver.sections.depth import through_depth
from solver.sections.heat import expansion, heated
from solver.sections.results import stress
from tests.support.studies import section

WIDE_FLANGE = "i: {h: 240, b: 300, tw: 15, tf: 20}"
STRIP = "E: 200, plates: {a: {b: 9, h: 1, y: 0, alpha: 1}, b: {b: 9, h: 1, y: 1, alpha: 3}}"


def test_shear_jumps_where_a_web_meets_its_flange():
    """Hibbeler's example 7.2."""
    points = "points: {B: {from_top: 20}, F: {from_top: 20, layer: flange}, T: {from_top: 0}}"
    beam = section(f"{{{WIDE_FLANGE}, V: 80e3, {points}}}")
    assert [beam[q] for q in ("tau_V", "B.tau", "F.tau")] == approx([25.2, 22.6, 1.13], rel=3e-3)
    assert (beam["B.Q"], beam["flange.Q"], beam["T.tau"]) == approx((660e3, 660e3, 0))
    assert beam["B.q"] == approx(beam["flange.q"]) == approx(15 * beam["B.tau"])


def test_the_greatest_shear_is_not_always_on_the_neutral_axis():
    cross = "{a: {b: 1, h: 4, y: 3}, b: {b: 9, h: 2, y: 0}, c: {b: 1, h: 4, y: -3}}"
    beam = section(f"{{plates: {cross}, V: 1}}")
    assert beam["tau_V"] == approx(4 * 3 / beam["Iz"])


def test_materials_side_by_side_share_the_shear_by_their_moduli():
    pair = "{wood: {b: 9, h: 6, y: 0, E: 1}, steel: {b: 1, h: 6, y: 0, z: 5, E: 21}}"
    beam = section(f"{{plates: {pair}, V: 120, braced: true}}")
    assert (beam["wood.tau_V"], beam["steel.tau_V"]) == approx((1, 21))


@pytest.mark.parametrize(
    ("shape", "tau_V", "Zz"),
    [
        ("round: 2", 4 / 3 / np.pi, 4 / 3),
        ("rectangle: [2, 3]", 1 / 4, 4.5),
        ("thin_tube: [2, 0.1]", 10 / np.pi, 0.4),
        ("slit_tube: [2, 0.1]", 20 / np.pi, 0.4),
        ("tube: [4, 2]", 28 / 45 / np.pi, 28 / 3),
    ],
)
def test_closed_forms(shape, tau_V, Zz):
    bar = section(f"{{{shape}, V: 1}}")
    assert (bar["tau_V"], bar["Zz"]) == approx((tau_V, Zz))


def test_the_neutral_axis_leans_towards_the_weak_axis():
    beam = section("{rectangle: [2, 4], Mz: 3, My: 1, points: {K: {y: 1, z: 0.75}}}")
    assert (np.tan(beam["theta_n"]), beam["K.sigma"]) == approx((4 / 3, 0))


def test_a_braced_section_bends_about_z_alone():
    free, braced = (section(f"{{zed: {{h: 12, b: 6, t: 2}}, M: 1, braced: {b}}}") for b in "01")
    assert braced["sigma_t"] == approx(6 / braced["Iz"]) != free["sigma_t"]
    assert braced["theta_n"] == 0


def test_constants_give_stresses_with_a_depth_a_modulus_or_a_point():
    tee = section("{constants: {I: 10, h: 4, y_c: 3}, M: 5}")
    assert (tee["sigma_t"], tee["sigma_c"]) == approx((1.5, -0.5))
    assert section("{constants: {Sz: 4}, M: 6}")["sigma_t"] == approx(1.5)
    loads = "Mz: 1e5, My: -1e4, points: {K: {y: 6, z: 1}}"
    zed = section(f"{{zed: {{h: 12, b: 6, t: 2}}, {loads}}}")
    given = section(f"{{constants: {{Iz: 2080/3, Iy: 520/3, Iyz: -240}}, {loads}}}")
    assert given["K.sigma"] == approx(zed["K.sigma"])


def test_a_variant_is_what_it_would_be_alone_and_an_impossible_one_is_nan():
    text = "{channel: {h: h, b: 50, t: t}, turn: a, V: 1, M: 9, T: 2}"
    values = {"h": [90, 120, 8, 70], "t": [4, 6, 5, 3], "a": [0, np.pi / 2, 0, np.pi]}
    batch = section(text, **{name: np.array(column) for name, column in values.items()})
    for quantity in ("tau_V", "tresca", "J", "Zz", "z_s", "flange.q"):
        alone = [section(text, **{n: c[i] for n, c in values.items()})[quantity] for i in range(4)]
        assert batch[quantity] == approx(alone, nan_ok=True)
        assert np.isnan(alone).tolist() == [False, False, True, False]


def test_the_stresses_through_the_depth_add_up_to_the_forces():
    beam = section("{tee: {h: 100, b: 80, t: 10}, M: 7, V: 3}")
    y, sigma, tau = (
        column[:, 0] for column in through_depth(beam.solved.section, beam.solved.forces)
    )
    width = np.where(y > 90 - beam["y_c"], 80, 10)
    assert (np.trapezoid(-sigma * y * width, y), np.trapezoid(tau * width, y)) == approx(
        (7, 3), rel=2e-3
    )
    askew = section("{angle: {h: 100, b: 80, t: 10}, M: 7}").solved
    assert through_depth(askew.section, askew.forces) is None


def test_a_bimetal_strip_curls_as_timoshenko_found():
    strip, one = section(f"{{{STRIP}}}").solved.section, np.ones(1)
    assert np.ravel(expansion(strip, one, one)) == approx([2, -1.5 * 2 / 2, 0])
    locked = stress(heated(strip, one, one), "sigma_t", Forces(*[0 * one] * 6), "a")
    assert locked == approx(200 * 2 / 2)


def test_heat_through_one_material_locks_in_no_stress():
    tee, one = section("{tee: {h: 4, b: 3, t: 1}, alpha: 2}").solved.section, np.ones(1)
    assert np.ravel(expansion(tee, 5 * one, one)) == approx([2 * 3.5, -2, 0])
    assert stress(heated(tee, 5 * one, one), "sigma", Forces(*[0 * one] * 6)) == 0


@pytest.mark.parametrize(
    ("text", "quantity", "message"),
    [
        ("plates: {a: {b: 4, h: 2, y: 0}, b: {b: 1, h: 4, y: 2}}", "A", "a and b of S overlap"),
        ("plates: {a: {b: 4, h: 2, y: 0}, b: {b: 1, h: 4, y: 4}}", "A", "b of S is not joined"),
        ("plates: {a: {b: 2, h: 2, y: 0}, b: {b: 2, h: 2, y: 2, z: 2}}", "A", "is not joined"),
        ("plates: {a: {b: 4, h: 2, y: 0}, b: {b: 4, h: 2, y: 2}}", "J", "J for S"),
        ("plates: {a: {b: 4, h: 2, y: 0}, b: {b: 4, h: 2, y: 2}}, T: 1", "tau", "thin walls"),
        ("plates: {a: {b: 4, h: 2, y: 0, E: 1}, b: {b: 4, h: 2, y: 2}}", "y_c", "E for S.b"),
        ("plates: {a: {b: 4, h: 2, y: 0, E: 1}, b: {b: 4, h: 2, y: 2, E: 2}}", "Zz", "several"),
        ("constants: {I: 1, h: 1}, N: 1, M: 1", "sigma", "A for S"),
        ("constants: {I: 1, h: 1}, My: 1", "sigma", "width b"),
        ("constants: {I: 1}, M: 1", "sigma", "Give it h or Sz"),
        ("round: 1, T: 1", "twist_rate", "G for S"),
        ("round: 1", "sigma", "No force"),
        ("tee: {h: 4, b: 4, t: 1}, turn: 90", "A", r"90\[deg\]"),
        ("tee: {h: 4, b: 4, t: 1}, turn: 0.5", "Zz", "multiple of 90"),
        ("tee: {h: 4, b: 4, tw: 1}", "A", "tw and tf"),
        ("tee: {h: 4, b: 4, t: 1}", "e", "Only a channel"),
        ("tee: {h: 4, b: 4, t: 1}, M: 1, points: {K: {z: 1.5}}", "K.sigma", "outside"),
        ("profile: IPE 310", "A", "Did you mean 'IPE 3"),
        ("profile: HEM 200", "A", "IPE, HEA, HEB, UPN and W"),
    ],
)
def test_what_cannot_be_answered_is_refused_with_its_mend(text, quantity, message):
    with pytest.raises(TorsorError, match=message):
        section(f"{{{text}}}")[quantity]


@pytest.mark.parametrize("spelling", ["HEB 200", "heb200", "HE 200 B", "HEB-200"])
def test_a_profile_is_found_however_it_is_spelt(spelling):
    assert section(f"{{profile: {spelling}}}")["Iz"] == approx(5696e-8)


def test_a_profile_has_its_tabulated_values_in_either_position():
    upright = section("{profile: W12x26, M: 1, V: 1}")
    flat = section("{profile: W 12 × 26, turn: '90[deg]', M: 1}")
    assert [1 / each["sigma_t"] / 0.0254**3 for each in (upright, flat)] == approx([33.4, 5.34])
    assert (flat["Sz"], flat["Zz"]) == approx((upright["Sy"], upright["Zy"]))
    assert upright["tau_V"] * 0.0254**2 == approx(37.2 / 2 / (204 * 0.23))


@pytest.mark.parametrize("series", ["IPE", "HEA", "HEB", "UPN", "W"])
def test_every_row_of_the_tables_is_near_its_plain_rectangles(series):
    names = np.array(profiles.listed(series))
    table = {column: profiles.tabulated(names, column) for column in profiles.COLUMNS}
    shape = "channel" if series == "UPN" else "i"
    plain = section(f"{{{shape}: {{h: h, b: b, tw: tw, tf: tf}}}}", **table)
    for column in ("A", "Iz", "Sz", "Zz", "Iy", "Sy", "Zy", "z_c"):
        sloping = series == "UPN" and column in ("Iy", "Sy", "Zy", "z_c")
        assert plain[column] == approx(table[column], rel=0.25 if sloping else 0.07), column
    assert table["mass"] == approx(7850 * table["A"], rel=0.015)
