"""Marks answers to a problem's example."""

from bank.variants.chosen import instance_with
from grading.marking.marks import grade
from tests.support.templates import builtin


def marked(problem, locale="en", credit=None, **answers):
    instance = instance_with(builtin(problem) if isinstance(problem, str) else problem)
    result = grade(instance, {name: str(text) for name, text in answers.items()}, locale, credit)
    return {name: result["parts"][name] for name in answers}


def reasons(problem, **answers):
    return [mark["mistake"] or mark["reason"] for mark in marked(problem, **answers).values()]
