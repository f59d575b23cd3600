"""What the templates that show a variant need."""

from typing import Any

from bank import catalogue, memos
from bank.language import get_language
from bank.presentation.question import question
from bank.presentation.solution import key_passages
from bank.presentation.wording import Wording
from bank.variants.instance import Instance


def shown(instance: Instance, with_figure: bool = True) -> dict[str, Any]:
    """What every page about a variant needs. It holds no key."""
    locale = get_language()
    return {
        "entry": catalogue.entry(instance.template, locale),
        "question": question(instance, locale),
        "figure": memos.figure(instance, locale) if with_figure else None,
    }


def worked(instance: Instance) -> dict[str, Any]:
    """What `bank/_worked.html` needs."""
    return {"worked": memos.solution(instance, get_language())}


def solved(instance: Instance) -> dict[str, Any]:
    """What `bank/_solution.html` needs: everything, for an instructor."""
    locale, context = get_language(), shown(instance) | worked(instance)
    keys, note = key_passages(instance, locale), instance.template.spec.note
    return context | {
        "seed": None if instance.seed is None else str(instance.seed),
        "keys": [(prompt, keys[prompt.id]) for prompt in context["question"].prompts],
        "note": note and Wording(memos.example(instance.template), locale).passage(note),
    }
