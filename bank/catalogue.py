"""The bank as a list to browse and search."""

import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.contrib.auth.models import User

from bank.caches import per_template
from bank.format.markup import Maths, passage
from bank.generation import FAMILIES, LEVELS, family_name
from bank.models import Problem, Version
from bank.recipes import USUAL_LEVEL
from bank.template import Template
from bank.topics import difficulty_names, topic_name


@dataclass(frozen=True)
class Entry:
    id: str
    title: str
    origin: str
    topics: dict[str, str]
    difficulty: int | None
    difficulty_name: str
    points: float
    parts: int
    has_figure: bool
    template: Template
    locale: str

    def matches(self, topic: str, difficulty: str, text: str) -> bool:
        return (
            (not topic or topic in self.topics)
            and difficulty in ("", str(self.difficulty))
            and all(word in self.words for word in _folded(text).split())
        )

    @cached_property
    def words(self) -> str:
        """Its text with symbols for values, so that a search solves nothing."""
        spec, locale = self.template.whole.spec, self.locale
        asks = (p.ask(locale) if p.ask else p.request(n, locale) for n, p in spec.parts.items())
        prose = (passage(text, self._symbol).plain() for text in (spec.statement(locale), *asks))
        return _folded(" ".join([self.id, self.title, self.origin, *self.topics.values(), *prose]))

    def _symbol(self, name: str, _show: object) -> Maths:
        symbol = self.template.symbol(name, self.locale)
        return Maths(symbol.latex(), str(symbol))


def current_versions(user: User) -> list[Version]:
    problems = Problem.objects.visible_to(user).select_related("current")
    return [problem.version for problem in problems.defer("current__source", "current__derivation")]


def browse(
    user: User, wanted: Mapping[str, Any], locale: str, chosen: Collection[str] = ()
) -> dict[str, Any]:
    """What `bank/_filters.html` and a gallery need. The `chosen` come first, whatever is wanted."""
    entries = [entry(version.template, locale) for version in current_versions(user)]
    topics = {topic: name for each in entries for topic, name in each.topics.items()}
    filters = [wanted.get(name, "") for name in ("topic", "difficulty", "q")]
    found = [each for each in entries if each.id in chosen or each.matches(*filters)]
    found.sort(key=lambda each: (each.id not in chosen, each.difficulty or 0, _folded(each.title)))
    return {
        "entries": found,
        "topics": sorted(topics.items(), key=lambda item: _folded(item[1])),
        "difficulties": {str(level): name for level, name in difficulty_names(locale).items()},
    }


def families(locale: str) -> dict[str, Any]:
    """What a choice among the generated problems needs."""
    return {
        "families": {family: family_name(family, locale) for family in FAMILIES},
        "levels": {level: difficulty_names(locale)[level] for level in LEVELS},
        "usual_level": USUAL_LEVEL,
    }


@per_template
def entry(template: Template, locale: str) -> Entry:
    spec = template.spec
    return Entry(
        id=spec.id,
        title=spec.title(locale),
        origin=spec.origin(locale) if spec.origin else "",
        topics={topic: topic_name(topic, locale) for topic in spec.topics},
        difficulty=spec.difficulty,
        difficulty_name=difficulty_names(locale).get(spec.difficulty or 0, ""),
        points=template.points,
        parts=len(spec.parts),
        has_figure=bool(spec.structure or spec.figure.model_fields_set),
        template=template,
        locale=locale,
    )


def _folded(text: str) -> str:
    """So that "torsion" finds "Torsión"."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
