import numpy as np
import pytest
import yaml

from solver.expressions.evaluate import evaluate
from solver.expressions.parse import parse_expression
from solver.structures.analysis import analyse
from solver.structures.spec import Structure

CANTILEVER = """
nodes: {A: 0, B: 2}
members: [AB]
section: {constants: {A: 50, I: 1, J: 2}}
E: 10
G: 4
supports: {A: clamp}
"""


class Solved:
    """Call it with a result to get its value, or its values if there are several variants."""

    def __init__(self, structure, values):
        self.analysis = analyse(structure, lambda expr: evaluate(expr, values))

    def __call__(self, text):
        values = self.analysis.read(parse_expression(text)).tolist()
        return values[0] if len(values) == 1 else values


@pytest.fixture
def structure():
    """A cantilever with L = 2, EA = 500, EI = 10 and GJ = 8. A block left blank is removed."""

    def describe(changes=""):
        blocks = yaml.load(CANTILEVER, yaml.BaseLoader) | (
            yaml.load(changes, yaml.BaseLoader) or {}
        )
        return Structure.model_validate({key: block for key, block in blocks.items() if block})

    return describe


@pytest.fixture
def solved(structure):
    return lambda changes, **values: Solved(
        structure(changes), {name: np.asarray(value, float) for name, value in values.items()}
    )
