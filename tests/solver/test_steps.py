import json
import math

import pytest

from bank.variants.chosen import instance_with
from solver.errors import TorsorError
from solver.expressions.parse import parse_expression
from solver.steps import algebra
from solver.steps.derivation import formulas_from_json, formulas_to_json
from solver.units import parse_quantity
from tests.support.templates import BAR, builtin, template

LAST = "  - let: delta = sigma*L/E\n"


def with_step(step):
    return template(BAR, (LAST, f"{LAST}  - {step}\n"))


@pytest.mark.parametrize(
    ("step", "value"),
    [
        ("{solve: x, equation: x*L/(E*A) = delta}", 20e3),
        ("{solve: x, equation: pi*x**2/4 = A, where: x > 0}", math.sqrt(8e-4 / math.pi)),
        ("{solve: x, equation: x**3 = A*L}", 4e-4 ** (1 / 3)),
        ("{solve: x, equation: 1/x = 1/L + 1/L}", 1),
        ("{solve: x, equation: tan(x) = 1}", math.pi / 4),
        ("{solve: x, equation: 'x/max(L, delta) = abs(-sigma)'}", 2e8),
        ("{solve: [y, x], equations: [x = 3*y, x + y = N]}", 15e3),
    ],
)
def test_equations_are_solved_and_their_dimensions_inferred(step, value):
    assert instance_with(with_step(step)).steps["x"] == pytest.approx(value)


def test_cases_take_the_first_that_holds():
    cases = "cases: [{when: N > 3*A*E, let: x = 0}, {when: N > A*E, let: x = N}, {let: x = -N}]"
    problem = with_step(cases)
    loads = ["20 kN", "50 MN", "500 MN"]
    found = [instance_with(problem, {"N": parse_quantity(load)}).steps["x"] for load in loads]
    assert found == [-20e3, 50e6, 0]


def test_a_long_chain_of_steps_evaluates():
    chain = "".join(f"  - let: s{i + 1} = s{i} + L\n" for i in range(195))
    problem = template(BAR, (LAST, f"{LAST}{chain}  - let: s0 = L\n"))
    assert instance_with(problem).steps["s195"] == 392


def test_a_derivation_survives_storage():
    derivation = builtin("coaxial-shaft-twist").derivation
    assert formulas_from_json(json.loads(json.dumps(formulas_to_json(derivation)))) == derivation


def test_a_mistake_may_swap_two_names():
    batch = instance_with(builtin("bent-cantilever")).batch()
    swapped = batch.mistaken({"L1": parse_expression("L2"), "L2": parse_expression("L1")})
    assert (swapped["y_AB"], swapped["y_BC"]) == (batch["y_BC"], batch["y_AB"])


def test_algebra_has_a_time_limit(monkeypatch):
    monkeypatch.setattr(algebra, "TIME_LIMIT", 0.2)
    equations = "[x**9 + y**7*N/A/E = x*y + 2, y**9 + x**5*L/delta = x + 3]"
    with pytest.raises(TorsorError, match=r"bar.yaml:15: .* within 0.2 seconds"):
        instance_with(with_step(f"{{solve: [x, y], equations: {equations}}}"))
