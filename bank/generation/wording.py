"""What a generated problem says. In `sentences/`, %(name)s is a blank."""

from functools import cache
from pathlib import Path
from typing import Any

import yaml

from bank.generation.dice import Dice
from solver.locales import LANGUAGES


class Text(dict[str, str]):
    """The same words in each language."""


def say(sentence: str, /, **blanks: str | Text) -> Text:
    """`sentence` is a file's name and a key in it, as in `beam.hinged`."""
    return _filled(_entry(sentence), blanks)


def say_one_of(dice: Dice, sentences: str) -> Text:
    return _filled(dice.choose(_entry(sentences)), {})


def listed(items: list[str] | list[Text]) -> Text:
    """A, B and C."""
    *first, last = (Text({each: _in(item, each) for each in LANGUAGES}) for item in items)
    return say("common.and", first=joined(first, ", "), last=last) if first else last


def joined(texts: list[Text], gap: str = " ") -> Text:
    return Text({each: gap.join(text[each] for text in texts) for each in LANGUAGES})


def shown(parameter: str) -> str:
    """The placeholder for its symbol and value."""
    return "{{" + parameter + "}}"


def symbol(name: str) -> str:
    return shown(f"{name}.symbol")


def _filled(wordings: dict[str, str], blanks: dict[str, str | Text]) -> Text:
    return Text(
        {
            each: wordings[each].strip() % {name: _in(text, each) for name, text in blanks.items()}
            for each in LANGUAGES
        }
    )


def _in(text: str | Text, language: str) -> str:
    return text if isinstance(text, str) else text[language]


def _entry(sentence: str) -> Any:
    file, key = sentence.split(".")
    return _sentences(file)[key]


@cache
def _sentences(file: str) -> Any:
    path = Path(__file__).with_name("sentences") / f"{file}.yaml"
    return yaml.load(path.read_text("utf-8"), getattr(yaml, "CBaseLoader", yaml.BaseLoader))
