"""Seeded random beams, with their shear and moment worked out by statics alone."""

import json
import random
from dataclasses import dataclass
from functools import cache

from bank.variants.chosen import instance_with
from grading.marking.marks import grade
from tests.support.templates import template

HEAD = """\
format: 1
id: drawn
title: Drawn
statement: Draw it, for {{P}} and {{L}}.
parameters:
  P: {unit: kN, from: 4, to: 40, step: 1, example: 8}
  L: {unit: m, from: 2, to: 6, step: 1, example: 4}
"""
PARTS = """\
parts:
  V: {kind: diagram, of: shear, along: [A, C], unit: kN, length_unit: m}
  M: {kind: diagram, of: bending, along: [A, C], unit: kN*m, length_unit: m}
"""
OVERHANG = f"""{HEAD}\
structure:
  plane: true
  nodes: {{A: 0, B: L, C: 5*L/4}}
  members: [AB, BC]
  supports: {{A: pin, B: roller}}
  loads: [{{on: AB, qy: -2*P/L}}, {{at: C, Fy: -P}}]
{PARTS}\
  R_A: {{unit: kN, model: A.Fy}}
  R_B: {{unit: kN, model: B.Fy}}
"""
"""In its example, V is 6 to -10 and then 8. M peaks at 4.5 where x is 1.5, and is -8 at B."""


@cache
def example(text=OVERHANG, *edits):
    return instance_with(template(text, *edits))


def drawing(*rows):
    """Each row is from, to, start, end, and perhaps a degree and a peak."""
    pieces = [
        dict(zip(("from", "to", "start", "end", "degree"), row, strict=False)) for row in rows
    ]
    for piece, row in zip(pieces, rows, strict=True):
        if len(row) > 5:
            piece["peak"] = {"at": row[5], "value": row[6]}
    return json.dumps(pieces)


def marks(instance, locale="en", credit=None, **answers):
    texts = {n: json.dumps(a) if isinstance(a, list) else str(a) for n, a in answers.items()}
    return grade(instance, texts, locale, credit)["parts"]


@dataclass(frozen=True)
class Beam:
    """Pinned at 0, on a roller at `span`. Forces are upwards, and the couple is anticlockwise."""

    length: float
    span: float
    force: tuple[float, float]
    couple: tuple[float, float]
    spread: tuple[float, float, float, float]

    @classmethod
    def random(cls, seed):
        rng = random.Random(seed)
        length = rng.randint(6, 12)
        a, b, c, d = (n / 2 for n in rng.sample(range(1, 2 * length), 4))
        q = -rng.randint(4, 20)
        spread = (*sorted((c * rng.randint(0, 1), d)), q, rng.choice([q, q, 0, 2 * q, -q]))
        couple = b, rng.choice([0, 1, -1]) * rng.randint(10, 40)
        return cls(length, length - rng.randint(1, 2), (a, -rng.randint(10, 40)), couple, spread)

    def instance(self):
        (a, force), (b, couple), (c, d, first, last) = self.force, self.couple, self.spread
        return example(f"""{HEAD}\
structure:
  plane: true
  nodes: {{A: 0, B: "{self.span}[m]", C: "{self.length}[m]"}}
  members: [AC]
  supports: {{A: pin, B: roller}}
  loads:
    - {{on: AC, x: "{a}[m]", Fy: "{force}[kN]"}}
    - {{on: AC, x: "{b}[m]", Mz: "{couple}[kN*m]"}}
    - {{on: AC, start: "{c}[m]", end: "{d}[m]", qy: ["{first}[kN/m]", "{last}[kN/m]"]}}
{PARTS}""")

    def _of_loads(self, x):
        (a, force), (b, couple), (c, d, first, last) = self.force, self.couple, self.spread
        u, slope = min(max(x, c), d) - c, (last - first) / (d - c)
        total, about_c = first * u + slope * u**2 / 2, first * u**2 / 2 + slope * u**3 / 3
        moment = force * max(x - a, 0) - couple * (x > b) + total * (x - c) - about_c
        return force * (x > a) + total, moment

    def at(self, x):
        """By part."""
        total, about_end = self._of_loads(self.length)
        pin = (total * (self.length - self.span) - about_end) / self.span
        roller, (shear, moment) = -total - pin, self._of_loads(x)
        return {
            "V": shear + pin + roller * (x > self.span),
            "M": moment + pin * x + roller * max(x - self.span, 0),
        }
