"""A paper's keys as a marker needs them, and the same as a spreadsheet."""

import csv
from collections.abc import Iterable, Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from typing import NamedTuple, TextIO

from bank.format.parts import Part
from bank.inert import inert
from bank.presentation.solution import key_passages
from bank.printing.papers import Paper, part_letter
from bank.variants.instance import Instance
from solver.notation import unit_text

COLUMNS = (
    "code", "name", "student_id", "question", "problem", "part", "points", "key", "unit",
    "lowest", "highest",
)  # fmt: skip


class Accepted(NamedTuple):
    """A numeric key and how far from it an answer may be, in the part's unit."""

    key: float
    tolerance: float

    def centres(self, part: Part) -> list[float]:
        """The key, and its negative too where the part takes either sign."""
        return [self.key, -self.key] if part.sign == "ignore" and self.key else [self.key]

    def ends(self, figures: int) -> tuple[float, float]:
        """Rounded inwards, so that every value between them is marked correct."""
        key, tolerance = Decimal(f"{self.key:.14g}"), Decimal(f"{self.tolerance:.14g}")
        return (
            float(Context(figures, ROUND_CEILING).subtract(key, tolerance)),
            float(Context(figures, ROUND_FLOOR).add(key, tolerance)),
        )


def accepted(instance: Instance, name: str) -> Accepted:
    return around(instance.template.spec.parts[name], float(instance.key(name)))


def around(part: Part, value: float) -> Accepted:
    """The answers that count as this value of the part's step."""
    value = 0.0 if abs(value) < 1e-6 * part.absolute_tolerance else value  # round-off
    key = (abs(value) if part.sign == "ignore" else value) / part.unit.factor
    if part.kind == "integer":
        return Accepted(round(key, 6), 0)
    return Accepted(key, max(part.rtol * abs(key), part.absolute_tolerance / part.unit.factor))


def write_keys(papers: Iterable[Paper], out: TextIO, locale: str) -> None:
    writer = csv.writer(out)
    writer.writerow(COLUMNS)
    for paper in papers:
        for row in _rows(paper, locale):
            writer.writerow(inert(c) if isinstance(c, str) else f"{c:.10g}" for c in row)


def _rows(paper: Paper, locale: str) -> Iterator[list[str | float]]:
    for number, problem in enumerate(paper.problems, 1):
        instance, spec = problem.instance, problem.instance.template.spec
        for index, (name, points) in enumerate(problem.part_points().items()):
            part, label = spec.parts[name], f"{number}{part_letter(index)}"
            place = [paper.code, paper.name, paper.student_id, label, spec.id, name]
            if part.formula:
                yield [*place, points, part.formula.text, "", "", ""]
            elif part.options:
                yield [*place, points, key_passages(instance, locale)[name].plain(), "", "", ""]
            else:
                band, unit = accepted(instance, name), unit_text(part.counts or part.unit)
                yield [*place, points, band.key, unit, *band.ends(10)]
