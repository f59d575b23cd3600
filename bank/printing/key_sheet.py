"""The keys of a batch of papers, as a spreadsheet."""

import csv
from collections.abc import Iterable, Iterator
from typing import TextIO

from bank.escaping import inert
from bank.presentation.solution import key_passages
from bank.printing.papers import Paper, part_letter

COLUMNS = (
    "code", "name", "student_id", "question", "problem", "part", "points", "key", "unit",
    "lowest", "highest",
)  # fmt: skip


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
            cells = part.key_cells(instance, name)
            cells = cells or [key_passages(instance, locale)[name].plain(), "", "", ""]
            yield [*place, points, *cells]
