from pathlib import Path

import numpy as np
import pytest
import yaml

from bank.figures import Scene
from bank.figures.spec import Figure
from solver.expressions.evaluate import evaluate
from solver.notation import Symbol
from solver.structures.spec import Structure


def read(text):
    return yaml.load(text, yaml.BaseLoader)


SAMPLES = read((Path(__file__).parent / "samples.yaml").read_text(encoding="utf-8"))
VALUES = {
    "a": 1.0, "b": 0.6, "c": 0.8, "d": 0.05, "D": 0.09, "t": 0.004, "e": 0.01, "alpha": 0.6,
    "E": 200e9, "G": 80e9, "P": 2000.0, "T": 700.0, "q": 3000.0, "k": 1e5,
}  # fmt: skip


@pytest.fixture
def scene():
    """A sample by name, with blocks replaced by YAML and values by numbers in SI."""

    def build(name, *, structure="{}", figure="{}", locale="en", **changes):
        sample = SAMPLES[name]
        blocks = sample.get("structure", {}) | read(structure)
        model = Structure.model_validate(blocks) if blocks else None
        drawn = Figure.model_validate(sample.get("figure", {}) | read(figure))
        drawn.check(model)
        values = VALUES | changes
        for nominal, expr in model.let.items() if model else ():
            values[nominal] = evaluate(expr, values)
        return Scene(
            model, drawn, lambda expr: np.asarray(evaluate(expr, values)).item(), Symbol.of, locale
        )

    return build


@pytest.fixture(params=[name for name in SAMPLES if name != "blank"])
def sample(request):
    return request.param
