import pytest

from bank.variants.draw import draw
from tests.docs.test_tutorial import blocks
from tests.support.templates import template

WHOLE = [block for block in blocks("sections.md", "yaml") if block.startswith("format")]


@pytest.mark.parametrize("text", WHOLE, ids=["section", "state"])
def test_the_whole_examples_can_be_drawn(text):
    assert len(draw(template(text), 20, seed=0)) == 20


def test_the_example_of_rows_reads():
    (rows,) = (block for block in blocks("templates.md", "yaml") if "rows:" in block)
    problem = template(f"format: 1\nid: a\ntitle: A\n{rows}parts: {{I: {{unit: cm**4}}}}")
    assert {str(each.parameters["alpha"]) for each in draw(problem, 6, seed=0)} == {
        "1.2e-05 1/K",
        "1.9e-05 1/K",
    }
