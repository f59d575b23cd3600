"""The keys of stored variants under another version."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bank.template import Template
from bank.variants.instance import Instance
from bank.variants.solving import cross_check, parameter_batch, solve_batch


def solve_again(template: Template, old: Sequence[Instance]) -> list[tuple[Instance, bool]]:
    """Each with the values and seed that it had, and whether those meet `require`."""
    magnitudes = {
        name: np.array([each.parameters[name].si for each in old]) / parameter.unit.factor
        for name, parameter in template.spec.parameters.items()
    }
    for name in template.spec.tables:
        magnitudes[name] = np.array([each.value(name) for each in old])
    with template.source.errors():
        batch = parameter_batch(template, magnitudes, len(old))
        solved = solve_batch(template, batch, magnitudes, [each.seed for each in old])
        cross_check(template, batch)
        met = np.ones(len(old), bool)
        for constraint in template.spec.require:
            met &= batch.value(constraint)
    return [
        (replace(new, parameters=each.parameters), bool(meets))
        for new, each, meets in zip(solved, old, met, strict=True)
    ]
