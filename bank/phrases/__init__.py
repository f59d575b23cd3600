"""Errors and warnings about templates, in the reader's language.

They are raised in English, often in a worker, and stored so. When one is shown, each sentence is
matched against the phrases of a catalogue, in which `{}` stands for a value or another phrase.
"""

import re
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

import yaml

from solver.locales import language_of

HOLE = "{}"

_LONGEST = 1000
"""A longer sentence stays as it is, so that no text of an author's makes matching slow."""
_PLACE = re.compile(r"(?:[^\n']{1,200}?:\d+: )?")
_QUOTES = ("'", '"', "“", "$", "$: ")
"""What follows one of these is the author's own text, or a library's."""


class _Phrase(NamedTuple):
    pieces: list[str]
    pattern: re.Pattern[str]
    translated: list[str]


def localised(message: str, locale: str) -> str:
    """Whatever the catalogue lacks stays in English."""
    if (language := language_of(locale)) == "en":
        return message
    place = match[0] if (match := _PLACE.match(message)) else ""
    rest, done = sentences(message.removeprefix(place)), []
    while rest:
        # A full stop in an author's text ends no sentence, so longer runs are tried too.
        runs = ((count, " ".join(rest[:count])) for count in (1, 2, 3))
        found = ((n, run) for n, run in runs if _best(run.removesuffix("."), language)[0])
        count, run = next(found, (1, rest[0]))
        done.append(_best(run.removesuffix("."), language)[1] + "." * run.endswith("."))
        del rest[:count]
    return place + " ".join(done)


def sentences(text: str) -> list[str]:
    return re.split(r"(?<=[.?]) ", text)


@cache
def catalogue(language: str) -> dict[str, str]:
    """From every file in the language's folder. They are divided by subject only."""
    files = sorted(Path(__file__).with_name(language).glob("*.yaml"))
    text = "\n".join(file.read_text("utf-8") for file in files)
    return dict(yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)))


@cache
def _phrases(language: str) -> list[_Phrase]:
    phrases = []
    for english, translated in catalogue(language).items():
        pieces = english.split(HOLE)
        pattern = re.compile("(.*?)".join(map(re.escape, pieces)), re.DOTALL)
        phrases.append(_Phrase(pieces, pattern, translated.split(HOLE)))
    return sorted(phrases, key=lambda phrase: -len("".join(phrase.pieces)))  # the longer wins a tie


@lru_cache(maxsize=2048)
def _best(text: str, language: str) -> tuple[int, str]:
    """The translation that accounts for most of the text, and for how many characters."""
    readings = [(0, text)]
    for pieces, pattern, translated in _phrases(language) if len(text) <= _LONGEST else ():
        if all(piece in text for piece in pieces) and (match := pattern.fullmatch(text)):
            values = [
                (0, value) if before.endswith(_QUOTES) else _best(value, language)
                for before, value in zip(pieces, match.groups(), strict=False)
            ]
            known = sum(map(len, pieces)) + sum(count for count, _ in values)
            filled = (v + after for (_, v), after in zip(values, translated[1:], strict=True))
            readings.append((known, translated[0] + "".join(filled)))
    return max(readings, key=lambda reading: reading[0])
