"""What the templates need to show a diagram that is drawn."""

import json
from typing import Any

from django import template

from bank import memos
from bank.curves import outline
from bank.language import get_language
from bank.memos.store import Missing
from bank.presentation.boards import Board
from bank.presentation.question import Prompt
from bank.variants.instance import Instance
from solver.locales import decimal_mark

register = template.Library()


@register.simple_tag
def board(instance: Instance, prompt: Prompt, with_key: object) -> dict[str, Any]:
    """For the drawing tool. The key goes to the page only once it is released."""
    shown = Board(instance, prompt.id, get_language())
    axes = shown.axes
    settings = {
        name: getattr(axes, name) for name in ("letter", "length", "stations", "corners", "reach")
    }
    settings |= {"up": shown.up, "mark": decimal_mark(shown.locale)}
    if with_key:
        settings["key"] = outline(shown.key)
    context = {"axes": json.dumps(settings), "signs": shown.signs, "places": shown.places}
    try:
        strip = memos.strip(instance, prompt.id, shown.locale)
    except Missing:
        return context | {"awaited": True}
    return context | dict(zip(("strip", "first", "last"), strip or (), strict=False))
