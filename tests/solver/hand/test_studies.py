"""Sections and states by themselves: the derived steps alone give the model's keys."""

import random
import re
from pathlib import Path

import pytest
import yaml

from bank.format.rewriting import with_steps
from bank.format.source import Source
from bank.presentation.solution import worked_solution
from bank.template import load_template
from bank.variants.chosen import instance_with
from bank.variants.derived import derive, with_derived_steps
from bank.variants.draw import Sampler
from bank.variants.solving import parameter_batch
from solver.hand.notebook import Underivable
from tests.support.random_studies import SECTIONS, STATES, random_section, random_state, study
from tests.support.stepless import from_data, without_structure

TEE = {"tee": {"h": "h", "b": "b", "t": "t"}}
TEXTBOOK = [
    path
    for path in sorted((Path(__file__).parents[2] / "textbook").glob("*.yaml"))
    if "\nstructure:" not in path.read_text("utf-8")
]


def assert_steps_alone_agree(template):
    """With the sections and states taken away, on other variants than guided the derivation."""
    data = Source(with_steps(template.source, derive(template).derived), "derived.yaml").data
    studies = ("section", "sections", "state", "states")
    alone = without_structure(yaml.safe_dump({k: data[k] for k in data if k not in studies}))
    chunk = next(Sampler(template, seed=5).chunks(40))
    by_hand = parameter_batch(alone, chunk.magnitudes, len(chunk.seeds))
    for name, part in template.step_parts.items():
        assert part.difference(by_hand[name], chunk.batch[name]).max() < 1e-8


@pytest.mark.parametrize("path", TEXTBOOK, ids=lambda path: path.stem)
def test_a_textbook_case_is_derived(path):
    assert_steps_alone_agree(load_template(str(path)))


@pytest.mark.parametrize("kind", SECTIONS)
def test_a_random_section_is_derived(kind):
    assert_steps_alone_agree(random_section(kind, random.Random(kind)))


@pytest.mark.parametrize("kind", STATES)
def test_a_random_state_is_derived(kind):
    assert_steps_alone_agree(random_state(kind, random.Random(kind)))


def test_a_state_reads_a_section_that_reads_a_structure():
    beam = {"plane": True, "nodes": {"A": 0, "B": "20*h"}, "members": ["AB"]}
    beam |= {"supports": {"A": "clamp"}, "loads": [{"at": "B", "Fy": "-V"}]}
    section = TEE | {"M": "AB.M(0)", "V": "abs(A.Fy)", "points": {"K": {"from_top": "2*t"}}}
    state = {"sigma_x": "section.K.sigma", "tau_xy": "-section.K.tau"}
    results = ["state.sigma_1", "state.theta_1"]
    assert_steps_alone_agree(study(results, structure=beam, section=section, state=state))


BAR = {"nodes": {"A": 0, "B": "10*h"}, "members": ["AB"], "E": "E", "nu": "nu"}
BAR |= {"supports": {"A": "clamp"}}
TIP = {"at": "B", "Fy": "-V/10"}
ZED = {"zed": TEE["tee"]}
LAYERS = {
    "core": {"round": "b", "E": "E/2", "alpha": "2e-5[1/K]"},
    "sleeve": {"tube": ["h", "b"], "alpha": "1.2e-5[1/K]"},
}
MEMBERS = {
    "unsymmetric bending": (
        {"section": ZED, "loads": [TIP]},
        "AB.sigma_t AB.theta_n(0) AB.I2 AB.theta_1 AB.Zz B.uy B.uz",
    ),
    "shear in an angle": (
        {"section": {"angle": TEE["tee"]}, "loads": [TIP]},
        "AB.tau_V AB.flange.tau_V AB.flange.q",
    ),
    "a tilted purlin": (
        {"section": {"rectangle": ["b", "h"], "turn": "a"}, "loads": [TIP]},
        "AB.sigma_c AB.theta_n(0) AB.tau_V B.uz",
    ),
    "a solid rectangle in torsion": (
        {"section": {"rectangle": ["b", "h"]}, "loads": [{"at": "B", "Mx": "T", "Fz": "V/10"}]},
        "AB.tau AB.twist_rate AB.von_mises",
    ),
    "bonded layers in the heat": (
        {
            "section": {"layers": LAYERS},
            "loads": [{"on": "AB", "heat": "40[K]"}, {"at": "B", "Fx": "N"}],
        },
        "AB.core.sigma AB.sleeve.N B.ux",
    ),
    "the force in a flange": (
        {"plane": True, "section": TEE, "loads": [TIP]},
        "AB.flange.N(h) AB.y_p",
    ),
}


@pytest.mark.parametrize("case", MEMBERS)
def test_a_members_section_is_worked_in_the_same_way(case):
    blocks, results = MEMBERS[case]
    assert_steps_alone_agree(study(results.split(), structure=BAR | blocks))


def test_a_tee_is_worked_as_a_student_would():
    steps = derive(study(["section.Iz"], section=TEE)).derived
    assert [step["let"] for step in steps] == [
        "A_f = b*t",
        "A_w = t*(h - t)",
        "y_f = h - t/2",
        "y_w = (h - t)/2",
        "A = A_f + A_w",
        "y_c = (A_f*y_f + A_w*y_w)/A",
        "I_f = b*t**3/12 + A_f*(y_f - y_c)**2",
        "I_w = t*(h - t)**3/12 + A_w*(y_c - y_w)**2",
        "I = I_f + I_w",
        "p0 = I",
    ]


def shown(template, language):
    steps = worked_solution(instance_with(with_derived_steps(template)), language)
    return " ".join(
        [say.plain() for step in steps for say in step.says]
        + ["".join(line) for step in steps for line in step.lines]
    )


def test_notation_translates_the_name_of_a_plate():
    plates = {
        "wood": {"b": "b", "h": "h", "y": "t + h/2", "E": "E/20"},
        "steel": {"b": "b", "h": "t", "y": "t/2", "E": "E"},
    }
    notation = {"wood": {"en": "wood", "es": "madera"}, "steel": {"en": "steel", "es": "acero"}}
    template = study(["section.sigma_t"], section={"plates": plates, "M": "M"}, notation=notation)
    assert "“wood”" in shown(template, "en")
    assert "«madera»" in (spanish := shown(template, "es"))
    assert not re.search("wood|steel", spanish)


def test_a_rectangle_in_torsion_shows_its_coefficient_and_no_series():
    template = study(["section.tau"], section={"rectangle": ["t", "2*t"], "T": "T"})
    assert re.search(r"table of rectangles.* = 0\.2459", text := shown(template, "en"))
    assert "cosh" not in text


def test_an_allowable_load_is_introduced_by_its_question():
    data = dict(study(["section.sigma_t"], section=TEE | {"M": "M"}).source.data)
    ask = {"en": "Greatest moment.", "es": "Momento máximo."}
    data["parts"] = {"M_adm": {"unit": "kN*m", "model": "M*90[MPa]/section.sigma_t", "ask": ask}}
    last = derive(from_data(data)).derived[-1]
    assert last["let"].startswith("M_adm = ")
    assert re.match(r"Greatest moment\. As .* is in proportion to \$M\$", last["say"]["en"])
    assert last["say"]["es"].startswith("Momento máximo. Como ")


@pytest.mark.parametrize(
    ("others", "scaled"), [([], True), ([{"on": "AB", "qy": "-V/h/99"}], False)]
)
def test_an_impact_scales_the_static_stress_only_if_the_weight_acts_alone(others, scaled):
    beam = BAR | {"plane": True, "section": TEE, "loads": [TIP | {"drop": "b"}, *others]}
    template = study(["AB.sigma_c", "B.uy"], structure=beam)
    assert_steps_alone_agree(template)
    assert ("that static value is multiplied" in shown(template, "en")) == scaled


def test_the_steps_are_written_into_the_authors_text():
    template = load_template(str(TEXTBOOK[0].with_name("plane-stress.yaml")))
    before, after = with_steps(template.source, derive(template).derived).split("steps:\n")
    assert template.source.text == before + after[after.index("state:") :]


def test_it_says_why_it_stops():
    zed = {"zed": {"h": "h", "b": "b", "t": "t"}, "V": "V"}
    with pytest.raises(Underivable, match="shear at a point or level is not worked by hand"):
        derive(study(["section.q"], section=zed))
