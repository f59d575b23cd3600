"""Derived steps take the way that a course teaches, and stay short."""

import re

import pytest

from bank.curves import pieces_of
from bank.presentation.sketches import illustrated_solution
from bank.presentation.solution import worked_solution
from bank.variants.chosen import instance_with
from bank.variants.derived import derive, with_derived_steps
from tests.solver.hand.test_lessons import (
    BEAM,
    EI,
    PLACES,
    SIMPLE,
    assert_steps_alone_agree,
    formulas,
    structure,
)
from tests.support.random_structures import random_template
from tests.support.stepless import from_data

SPANS = {
    "plane": True,
    "nodes": {"A": 0, "B": "L", "C": "L + a"},
    "members": ["AC"],
    "supports": {"A": "pin", "B": "roller", "C": "roller"},
}
PORTAL = {
    "plane": True,
    "nodes": {"A": 0, "B": [0, "b"], "C": ["L", "b"], "D": "L"},
    "members": ["AB", "BC", "CD"],
    "EI": "EI",
}
MANY = [
    {"on": "BC", "qy": "-q"},
    {"on": "BC", "x": "a", "Fy": "-P"},
    {"on": "AB", "qx": ["q", 0]},
]


def with_data(template, **changes):
    return from_data(dict(template.source.data) | changes)


def test_a_continuous_beam_is_worked_by_three_moments():
    beam = structure({"BC.M(0)": "kN*m"}, PLACES, **SPANS, loads=[{"on": "AC", "qy": "-q"}])
    assert formulas(beam) == [
        "delta_10 = q*L**3/24 + q*a**3/24",
        "delta_11 = L/3 + a/3",
        "delta_10 + delta_11*M_B = 0",
        "p0 = M_B",
    ]


def test_a_span_superposes_standard_cases_unless_the_lesson_is_energy():
    loads = [{"on": "AB", "qy": "-q"}, {"on": "AB", "x": "L/2", "Fy": "-P"}]
    beam = structure({"-AB.uy(L/2)": "mm"}, EI, **SIMPLE, EI="EI", loads=loads)
    assert formulas(beam)[0] == "delta_mid = 5*q*L**4/(384*EI) + P*L**3/(48*EI)"
    assert "unit force" not in str(derive(beam).derived)
    assert "unit force" in str(derive(with_data(beam, topics=["energy"])).derived)


def test_multiples_of_a_length_stay_whole_in_standard_cases():
    nodes = {"A": 0, "B": "6*a", "C": "11*a", "D": "12*a"}
    loads = [
        {"on": "AB", "x": "2*a", "Fy": "-P"},
        {"on": "BC", "start": "3*a", "qy": "-q"},
        {"at": "D", "Fy": "-P"},
    ]
    beam = structure(
        {"B.Fy": "kN", "D.uy": "mm", "AB.uy(3*a)": "mm"},
        EI | PLACES,
        **SPANS | {"nodes": nodes, "members": ["AB", "BC", "CD"]},
        EI="EI",
        loads=loads,
    )
    assert_steps_alone_agree(beam)
    assert "P*(2*a)*((6*a)**2 - (2*a)**2)/(6*(6*a))" in formulas(beam)[0]


@pytest.mark.parametrize(("clamp", "tip", "limit"), [("A", "B", "start"), ("B", "A", "end")])
def test_a_cantilevers_partial_load_is_a_whole_one_less_the_excess(clamp, tip, limit):
    beam = structure(
        {f"-{tip}.uy": "mm"},
        EI | PLACES,
        **BEAM,
        EI="EI",
        supports={clamp: "clamp"},
        loads=[{"on": "AB", limit: "a", "qy": "-q"}],
    )
    assert_steps_alone_agree(beam)
    assert formulas(beam)[0].startswith(f"delta_{tip} = q*L**4/(8*EI) - q*")


def test_a_shaft_adds_up_its_twists():
    shaft = structure(
        {"B.rx": "rad"},
        EI,
        nodes={"A": 0, "B": "L"},
        members=["AB"],
        GJ="EI",
        supports={"A": "clamp"},
        loads=[{"at": "B", "Mx": "P*L"}],
    )
    assert formulas(shaft)[:2] == ["T_AB = P*L", "phi_B = T_AB*L/EI"]
    assert "unit couple" not in str(derive(shaft).derived)


def test_a_movement_is_found_in_the_sense_that_is_asked():
    loads = [{"at": "B", "Fy": "-P"}]
    beam = structure({"-B.rz": "rad"}, EI, **BEAM, EI="EI", supports={"A": "clamp"}, loads=loads)
    assert formulas(beam) == ["theta_B = P*L**2/(2*EI)", "p0 = theta_B"]


def test_a_reaction_is_found_alone_unless_the_other_is_needed():
    def asked(*results):
        loads = [{"on": "AB", "x": "a", "Fy": "-P"}]
        return formulas(structure(dict.fromkeys(results, "kN"), PLACES, **SIMPLE, loads=loads))

    assert asked("A.Fy") == ["-R_A*L + P*(L - a) = 0", "p0 = R_A"]
    assert "R_A + R_B - P = 0" in asked("A.Fy", "B.Fy")


def test_a_bar_in_the_middle_of_a_truss_is_found_by_a_section():
    names = "ABCDEFGHI"
    truss = structure(
        {"DF.N": "kN", "DE.N": "kN"},
        PLACES,
        plane=True,
        nodes={name: [f"{i}*L", "a" if i % 2 else 0] for i, name in enumerate(names)},
        members=[x + y for step in (1, 2) for x, y in zip(names, names[step:], strict=False)],
        section={"tie": "1e-3[m**2]"},
        supports={"A": "pin", "I": "roller"},
        loads=[{"at": "C", "Fy": "-P"}, {"at": "G", "Fy": "-q*L"}],
    )
    assert_steps_alone_agree(truss)
    assert "Cut DE, CE and DF" in str(derive(truss).derived)
    assert len([text for text in formulas(truss) if text.endswith("= 0")]) <= 4


LONG = {
    "a portal with many loads": lambda: structure(
        {"B.ux": "mm", "BC.M_max": "kN*m", "CD.V(0)": "kN"},
        EI | PLACES,
        **PORTAL,
        supports={"A": "clamp", "D": "pin"},
        loads=MANY,
    ),
    "clamped spans that settle and turn": lambda: structure(
        {"A.Mz": "kN*m", "A.rz": "rad", "B.Fy": "kN", "B.rz": "rad", "AC.M_max": "kN*m"},
        EI | PLACES,
        **SPANS | {"supports": {"A": "clamp", "B": "roller", "C": "clamp"}},
        EI="EI",
        loads=[
            {"on": "AB", "start": "b", "qy": "-q"},
            {"on": "AB", "x": "b", "Fy": "-P"},
            {"at": "B", "Fy": "-P", "Mz": "P*a"},
            {"at": "B", "uy": "-L/900"},
            {"at": "A", "rz": "0.002"},
        ],
    ),
    "spans with a stop under the overhang": lambda: structure(
        {"s.F": "kN", "B.Fy": "kN"},
        EI | PLACES | {"g": (1, 33, "mm")},
        **SPANS | {"nodes": SPANS["nodes"] | {"D": "L + a + b"}, "members": ["AD"]},
        EI="EI",
        stops={"s": {"at": "D", "side": "-y", "gap": "g"}},
        loads=[{"on": "AD", "qy": "-q"}, {"at": "D", "Fy": "-P"}],
    ),
}


@pytest.mark.parametrize("case", LONG.values(), ids=LONG)
def test_many_loads_give_right_keys_and_no_long_formula(case):
    assert_steps_alone_agree(template := case())
    assert max(len(re.findall(r"[\w.]+", text)) for text in formulas(template)) <= 32


@pytest.mark.parametrize(
    ("family", "seed", "way"), [("beam", 5, 1), ("frame", 1, 1), ("frame", 2, -1)]
)
def test_diagrams_alone_get_the_values_at_the_ends_and_peaks_of_each_piece(family, seed, way):
    drawn = random_template(family, seed)
    first, *_, last = drawn.spec.structure.nodes
    units = {"N": ("axial", "kN"), "V": ("shear", "kN"), "M": ("bending", "kN*m")}
    parts = {
        n: {"of": of, "along": [first, last][::way], "unit": u} for n, (of, u) in units.items()
    }
    template = with_derived_steps(with_data(drawn, parts=parts))
    instance, text = instance_with(template), str(template.worked.derived)
    assert all(drawn for step, drawn in illustrated_solution(instance, "es") if step.sketches)
    for name, part in template.spec.parts.items():
        sign = -1 if re.search(f"so it shows [^.]*{part.of}", text) else 1
        found = [0] + [sign * v / 1000 for n, v in instance.steps.items() if n[:2] == f"{name}_"]
        for piece in pieces_of(part.run(instance, name).curve):
            for value in (piece.start, piece.end, *(piece.peak or ())[1:]):
                assert min(abs(value - each) for each in found) < 1e-5


def test_newtons_method_is_shown_once():
    loads = [{"on": "AB", "qy": "-q"}, {"on": "AB", "x": "a", "Fy": "-P"}]
    beam = structure({"AB.uy_min": "mm"}, EI | PLACES, **SIMPLE, EI="EI", loads=loads)
    assert_steps_alone_agree(beam)
    steps = worked_solution(instance_with(with_derived_steps(beam)), "en")
    said = " ".join(passage.plain() for step in steps for passage in step.says)
    assert said.count("Take away") == said.count("until it settles") == said.count("Newton") > 0
