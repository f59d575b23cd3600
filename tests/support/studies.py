"""A section or a state, straight from its YAML and in any consistent units."""

import numpy as np
import yaml

from bank.format.spec import validated
from solver.expressions.evaluate import evaluate
from solver.expressions.parse import parse_expression
from solver.sections.study import SectionStudy
from solver.states.results import StateStudy


class Studied:
    """`studied["web.tau_V"]` is that result: a number, or an array if some values are."""

    def __init__(self, kind, text, values):
        self.study = validated(kind, yaml.load(text, yaml.BaseLoader))
        self.size = max((np.size(value) for value in values.values()), default=1)
        self.solved = self.study.solved(
            "S", lambda e: np.full(self.size, evaluate(e, values), float)
        )

    def __getitem__(self, path):
        result = parse_expression(f"S.{path}")
        self.study.result_kind(result, lambda angle: angle.unit.dimension)
        values = self.solved.read(result)
        return values if self.size > 1 else values[0]


def section(text, **values):
    return Studied(SectionStudy, text, values)


def state(text, **values):
    return Studied(StateStudy, text, values)
