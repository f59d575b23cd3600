"""What is printed: an exam's heading, and its papers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from string import ascii_lowercase
from typing import NamedTuple

from bank.printing.codes import codes_from
from bank.template import Template
from bank.variants.draw import draw
from bank.variants.instance import Instance
from solver.errors import TorsorError
from solver.locales import language_of, translate

PAGE_SIZES = {"a4": "a4", "letter": "us-letter"}
MAX_PROBLEMS = 50
MAX_LINE = 200
MAX_INSTRUCTIONS = 5_000

Drawable = Template | Iterator[Instance]
"""A problem, or the layouts of a generated one."""


@dataclass(frozen=True)
class Exam:
    """What all the papers of a batch share. The texts print as they are given."""

    title: str = ""
    course: str = ""
    date: str = ""
    duration: str = ""
    instructions: str = ""
    locale: str = "en"
    page_size: str = "a4"
    markdown: bool = False
    """The instructions are Markdown with maths instead."""

    def __post_init__(self) -> None:
        language_of(self.locale)
        if self.page_size not in PAGE_SIZES:
            raise TorsorError(f"Unknown page size '{self.page_size:.20}'. Use a4 or letter.")
        limits = dict.fromkeys(("title", "course", "date", "duration"), MAX_LINE)
        for field, limit in (limits | {"instructions": MAX_INSTRUCTIONS}).items():
            if len(getattr(self, field)) > limit:
                raise TorsorError(f"An exam's {field} may have {limit:,} characters at most.")

    def say(self, message: str) -> str:
        return translate("bank", message, self.locale)


class Problem(NamedTuple):
    instance: Instance
    points: float

    def part_points(self) -> dict[str, float]:
        return self.instance.template.part_points(self.points)


@dataclass(frozen=True)
class Paper:
    code: str
    problems: Sequence[Problem]
    name: str = ""
    student_id: str = ""
    identity: str = ""
    """What a server knows it by, so that no other paper's pages can pass for its own."""


def part_letter(index: int) -> str:
    """a to z, then aa, bb."""
    rounds, letter = divmod(index, len(ascii_lowercase))
    return ascii_lowercase[letter] * (rounds + 1)


def check_distinct(templates: Sequence[Drawable]) -> None:
    if not 1 <= len(templates) <= MAX_PROBLEMS:
        raise TorsorError(f"Name 1 to {MAX_PROBLEMS} problems.")
    ids = [template.spec.id for template in templates if isinstance(template, Template)]
    for repeated in (each for each in ids if ids.count(each) > 1):
        raise TorsorError(f"The problem '{repeated}' is named twice. Keep one.")


def draw_papers(
    templates: Sequence[Drawable], count: int, seed: int, points: Sequence[float] | None = None
) -> list[Paper]:
    """No two share a problem's values, and a longer batch of the same seed begins with these."""
    check_distinct(templates)
    if points and len(points) != len(templates):
        raise TorsorError(f"Give points for each of the {len(templates)} problems, or for none.")
    if not all(0 < each <= 40_000 for each in points or ()):
        raise TorsorError("A problem's points must be above 0, and 40,000 at most.")
    rows = zip(*(variants_of(template, count, seed) for template in templates), strict=True)
    return [
        Paper(code, list(map(Problem, row, points or [each.template.points for each in row])))
        for row, code in zip(rows, codes_from(seed), strict=False)
    ]


def variants_of(problem: Drawable, count: int, seed: int) -> Iterator[Instance]:
    return iter(draw(problem, count, seed)) if isinstance(problem, Template) else problem
