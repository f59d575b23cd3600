import pytest

from bank.presentation.drawings import STAND_INS, diagrams, figure, own_figure
from bank.variants.chosen import instance_with
from bank.variants.draw import draw
from solver.locales import LANGUAGES
from solver.units import parse_quantity
from tests.support.templates import REFERENCE, builtin


def cantilever(**values):
    chosen = {name: parse_quantity(text) for name, text in values.items()}
    return figure(instance_with(builtin("bent-cantilever"), chosen), "en")


@pytest.mark.parametrize("problem", REFERENCE)
def test_no_label_overlaps_another_or_a_line_or_is_clipped(problem):
    # Seed 0 begins with the stand-ins, which are the figures that students see.
    instances = [instance_with(builtin(problem)), *draw(builtin(problem), STAND_INS + 3, seed=0)]
    drawings = [own_figure(instance, language) for instance in instances for language in LANGUAGES]
    drawings += [diagram for instance in instances[:4] for diagram in diagrams(instance, "es")]
    assert [fault for drawing in drawings for fault in drawing.faults()] == []


def test_variants_share_a_few_figures():
    figures = {figure(i, "en").svg for i in draw(builtin("bent-cantilever"), 200, seed=1)}
    assert 3 < len(figures) <= STAND_INS


def test_a_figure_follows_the_proportions():
    assert cantilever(L1="30", L2="150") != cantilever(L1="150", L2="30")
    assert cantilever(P="1") == cantilever(P="2")
