from django import template

from bank.language import get_language
from courses.gradebook.rules.rows import Column

register = template.Library()


@register.filter
def heading(column: Column) -> str:
    """As the reader's students know it. `label` stays the same in every language, for programs."""
    locale = get_language()
    if column.part is None:
        return f"{column.number}. {column.item.title(locale)}"
    problem = column.item.versions.all()[0].template
    own, english = (problem.symbol(column.part, each) for each in (locale, "en"))
    return column.label if own == english else f"{column.number}. {own}"
