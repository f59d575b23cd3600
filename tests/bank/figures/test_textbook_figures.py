"""The textbook cases as a student and an instructor see them."""

import re
from functools import cache
from pathlib import Path

import pytest

from bank.presentation.drawings import diagrams, drawing_doubts, example, figure
from bank.template import load_template
from tests.support.templates import template

FOLDER = Path(__file__).parents[2] / "textbook"


@cache
def drawn(case):
    instance = example(load_template(str(FOLDER / f"{case}.yaml")))
    return {d.title: d for d in (figure(instance, "en"), *diagrams(instance, "en")) if d}


def texts(drawing):
    return {re.sub(r"\s", " ", label.text) for label in drawing.labels}


def varied(case, *edits):
    return example(template((FOLDER / f"{case}.yaml").read_text(encoding="utf-8"), *edits))


@pytest.mark.parametrize("case", sorted(path.stem for path in FOLDER.glob("*.yaml")))
def test_every_case_has_a_clear_figure_that_fits_a_page(case):
    assert drawn(case)["Figure of the problem"].description
    for drawing in drawn(case).values():
        assert drawing.faults() == []
        assert drawing.frame.width < 640


@pytest.mark.parametrize(
    ("case", "title", "values"),
    [
        ("axial-walls", "Axial force", "N (lbf)|900|−100|−600"),
        ("beam-propped", "Shear force", "16.75|7.75|−0.25|−9.25"),
        ("beam-propped", "Bending moment", "−11.25|7.125"),
        ("beam-triangular", "Deflected shape, exaggerated", "u (mm)|24.48"),
        ("truss-five-bar", "Axial force", "+6.667|+10|−9.428|−7.454"),
        ("torsion-gears", "Angle of twist", "0.08505"),
        ("impact-beam", "Deflected shape, exaggerated (at the peak of the impact)", "0.4203"),
        ("shear-rectangle", "Stresses in A–B, 28 in from A", "C: −3360|C: 450|600"),
        ("composite-beam", "Stresses in the section", "−1.713|7.775|N.A."),
        ("unsym-rectangle", "Stresses in the section", "+2.25|−4.95|N.A."),
        ("plane-stress", "Principal element", "σ_1 = 116.4|σ_2 = −46.39|θ_1 = 66.26°"),
        ("plane-stress", "Mohr's circle", "X (−20; −60)|Y (90; 60)|τ_max = 81.39"),
        ("rosette", "Mohr's circle of strain", "ε_1 = 272.1|ε_2 = 33.85"),
    ],
)
def test_diagrams_bear_the_published_values(case, title, values):
    assert set(values.split("|")) <= texts(drawn(case)[title])


def test_a_buckling_mode_is_drawn_for_a_problem_that_asks_for_the_load():
    assert "Buckling mode" in drawn("buckling-braced")
    assert "Buckling mode" not in drawn("frame-portal")


def test_a_turned_element_has_the_stresses_on_its_faces():
    instance = varied("plane-stress", ("state: {", 'state: {angle: "90[deg]", '))
    [turned] = (d for d in diagrams(instance, "en") if d.title == "Turned element")
    assert {"σ_n = 90", "σ_t = −20", "τ_nt = −60", "θ = 90°"} <= texts(turned)


def test_the_normal_of_a_cut_has_the_name_that_its_stresses_bear():
    instance = varied("plane-stress", ("state: {", 'state: {angle: "30[deg]", '))
    assert "n" in texts(figure(instance, "en"))


def test_a_diagram_that_is_asked_for_is_not_left_out_in_silence():
    instance = varied(
        "beam-propped", ("parts:", "figure: {diagrams: {show: [shear, torque]}}\nparts:")
    )
    [doubt] = drawing_doubts(instance)
    assert "No 'torque' diagram" in doubt
