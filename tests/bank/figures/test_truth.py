"""A figure never contradicts its data, and a diagram says how it is to be read."""

import re
from dataclasses import replace
from itertools import pairwise
from xml.etree import ElementTree

import numpy as np
import pytest

from bank.figures import draw_diagrams, draw_figure
from bank.figures.arranging import lay_out
from bank.figures.drafting.canvas import Canvas
from bank.figures.drafting.palette import GLEAM, LOAD, LOAD_TINT, RESULT_TINT
from bank.figures.supports import draw_supports
from solver.units import parse_unit

BEAM = (
    "plane: true, nodes: {A: 0, B: a, C: 2*a, D: 3*a}, members: [AB, BC, CD],"
    " supports: {A: pin, C: roller}"
)


def paths(drawing, **attributes):
    """The points of each path that has these attributes, with y upward."""
    return [
        np.array([complex(float(x), -float(y)) for x, y in re.findall(r"([-\d.]+) ([-\d.]+)", d)])
        for path in ElementTree.fromstring(drawing.svg).iterfind(".//{*}path")
        if all(path.get(key) == value for key, value in attributes.items()) and (d := path.get("d"))
    ]


def texts(drawing):
    return {re.sub(r"\s", " ", label.text): label.box.centre for label in drawing.labels}


def bands(scene, loads):
    drawing = draw_figure(scene("ramp", structure=f"{{{BEAM}, loads: {loads}}}"))
    return sorted(
        paths(drawing, fill=LOAD_TINT), key=lambda band: (band.real.min(), band.imag.min())
    )


def test_distributed_loads_share_a_scale(scene):
    light, heavy = bands(scene, "[{on: AB, qy: -q}, {on: BC, qy: -3*q}]")
    assert np.ptp(heavy.imag) == pytest.approx(3 * np.ptp(light.imag), rel=0.02)


def test_a_triangle_over_several_members_is_one_triangle(scene):
    loads = "[{on: AB, qy: [0, -q/3]}, {on: BC, qy: [-q/3, -2*q/3]}, {on: CD, qy: [-2*q/3, -q]}]"
    [pieces], [whole] = bands(scene, loads), bands(scene, "{from: A, to: D, qy: [0, -q]}")
    assert pieces == pytest.approx(whole, abs=0.11)


def test_loads_that_overlap_are_stacked(scene):
    lower, upper = bands(scene, "[{on: BC, qy: -q}, {from: A, to: D, qy: -q}]")
    assert upper.imag.min() > lower.imag.max()


def test_a_load_that_changes_sign_changes_side(scene):
    down, up = bands(scene, "{on: AB, qy: [-q, q/2]}")
    assert down.imag.max() > -up.imag.min() > 0


def test_forces_along_a_bar_do_not_run_together(scene):
    loads = "[{at: B, Fx: P}, {at: C, Fx: 2*P}, {at: D, Fx: P}, {at: D, Fx: T/a}]"
    drawing = draw_figure(scene("ramp", structure=f"{{{BEAM}, loads: {loads}}}"))
    shafts = sorted((shaft.real.min(), shaft.real.max()) for shaft in paths(drawing, stroke=LOAD))
    assert len(shafts) == 4
    assert all(start - end > 12 for (_, end), (start, _) in pairwise(shafts))


@pytest.mark.parametrize("view", ["side", "axonometric"])
def test_supports_that_hold_differently_look_different(scene, view):
    def drawn(support):
        variant = scene("beam", structure=f"supports: {{C: {support}}}", figure=f"view: {view}")
        canvas = Canvas()
        draw_supports(canvas, lay_out(variant, variant.structure))
        return canvas.finish("", "").svg

    holds = ["[ux]", "[uy]", "[uz]", "[ux, uy, uz]", "[uy, rz]", "[ux, rz]", "[uy, rx]"]
    holds += ["[uy, uz]"] * (view != "side")
    assert len(set(map(drawn, holds))) == len(holds)
    assert drawn("{type: prop, hold: [ux, uz]}") == drawn("pin")


def test_a_hold_across_the_page_is_written_and_not_drawn_as_another(scene):
    variant = scene("portal", structure="supports: {A: clamp, D: [uz]}")
    for drawing in (draw_figure(variant), draw_diagrams(variant)[1]):
        assert "u_z = 0" in texts(drawing)


def test_a_roller_is_a_roller_in_the_deflected_shape_too(scene):
    def wheels(support):
        supports = f"supports: {{A: pin, B: {support}}}"
        [shape] = draw_diagrams(
            scene("beam", structure=supports, figure="diagrams: {show: deflection}")
        )
        return shape.svg.count('r="2.6"')

    assert (wheels("prop"), wheels("pin")) == (3, 0)


def test_a_truss_has_a_deflected_shape(scene):
    [shape] = draw_diagrams(scene("truss", figure="diagrams: {show: deflection}"))
    assert "B moves by" in shape.description


def test_a_rectangular_bar_is_no_cylinder_and_its_point_is_dimensioned(scene):
    point = "points: {K: {on: AB, x: a - c, y: e}}"
    drawing = draw_figure(scene("beam", structure=point))
    assert not paths(drawing, fill=GLEAM)
    assert {"K", "c", "e"} <= set(texts(drawing))
    assert paths(draw_figure(scene("beam", structure="section: {round: d}")), fill=GLEAM)


def test_too_long_is_not_drawn_as_too_short(scene):
    def tie(misfit):
        members = f"members: {{AB, BC, CD: {{tie: t**2, short_by: {misfit}}}}}"
        return draw_figure(scene("skew", structure=members))

    assert "e" in texts(tie("e"))
    assert "ΔL = +e" in texts(tie("-e"))
    assert "too long by e" in tie("-e").description


def test_a_shaft_is_as_long_as_the_tube_that_it_lies_in(scene):
    blocks = (
        "{nodes: {A: 0, B: a, D: 0}, supports: {D: clamp}, loads: {at: A, Mx: T},"
        " members: {AB: {round: d}, tube: {from: D, to: B, thin_tube: [D, t]}}}"
    )
    variant = scene("coaxial", structure=blocks)
    layout = lay_out(variant, variant.structure)
    assert layout.path("AB") == layout.path("tube")


@pytest.mark.parametrize("c", [1.5, 2, 2.1, 3])
def test_easing_keeps_the_order_of_lengths_that_span_several_gaps(scene, c):
    blocks = (
        "{nodes: {A: 0, B: 2*a, C: 2*a + c}, members: [AB, BC], loads: {on: AB, x: a/3, Fy: -P}}"
    )
    variant = scene("ramp", structure=blocks, c=c)
    layout = lay_out(variant, variant.structure)
    first, second = (abs(np.subtract(*layout.path(name))) for name in ("AB", "BC"))
    assert np.sign(round(second / first - 1, 2)) == np.sign(c - 2)


@pytest.mark.parametrize("name", ["beam", "overhang"])
def test_shear_has_the_textbooks_sign_in_a_plane_or_not(scene, name):
    blocks = "{nodes: {A: 0, B: a}, members: AB, loads: {on: AB, qy: -q}}"
    [shear] = draw_diagrams(scene(name, structure=blocks, figure="diagrams: {show: shear}"))
    found = texts(shear)
    assert found["1.5"].real < found["−1.5"].real
    assert found["1.5"].imag > 0 > found["−1.5"].imag
    assert {"Positive if it turns the element clockwise", "0.5 m from A"} <= set(found)


@pytest.mark.parametrize("name", ["gable", "crank", "geared"])
def test_every_diagram_of_a_force_states_its_convention(scene, name):
    show = "diagrams: {show: [axial, shear, bending, torque]}"
    for locale, opening in (("en", "Positive|Drawn|V ="), ("es", "Positivo|Signo|Dibujado|V =")):
        drawings = draw_diagrams(scene(name, figure=show, locale=locale))
        assert drawings
        for drawing in drawings:
            [stated, *_] = (text for text in texts(drawing) if re.match(opening, text))
            assert stated in drawing.description


def test_like_diagrams_have_one_unit_and_one_scale(scene):
    loads = "loads: {at: B, Mx: T/9, My: 2*T, Mz: T/2}"
    about_z, about_y, torque = draw_diagrams(
        scene("joist", structure=loads, figure="diagrams: {show: [bending, torque]}")
    )
    assert "M_z (kN·m)" in texts(about_z)
    assert "M_y (kN·m)" in texts(about_y)
    assert "T (kN·m)" in texts(torque)
    low, high = (np.ptp(paths(d, fill=RESULT_TINT)[0].imag) for d in (about_z, about_y))
    assert high == pytest.approx(4 * low, rel=0.02)


@pytest.mark.parametrize(
    ("units", "headings"),
    [
        ("lbf/in in", ["V (lbf)", "M (lbf·in)"]),
        ("kip ft in", ["V (kip)", "M (kip·ft)"]),
        ("kgf cm", ["V (kgf)", "M (kgf·cm)"]),
        ("N*m mm", ["V (kN)", "M (N·m)"]),
    ],
)
def test_diagrams_are_in_the_problems_own_units(scene, units, headings):
    variant = replace(scene("overhang"), units=tuple(map(parse_unit, units.split())))
    for drawing, heading in zip(draw_diagrams(variant), headings, strict=True):
        assert heading in texts(drawing)


def test_each_material_has_its_circle_unless_allowable_stresses_rank_them(scene):
    def titles(allowable):
        figure = f"diagrams: {{show: mohr, allowable: {allowable}}}"
        return [
            drawing.title.split(", in ")[1]
            for drawing in draw_diagrams(scene("coaxial", figure=figure))
        ]

    assert titles("{}") == ["A–C", "A–B (tube)"]
    assert titles("{AC: E/1000, tube: E/2000}") == ["A–B (tube)"]
    assert titles("{AC: E/2000, tube: E/1000}") == ["A–C"]
