"""Where the name and each answer lie on a printed paper."""

import base64
import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from bank.printing.papers import Paper, part_letter
from bank.printing.stamps import Rectangle, Stamp

SPOTS = """query(<spot>).map(spot => {
  let at = spot.location().position()
  (spot.value, at.page, at.x.mm(), at.y.mm())
})"""
"""Asks Typst for the corners that `style.typ` has marked, in the order of the document."""


class Area(NamedTuple):
    """The place of one part."""

    label: str
    """As it is printed: 2c."""
    problem: int
    """Counted from 0."""
    part: str
    page: int
    whole: Rectangle
    """With its question."""
    box: Rectangle | None
    """The empty frame that is written in, if it has just one."""
    numeric: bool


@dataclass(frozen=True)
class Layout:
    code: str
    printing: str
    size: str
    pages: int
    name: Rectangle
    """On the first page."""
    areas: list[Area]

    def stamps(self) -> list[Stamp]:
        return [Stamp(self.code, self.printing, self.size, n + 1) for n in range(self.pages)]


def layouts(papers: list[Paper], size: str, spots: list[Any]) -> Iterator[Layout]:
    """`spots` is Typst's answer to `SPOTS`, for a document of these papers."""
    marks, before = iter(spots), 0
    for paper in papers:
        corners: dict[str, list[float]] = {}
        found: list[tuple[int, str, Rectangle, Rectangle | None]] = []
        for (what, layout), page, *point in marks:
            if what == "end":
                break
            corners.setdefault(what, []).extend(round(each, 1) for each in point)
            if what == "part" and len(corners[what]) == 4:
                box = corners.pop("box", [])
                only = Rectangle(*box) if len(box) == 4 else None
                found.append((page - before, layout, Rectangle(*corners.pop(what)), only))
        areas = [
            Area(*part, on, whole, frame, layout == "number")
            for part, (on, layout, whole, frame) in zip(_parts(paper), found, strict=True)
        ]
        pages, before, name = page - before, page, Rectangle(*corners["name"])
        yield Layout(paper.code, _printing(paper, pages, name, areas), size, pages, name, areas)


def _parts(paper: Paper) -> Iterator[tuple[str, int, str]]:
    for number, problem in enumerate(paper.problems):
        for index, part in enumerate(problem.instance.template.spec.parts):
            yield f"{number + 1}{part_letter(index)}", number, part


def _printing(paper: Paper, *layout: object) -> str:
    """The same only for the same paper, with everything in the same place."""
    values = [problem.instance.parameters_json() for problem in paper.problems]
    digest = hashlib.sha256(repr((paper.identity, paper.code, values, layout)).encode()).digest()
    return base64.b32encode(digest).decode()[:9]
