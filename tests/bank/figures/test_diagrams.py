import pytest

from bank.figures import draw_diagrams

NOMINAL = "{let: {P: '1[kN]'}}"


def only(scene, name, kind, options="", **changes):
    return draw_diagrams(scene(name, figure=f"diagrams: {{show: {kind}, {options}}}", **changes))


def labels(drawing):
    """But for the sentences that state a convention."""
    return {label.text: label.box.centre for label in drawing.labels if label.text.count(" ") < 3}


def test_a_bent_cantilever_has_the_four_usual_diagrams(scene):
    bending, torque, shape, mohr = draw_diagrams(scene("bent"))
    assert set(labels(bending)) == {"M (kN·m)", "−2", "−1.2", "A", "B", "C"}
    assert set(labels(torque)) == {"T (kN·m)", "1.2", "A", "B", "C"}
    # P*(a**3 + b**3)/(3*E*I) + P*a*b**2/(G*J)
    assert "C moves by 27.88 mm" in shape.description
    # 16*P*hypot(a, b)/(pi*d**3)
    assert "τ_max = 95.03" in labels(mohr)
    assert mohr.title.endswith("in A–B")


def test_a_moment_is_drawn_on_the_side_in_tension(scene):
    [sagging] = only(scene, "beam", "bending")
    assert labels(sagging)["375"].imag < labels(sagging)["A"].imag - 20
    [hogging] = only(scene, "beam", "bending", structure="loads: {at: C, Fy: -P}")
    assert labels(hogging)["−1.2"].imag > labels(hogging)["A"].imag + 40


def test_what_is_zero_or_unknown_is_skipped(scene):
    assert only(scene, "beam", "torque") == []
    assert only(scene, "hoist", "deflection") == []


def test_bending_in_two_planes_gets_a_diagram_for_each(scene):
    about_z, about_y = only(scene, "crank", "bending")
    assert {"M_z (kN·m)", "2"} <= set(labels(about_z))
    assert {"M_y (kN·m)", "2.4"} <= set(labels(about_y))


def test_coaxial_members_get_a_row_each(scene):
    [torque] = only(scene, "coaxial", "torque")
    assert labels(torque)["solid"].imag > labels(torque)["tube"].imag + 40


def test_a_shaft_that_only_twists_shows_its_angle(scene):
    [twist] = only(scene, "twisted", "deflection")
    assert "0.005093" in labels(twist)  # P*a**2/(8*G*J)


def test_each_case_has_its_diagrams(scene):
    titles = [drawing.title for drawing in only(scene, "coupled", "torque")]
    assert titles == ["Torque (case 1)", "Torque (case 2)"]
    [right] = only(scene, "coupled", "torque", "cases: right")
    assert "1.4" in labels(right)


def test_units_and_numbers_are_the_readers(scene):
    [torque] = only(scene, "bent", "torque", "units: kgf*m", locale="es")
    assert {"T (kgf·m)", "122,4"} <= set(labels(torque))
    assert torque.title == "Momento torsor"


@pytest.mark.parametrize(
    ("structure", "options", "expected"),
    [
        (NOMINAL, "", {"T/P (m)", "0.6"}),
        (NOMINAL, "values: true", {"T (kN·m)", "0.6"}),
        ("{}", "values: false", {"T"}),
        ("{let: {d: '3[cm]'}}", "", {"T (kN·m)", "1.2"}),
        ("{let: {P: '1[kN]', b: '1[m]'}}", "", {"T"}),
    ],
)
def test_values_that_rest_on_nominal_data(scene, structure, options, expected):
    [torque] = only(scene, "bent", "torque", options, structure=structure)
    assert set(labels(torque)) - set("ABC") == expected


def test_a_stress_in_a_nominal_section_has_no_value(scene):
    [mohr] = only(scene, "bent", "mohr", structure="{let: {d: '3[cm]'}}")
    assert set(labels(mohr)) == {"σ", "τ", "σ_1", "σ_3", "τ_max"}
    assert "MPa" not in mohr.svg


def test_mohrs_circle_is_at_the_marked_point_unless_told_otherwise(scene):
    [marked] = only(scene, "crank", "mohr")
    assert marked.title == "Mohr's circle at H"
    assert "(165; −48.89)" in labels(marked)  # 2*P/A + P*a/W and P*b/(2*W)
    [critical] = only(scene, "crank", "mohr", "points: []")
    assert "critical point" in critical.title
