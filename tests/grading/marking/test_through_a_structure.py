"""Marking solves a structure only to follow a student's own values through it."""

import pytest

from bank.variants.chosen import instance_with
from grading.marking.marks import grade
from solver.steps import batch
from tests.support.templates import template

LOADED = """\
format: 1
id: loaded
title: Loaded
statement: A cantilever {{L}} carries five loads that follow from {{P}}.
parameters:
  L: {unit: m, from: 1, to: 3, step: 0.5, example: 2}
  P: {unit: kN, from: 1, to: 9, step: 1, example: 2}
steps:
  - let: F1 = 2*P
  - let: F2 = 3*P
  - let: F3 = 5*P
  - let: F4 = 7*P
  - let: F5 = 11*P
  - let: R = A.Fy
  - let: M = abs(A.Mz) + R*L
structure:
  plane: true
  nodes: {A: 0, B: L}
  members: [AB]
  supports: {A: clamp}
  loads: [{at: B, Fy: -F1 - F2 - F3 - F4 - F5}]
parts:
  F1: {unit: kN}
  F2: {unit: kN}
  F3: {unit: kN}
  F4: {unit: kN}
  F5: {unit: kN}
  M: {unit: kN*m}
"""
WRONG = {"F1": "4.7", "F2": "7.9", "F3": "13.3", "F4": "19.1", "F5": "31.7"}


@pytest.fixture
def marked(monkeypatch):
    """The last part's mark, and how often the structure was solved."""
    instance, solved, analyse = instance_with(template(LOADED)), [], batch.analyse
    monkeypatch.setattr(batch, "analyse", lambda *given: solved.append(1) or analyse(*given))
    return lambda **answers: (grade(instance, answers, "en")["parts"]["M"], len(solved))


def test_a_right_answer_solves_nothing(marked):
    mark, solved = marked(M="224")
    assert (mark["verdict"], solved) == ("correct", 0)


def test_wrong_loads_are_followed_through_it(marked):
    assert marked(**WRONG, M="306.8")[0]["follow_through"]


def test_many_ways_solve_it_a_limited_number_of_times(marked):
    mark, solved = marked(**WRONG, M="987")
    assert mark["verdict"] == "incorrect" and 1 < solved <= 2 * 12 + 1
