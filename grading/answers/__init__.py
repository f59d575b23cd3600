"""Reads a typed answer and judges it against a key. Needs neither Django nor sympy."""

from grading.answers.cases import compare
from grading.answers.checker import Preview, check, preview
from grading.answers.judgement import Judgement
from grading.answers.keys import Domain, FormulaKey, NumberKey
from grading.answers.messages import explain

__all__ = [
    "Domain",
    "FormulaKey",
    "Judgement",
    "NumberKey",
    "Preview",
    "check",
    "compare",
    "explain",
    "preview",
]
