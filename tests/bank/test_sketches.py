"""A step's sketch shows the right part, with arrows that point the right way."""

import numpy as np
import pytest

from bank.figures.arranging import lay_out
from bank.figures.free_bodies.body import freed
from bank.figures.free_bodies.forces import applied, internal
from bank.presentation.drawings import example, scene_of
from bank.presentation.sketches import illustrated_solution, sketch_doubts
from bank.template import builtin_files
from bank.variants.chosen import instance_with
from bank.verification import verify
from solver.steps.sketch import Sketch
from tests.support.templates import builtin, template

BEAM = """\
format: 1
id: beam
title: Beam
statement: Spans of {{a}} and {{b}} carry {{P}} and {{q}}.
notation: {R_A: {en: R_A, es: V_A}}
parameters:
  a: {unit: m, from: 1, to: 4, step: 0.5, example: 3}
  b: {unit: m, from: 1, to: 4, step: 0.5, example: 2}
  P: {unit: kN, from: 1, to: 9, step: 1, example: 5}
  q: {unit: kN/m, from: 1, to: 9, step: 1, example: 2}
structure:
  plane: true
  nodes: {A: 0, B: a, C: a + b}
  members: [AC]
  supports: {A: pin, B: roller}
  loads: [{at: C, Fy: -P}, {from: A, to: B, qy: -q}]
steps:
  - say: Take moments about B.
    let: R_A = q*a/2 - P*b/a
    sketch: SKETCH
parts:
  R_A: {unit: kN, atol: 1 N}
"""
R_A = "arrows: {at: A, along: +y, label: R_A}"


def beam(sketch):
    return template(BEAM, ("SKETCH", sketch))


def drawn(sketch, locale="en"):
    [(_, [drawing])] = illustrated_solution(example(beam(sketch)), locale)
    assert drawing.faults() == []
    return drawing


@pytest.mark.parametrize(
    ("sketch", "title", "labels"),
    [
        (f"{{without: [A, B], {R_A}}}", "Free-body diagram", "A B C P q a b R_A"),
        ("{without: B}", "Released structure", "A B C P q a b"),
        (
            "{unloaded: true, arrows: {on: BC, x: b/2, along: -y, label: 1}}",
            "Unit load",
            "A B C 1 b/2",
        ),
        (f"{{without: A, cut: {{on: AB}}, {R_A}}}", "Cut through AB", "A q R_A V M x"),
        ("{cut: {on: BC, keep: end}}", "Cut through BC", "C P V M x"),
        ("{cut: {on: CB}}", "Cut through CB", "C P V M x"),
        ("{cut: {on: AB}}", "Cut through AB", "A q N V M x"),
        ("{members: BC, without: B}", "Free-body diagram", "B C P b"),
        ("{joint: C, arrows: {at: C, towards: B, label: N}}", "Joint C", "C P N"),
    ],
)
def test_it_shows_what_is_kept_and_nothing_else(sketch, title, labels):
    drawing = drawn(sketch)
    assert drawing.title == title
    assert sorted(label.text for label in drawing.labels) == sorted(labels.split())


def test_it_speaks_the_readers_language_and_notation():
    drawing = drawn(f"{{without: A, {R_A}}}", "es")
    assert drawing.title == "Estructura liberada"
    assert "V_A" in drawing.description and "Tiene apoyo en B." in drawing.description


@pytest.mark.parametrize(
    ("cut", "expected"),
    [
        ("{on: AB}", ["N acts at the cut along +x", "V acts at the cut along −y", "about +z"]),
        ("{on: BC, keep: end}", ["V acts at the cut along +y", "M acts at the cut about −z"]),
        ("{on: CB}", ["V acts at the cut along −y", "M acts at the cut about −z"]),
        ("{on: AB, forces: {M: -M_h}}", ["M_h acts at the cut about −z"]),
    ],
)
def test_the_forces_on_a_face_are_positive_as_the_member_runs(cut, expected):
    description = drawn(f"{{cut: {cut}}}").description
    assert all(each in description for each in expected)


def test_a_cut_in_space_shows_the_forces_that_the_part_can_carry():
    instance = example(builtin("bent-cantilever"))
    scene, sketch = (
        scene_of(instance, "en"),
        beam("{cut: {on: CB, keep: end}}").spec.steps[0].sketch,
    )
    body = freed(lay_out(scene, scene.structure), sketch)
    forces = {str(f.caption): f.way for f in internal(body, body.face, applied(body, ()))}
    assert list(forces) == ["V", "T", "M"]
    assert np.allclose([*forces.values()], [[0, -1, 0], [-1, 0, 0], [0, 0, -1]])


def test_a_spring_stays_with_the_side_of_a_hinge_that_is_fixed_to_it():
    scene = scene_of(example(builtin("bent-cantilever-spring-hinged-span")), "en")
    whole = lay_out(scene, scene.structure)
    assert freed(whole, Sketch(members=["AB", "BC"])).layout.has("spring", "C")
    assert not freed(whole, Sketch(members=["CD"])).layout.has("spring", "C")


def test_variants_that_are_arranged_alike_share_one_drawing():
    problem = beam("{without: B}")
    spans = (("1 m", "4 m"), ("4 m", "1 m"))
    variants = (instance_with(problem, {"a": a, "b": b}) for a, b in spans)
    first, second = (illustrated_solution(each, "en")[0][1][0] for each in variants)
    assert first is second


@pytest.mark.parametrize(
    ("sketch", "error"),
    [
        ("{without: D}", "'D' is no support"),
        ("{without: B.rz}", "'B.rz' is no support"),
        ("{without: AC}", "Nothing of the structure is left"),
        ("{case: wind}", "no case 'wind'"),
        ("{joint: Z}", "no node 'Z'"),
        ("{members: AZ}", "neither a member nor two nodes"),
        ("{cut: {on: AB, x: P}}", "must be a length"),
        ("{cut: {on: AB, x: 2*a}}", "not between the ends of AB"),
        ("{members: AB, cut: {on: BC}}", "not in the part that is kept"),
        (f"{{members: BC, {R_A}}}", "'R_A' is on a part that this sketch leaves out"),
    ],
)
def test_a_sketch_that_cannot_be_drawn_is_refused_at_its_line(sketch, error):
    [message] = verify(beam(sketch), 2).errors
    assert error in message and "bar.yaml:20" in message


def test_a_stored_solution_stands_without_a_sketch_that_fails():
    [(step, drawings)] = illustrated_solution(example(beam("{joint: Z}")), "en")
    assert step.lines and not drawings


@pytest.mark.parametrize("problem", builtin_files())
def test_the_built_in_sketches_are_clear(problem):
    assert list(sketch_doubts(example(builtin(problem)))) == []
