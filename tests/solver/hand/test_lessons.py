"""Derived steps give the stiffness method's keys, with no structure to read."""

from pathlib import Path

import pytest

from bank.format.rewriting import with_steps
from bank.template import load_template
from bank.variants.derived import derive, models_of
from bank.variants.draw import Sampler
from bank.variants.solving import parameter_batch
from solver.expressions.evaluate import evaluate
from solver.expressions.parse import parse_equation
from solver.hand.lesson import lesson
from solver.hand.notebook import Underivable
from solver.steps.graph import STRUCTURE
from solver.steps.linear import linear_root
from tests.support.random_structures import FAMILIES, random_template
from tests.support.stepless import from_data, stepless_problems, without_steps, without_structure

TEXTBOOK = [
    path
    for path in sorted((Path(__file__).parents[2] / "textbook").glob("*.yaml"))
    if "\nstructure:" in path.read_text("utf-8")
]


def assert_steps_alone_agree(template):
    """On other variants than those that guided the derivation."""
    alone = without_structure(with_steps(template.source, derive(template).derived))
    assert STRUCTURE not in alone.calculation.graph.order
    chunk = next(Sampler(template, seed=5).chunks(60))
    by_hand = parameter_batch(alone, chunk.magnitudes, len(chunk.seeds))
    for name in models_of(template):
        assert template.step_parts[name].difference(by_hand[name], chunk.batch[name]).max() < 1e-8


def structure(results, parameters=(), **blocks):
    data = {"L": (4, 6, "m"), "P": (2, 9, "kN"), "q": (1, 5, "kN/m"), **dict(parameters)}
    return from_data(
        {"format": 1, "id": "case", "title": "Case", "statement": "A case."}
        | {
            "parameters": {
                n: {"unit": u, "from": a, "to": b, "step": (b - a) / 8}
                for n, (a, b, u) in data.items()
            }
        }
        | {"structure": blocks}
        | {
            "parts": {
                f"p{i}": {"unit": u, "atol": f"1e-3 {u}", "model": m}
                for i, (m, u) in enumerate(results.items())
            }
        }
    )


def formulas(template):
    steps = derive(template).derived
    return [text for step in steps for key in ("let", "equation") if (text := step.get(key))]


BEAM = {"plane": True, "nodes": {"A": 0, "B": "L"}, "members": ["AB"]}
SIMPLE = BEAM | {"supports": {"A": "pin", "B": "roller"}}
EI = {"EI": (5000, 9000, "kN*m**2")}
PLACES = {"a": (1, 3, "m"), "b": (1, 3, "m")}


@pytest.mark.parametrize("path", TEXTBOOK, ids=lambda path: path.stem)
def test_a_textbook_case_is_derived(path):
    template = load_template(str(path))
    if template.calculation.trials:  # the choice of a profile goes on reading the structure
        assert not models_of(template) or derive(template)
    else:
        assert_steps_alone_agree(template)


@pytest.mark.parametrize("problem", stepless_problems())
def test_a_built_in_problem_is_derived_without_its_steps(problem):
    assert derive(without_steps(problem)).derived


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("family", FAMILIES)
def test_a_random_structure_is_derived(family, seed):
    assert_steps_alone_agree(random_template(family, seed))


CASES = {
    "loads in either order": lambda: structure(
        {"AB.M_max": "kN*m", "AB.V(2[m])": "kN", "AB.x_M_max": "m"},
        PLACES,
        **SIMPLE,
        loads=[{"on": "AB", "x": "a", "Fy": "-P"}, {"on": "AB", "start": "b", "qy": "-q"}],
    ),
    "two gaps": lambda: structure(
        {"s.F": "kN", "t.F": "kN", "C.uy": "mm"},
        EI | {"g": (1, 90, "mm"), "h": (1, 250, "mm")},
        plane=True,
        nodes={"A": 0, "B": "L/2", "C": "L"},
        members=["AC"],
        EI="EI",
        supports={"A": "clamp"},
        stops={
            "s": {"at": "B", "side": "-y", "gap": "g"},
            "t": {"at": "C", "side": "-y", "gap": "h"},
        },
        loads=[{"on": "AC", "qy": "-q"}, {"at": "C", "Fy": "-P"}],
    ),
    "heat through the depth": lambda: structure(
        {"B.Fy": "kN", "B.rz": "rad"},
        {"t": (10, 50, "K")},
        **BEAM,
        supports={"A": "clamp", "B": "roller"},
        section={"tee": {"h": "L/20", "b": "L/30", "t": "L/300"}},
        E="200[GPa]",
        alpha="1.2e-5[1/K]",
        loads=[{"on": "AB", "heat_top": "t", "heat_bottom": "t/4"}],
    ),
    "a sloping beam": lambda: structure(
        {"AB.sigma_c": "MPa", "AB.sigma_t": "MPa"},
        PLACES,
        **SIMPLE | {"nodes": {"A": 0, "B": ["L", "a"]}},
        section={"rectangle": ["0.1[m]", "0.2[m]"]},
        loads=[{"on": "AB", "qy": "-q"}],
    ),
    "a closed ring of beams": lambda: structure(
        {"AB.M(0)": "kN*m", "B.ux": "mm", "energy.total": "J"},
        EI | PLACES,
        plane=True,
        nodes={"A": 0, "B": [0, "a"], "C": ["L", "a"], "D": "L"},
        members=["AB", "BC", "CD", "DA"],
        EI="EI",
        supports={"A": "pin", "D": "roller"},
        loads=[{"at": "B", "Fx": "P"}, {"on": "BC", "qy": "-q"}],
    ),
    "a two-hinged arch": lambda: structure(
        {"A.Fx": "kN", "B.uy": "mm", "AB.M_min": "kN*m"},
        EI,
        plane=True,
        nodes={"A": "-L", "B": [0, "L"], "C": "L"},
        members={"AB": {"centre": [0, 0]}, "BC": {"centre": [0, 0]}},
        EI="EI",
        supports={"A": "pin", "C": "pin"},
        loads=[{"at": "B", "Fy": "-P"}],
    ),
    "a half circle": lambda: structure(
        {"B.ux": "mm"},
        EI,
        **SIMPLE | {"members": {"AB": {"through": ["L/2", "L/2"]}}},
        EI="EI",
        loads=[{"at": "B", "Fx": "P"}],
    ),
    "an open section in torsion": lambda: structure(
        {"AB.tau": "MPa", "B.rx": "rad"},
        nodes={"A": 0, "B": "L"},
        members=["AB"],
        section={"channel": {"h": "L/20", "b": "L/40", "tw": "8[mm]", "tf": "12[mm]"}},
        G="80[GPa]",
        supports={"A": "clamp"},
        loads=[{"at": "B", "Mx": "P*L/100"}],
    ),
    "wood on steel": lambda: structure(
        {"AB.wood.sigma_c": "MPa", "AB.steel.sigma_t": "MPa", "AB.uy_min": "mm"},
        **SIMPLE,
        section={
            "plates": {
                "wood": {"b": "0.1[m]", "h": "0.2[m]", "y": "0.11[m]", "E": "10[GPa]"},
                "steel": {"b": "0.1[m]", "h": "0.01[m]", "y": "0.005[m]", "E": "200[GPa]"},
            }
        },
        loads=[{"on": "AB", "qy": "-q"}, {"on": "AB", "x": "L/3", "Fy": "-P"}],
    ),
    "a rolled profile": lambda: structure(
        {"AB.sigma_t": "MPa", "AB.tau_V": "MPa", "AB.uy(L/2)": "mm"},
        **SIMPLE,
        section={"profile": "IPE 200"},
        E="210[GPa]",
        loads=[{"on": "AB", "qy": [0, "-q"]}],
    ),
    "four redundants": lambda: structure(
        {"B.Fy": "kN", "AE.M_min": "kN*m"},
        PLACES,
        plane=True,
        nodes={"A": 0, "B": "L", "C": "L + a", "D": "L + a + b", "E": "2*L + a + b"},
        members=["AE"],
        supports={"A": "clamp"} | dict.fromkeys("BCDE", "roller"),
        loads=[{"on": "AE", "qy": "-q"}],
    ),
}


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_it_holds_on_every_variant(case):
    assert_steps_alone_agree(case())


def test_linear_equations_that_repeat_each_other_have_no_root():
    def root(*texts):
        return linear_root(list(map(parse_equation, texts)), "xy")

    assert not root("a*x + y = 1", "2*a*x + 2*y = b")
    assert not root("x*y = 1", "x = b")
    assert evaluate(root("a*x + y = 1", "x/2 - y = a")["y"], {"a": 1.5}) == pytest.approx(-0.875)


def test_it_writes_what_a_textbook_would():
    loads = [{"on": "AB", "qy": "-q"}]
    propped = structure({"B.Fy": "kN"}, **BEAM, supports={"A": "clamp", "B": "roller"}, loads=loads)
    assert formulas(propped) == [
        "delta_10 = -q*L**4/8",
        "delta_11 = L**3/3",
        "delta_10 + delta_11*R_B = 0",
        "p0 = R_B",
    ]
    point = structure({"B.Fy": "kN"}, PLACES, **SIMPLE, loads=[{"on": "AB", "x": "a", "Fy": "-P"}])
    assert formulas(point) == ["R_B*L - P*a = 0", "p0 = R_B"]


def test_the_stiffness_method_is_never_asked(monkeypatch):
    template = load_template(str(TEXTBOOK[0].with_name("beam-continuous.yaml")))
    chunk = next(Sampler(template, seed=0).chunks(30))
    batch = parameter_batch(template, chunk.magnitudes, len(chunk.seeds))
    monkeypatch.setattr("solver.steps.batch.analyse", None)
    assert lesson(template.scope, models_of(template), batch.value, [], template.symbol)
    with pytest.raises(TypeError):
        batch["R_A"]


REFUSED = {
    "5 redundants that depend on each other, and the limit is 4": lambda: structure(
        {"B.Fy": "kN"},
        plane=True,
        nodes={name: f"{i}*L" for i, name in enumerate("ABCDEF")},
        members=["AF"],
        supports={"A": "clamp"} | dict.fromkeys("BCDEF", "roller"),
        loads=[{"on": "AB", "qy": "-q"}],
    ),
    "do not come in the same order": lambda: structure(
        {"A.Fy": "kN"},
        PLACES,
        **SIMPLE | {"nodes": {"A": 0, "B": "b", "C": "L"}, "members": ["AC"]},
        loads=[{"on": "AC", "x": "a", "Fy": "-P"}],
    ),
    "only if bending peaks along a long side": lambda: structure(
        {"AB.von_mises": "MPa"},
        G="80[GPa]",
        nodes={"A": 0, "B": "L"},
        members=["AB"],
        section={"rectangle": ["L/30", "L/20"]},
        supports={"A": "clamp"},
        loads=[{"at": "B", "Mx": "P*L", "Fy": "P"}],
    ),
}


@pytest.mark.parametrize("reason", REFUSED)
def test_it_says_why_it_stops(reason):
    with pytest.raises(Underivable, match=reason):
        derive(REFUSED[reason]())
