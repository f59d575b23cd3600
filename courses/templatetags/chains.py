"""The chain of answers that explains a mark, as staff see it."""

from typing import Any

from django import template
from django.utils.safestring import mark_safe

from bank.language import get_language
from bank.presentation.question import Question
from courses.models import Attempt
from grading.marking.marks import Mark

register = template.Library()


@register.simple_tag
def chain(mark: Mark, attempt: Attempt, question: Question) -> list[dict[str, Any]]:
    instance, locale = attempt.instance(), get_language()
    prompts = {prompt.id: prompt for prompt in question.prompts}
    links = []
    for link in mark.chain:
        prompt = prompts[link["part"]]
        own = Mark(**{name: link[name] for name in link.keys() - {"part", "unexplained"}})
        links.append(
            {
                "prompt": prompt,
                "mark": own,
                "option": prompt.options.get(own.read_as),
                "unexplained": link["unexplained"],
                "message": mark_safe(own.message(instance, locale, markup=True)),
                "changed": attempt.marks[prompt.id]["read_as"] != own.read_as,
            }
        )
    return links
