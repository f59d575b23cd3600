from pathlib import Path

from bank.presentation.drawings import diagrams, example
from solver.expressions.evaluate import evaluate
from solver.sections.outline import outline
from solver.sections.spec import Section
from tests.support.templates import template

TEXTBOOK = Path(__file__).parents[2] / "textbook"


def test_a_web_between_flanges_is_measured_clear_of_them():
    plates = {
        "top": {"b": "8", "h": "1", "y": "11.5"},
        "web": {"b": "2", "h": "10", "y": "6"},
        "bottom": {"b": "4", "h": "1", "y": "0.5"},
    }
    shape = outline(Section.model_validate({"plates": plates}), lambda expr: evaluate(expr, {}))
    level = [size for size in shape.sizes if size.start.imag == size.end.imag]
    assert {abs(size.end - size.start): size.start.imag for size in level} == {8: 12, 2: 6, 4: 0}


def test_the_shear_stress_asked_at_a_point_is_drawn():
    text = (TEXTBOOK / "shear-rectangle.yaml").read_text(encoding="utf-8")
    asked = template(text, (", shear_force: true", ""), ("C.tau", "C.tau_V"))
    labels = [label.text for drawn in diagrams(example(asked), "en") for label in drawn.labels]
    assert "C: 450" in labels
