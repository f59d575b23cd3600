"""Marks answers to a problem's example."""

from bank.variants.chosen import instance_with
from grading.marking.marks import grade
from solver.expressions.parse import parse_expression
from tests.support.templates import builtin


def marked(problem, locale="en", credit=None, **answers):
    instance = instance_with(builtin(problem) if isinstance(problem, str) else problem)
    result = grade(instance, {name: str(text) for name, text in answers.items()}, locale, credit)
    return {name: result["parts"][name] for name in answers}


def reasons(problem, **answers):
    return [mark["mistake"] or mark["reason"] for mark in marked(problem, **answers).values()]


def typed_keys(problem, batch):
    """Each key in a batch of one, to four figures."""
    keys = {name: batch[step][0] for name, step in problem.key_steps.items()}
    return {
        name: str(key)
        if isinstance(key, str)
        else f"{key / problem.step_parts[name].unit.factor:.3e}"
        for name, key in keys.items()
    }


def worked(problem, changes=None):
    """The answers to the example, by a student who has other formulas for some names."""
    problem = builtin(problem) if isinstance(problem, str) else problem
    trees = {name: parse_expression(text) for name, text in (changes or {}).items()}
    return typed_keys(problem, instance_with(problem).batch().mistaken(trees))
