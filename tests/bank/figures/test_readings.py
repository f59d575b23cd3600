"""A figure must have one reading: no sign in it may pass for another."""

import re
from itertools import chain
from xml.etree import ElementTree

import pytest

from bank.figures import draw_diagrams, draw_figure
from bank.figures.drafting.geometry import rectangle
from bank.figures.drafting.palette import INK, LOAD, RESULT
from bank.figures.drawn.grids import Grid
from bank.figures.fasteners import joints
from bank.figures.outlines import cut_of
from bank.presentation.boards import Board
from bank.presentation.drawings import scene_of
from bank.presentation.question import question
from bank.template import FIXTURES, load_template
from bank.variants.draw import draw
from solver.notation import Symbol

SVG = "{http://www.w3.org/2000/svg}"


def variant(name):
    return draw(load_template(str(FIXTURES / "problems" / f"{name}.yaml")), 1, 1)[0]


def figure(name):
    return draw_figure(scene_of(variant(name), "en"))


def labels(drawing):
    return {label.text: label.box.centre for label in drawing.labels}


def paths(drawing, **attributes):
    return [
        [complex(float(x), -float(y)) for x, y in re.findall(r"([-\d.]+) ([-\d.]+)", path.get("d"))]
        for path in ElementTree.fromstring(drawing.svg).iter(f"{SVG}path")
        if all(path.get(key.replace("_", "-")) == value for key, value in attributes.items())
    ]


def circles(drawing, radius):
    found = ElementTree.fromstring(drawing.svg).iter(f"{SVG}circle")
    return [complex(float(c.get("cx")), -float(c.get("cy"))) for c in found if c.get("r") == radius]


def test_a_ties_pin_stands_off_a_beam_that_runs_on():
    drawing = figure("hung-hoist-beam-deflection")
    [tie], [pin] = paths(drawing, stroke=INK, stroke_width="2"), circles(drawing, "2.8")
    on_axis = min(tie, key=lambda point: point.imag)
    assert (pin - on_axis).imag > 10


def test_a_short_tie_is_shorter_and_its_anchor_stays_level():
    drawing = figure("platform-with-short-hanger")
    short, whole = (abs(a - b) for a, b in paths(drawing, stroke=INK, stroke_width="2"))
    assert short < whole - 15
    assert len({anchor.imag for anchor in circles(drawing, "3.8")}) == 1


def test_bars_that_cross_are_each_outlined_in_turn():
    widths = re.findall(r'stroke-width="(6\.4|4)"', figure("cross-braced-bay").svg)
    assert widths == ["6.4", "4"] * 5


def test_a_settlement_is_under_its_support_and_not_among_the_loads():
    drawing = figure("footbridge-pier-settlement")
    loads, moved = (chain(*paths(drawing, stroke=colour)) for colour in (LOAD, RESULT))
    assert max(point.imag for point in moved) < min(point.imag for point in loads) - 25


def test_a_cable_pulls_from_the_axis():
    drawing = figure("winch-beam-axial-diagrams")
    cable = paths(drawing, stroke=LOAD)[0]
    assert cable[0] in circles(drawing, "2.2")
    assert cable[-1].imag < cable[0].imag


def test_an_element_says_its_senses_and_shows_both_axes_of_a_cut():
    assert {"Drawn for positive values", "n", "t"} <= labels(
        figure("inclined-weld-stresses")
    ).keys()
    assert {"x", "y"} <= labels(figure("excavator-boom-rosette")).keys()


def test_the_thicker_of_two_thin_walls_is_drawn_thicker():
    scene = scene_of(variant("solar-tracker-box-torsion"), "en")
    cut = cut_of(scene, scene.structure.section_of("AB"), 92)
    *_, flange, web = (abs(cut(size.end) - cut(size.start)) for size in cut.shape.sizes)
    assert flange > 1.2 * web


@pytest.mark.parametrize("turn", [1, 1j, 0.6 + 0.8j])
def test_a_web_is_joined_to_the_flange_that_it_stands_on(turn):
    flange, web, apart = (
        [point * turn for point in rectangle(*sizes)]
        for sizes in ((-2j, 30, 2j), (20j, 3, 20j), (80j, 30, 2j))
    )
    [joint] = joints([flange, web, apart])
    assert (joint.middle, joint.inward, joint.through) == pytest.approx((0, 1j * turn, 4))
    assert joint.corners == pytest.approx([-3 * turn, 3 * turn])


def test_nails_and_welds_are_drawn():
    assert len(paths(figure("nailed-box-beam-spacing"), stroke=INK, stroke_width="2")) == 4
    assert len(paths(figure("plate-girder-stitch-welds"), fill=INK)) == 4


def test_the_stress_at_a_point_is_its_key_and_not_an_interpolation():
    instance = variant("glulam-lintel-shear")
    told = [label.text for d in draw_diagrams(scene_of(instance, "en")) for label in d.labels]
    assert f"K: {instance.quantity('tau_K').magnitude:.4g}" in told


@pytest.mark.parametrize(("length", "step"), [(6.5, 0.1), (23, 0.5), (62, 1), (2400, 50)])
def test_an_empty_grid_is_ruled_at_round_distances(length, step):
    axes = Board(variant("monorail-two-hoists-diagrams"), "M", "en").axes
    rules = Grid(axes._replace(stations=((0, "A"), (length, "B"))), 1, "en", 760, 280).rules()
    assert rules[1] * length / 760 == pytest.approx(step)


def test_a_pair_of_axes_is_italic_and_a_word_upright():
    assert Symbol.of("tau_xy").latex() == r"\tau_{xy}"
    assert Symbol.of("tau_max").latex() == r"\tau_{\text{max}}"


def test_a_direction_says_that_it_repeats():
    prompts = question(variant("crane-web-principal-stresses"), "en").prompts
    assert [p.id for p in prompts if "Angles 180° apart" in p.ask.plain()] == ["theta_1"]
