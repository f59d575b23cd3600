"""The rules of reading, as a template's parts meet them."""

import pytest

from bank.variants.chosen import instance_with
from grading.kinds import marker
from tests.support.marks import reasons
from tests.support.templates import BAR, template


@pytest.mark.parametrize(("answer", "right"), [("1.3", True), ("1.27", True), ("1.2", False)])
def test_the_key_to_the_figures_asked_for_is_correct(answer, right):
    problem = template(
        BAR,
        ("sigma*L/E", "1.27*sigma*L/E"),
        ("delta: {unit: mm}", "delta: {unit: mm, sigfigs: 2}"),
    )
    assert (reasons(problem, delta=answer) == ["correct"]) == right


def test_a_preview_tells_nothing_of_a_step_that_a_formula_may_use():
    text = BAR + "  stretch: {formula: sigma*L/E, symbols: [sigma, L, E]}\n"
    previews = set()
    for factor in ("1", "0.001"):
        instance = instance_with(template(text, ("sigma = N/A", f"sigma = {factor}*N/A")))
        previews.add(marker(instance, "stretch").preview("sqrt(sigma - 10^6)", "en"))
    assert len(previews) == 1
