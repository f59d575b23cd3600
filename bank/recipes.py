"""A family of generated problems at one level, which is spelt `beam:2`."""

import hashlib
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from bank.format.source import Source
from bank.generation import FAMILIES, LEVELS, Generated, family_name, generated
from bank.template import FIXTURES, Template
from bank.topics import difficulty_names
from solver.errors import TorsorError, suggest

USUAL_LEVEL = 2
_PRACTICE_ONE_IN = 5


class Recipe(NamedTuple):
    family: str
    difficulty: int

    @classmethod
    def read(cls, text: str) -> "Recipe":
        family, _, level = text.partition(":")
        if family not in FAMILIES:
            raise TorsorError(f"There is no family '{family:.40}'. {suggest(family, FAMILIES)}")
        if level not in map(str, LEVELS):
            raise TorsorError(f"Give a level from 1 to 3, as in {family}:2.")
        return cls(family, int(level))

    def __str__(self) -> str:
        return f"{self.family}:{self.difficulty}"

    @property
    def id(self) -> str:
        """That of all its templates. Students see it, so it tells nothing of a seed."""
        return f"generated-{self.family}-{self.difficulty}"

    def title(self, locale: str) -> str:
        return f"{family_name(self.family, locale)} · {difficulty_names(locale)[self.difficulty]}"

    def make(self, seed: int, wanted: Callable[[str], bool]) -> Generated:
        """`wanted` is asked about the `fingerprint` of each draft."""
        return generated(
            self.family,
            seed,
            self.difficulty,
            wanted=lambda layout: wanted(self.fingerprint(layout)),
            id=self.id,
        )

    def fingerprint(self, layout: str) -> str:
        """The same for two problems that differ only in their numbers."""
        return hashlib.sha256(f"{self.family} {layout}".encode()).hexdigest()[:16]


def is_for_practice(fingerprint: str) -> bool:
    """Each layout is for practice or for work that counts, on every server and at all times.

    So no solution that practice has shown, or will show, is that of somebody's exam.
    """
    return int(fingerprint, 16) % _PRACTICE_ONE_IN == 0


@cache
def sample(recipe: Recipe) -> Template:
    """One to show. It is kept in a file, since generating it would hold a page up for seconds."""
    template = Template(Source.read(FIXTURES / "samples" / f"{recipe.id}.yaml"))
    template.single, template.address = True, f"sample/{recipe}"
    return template
