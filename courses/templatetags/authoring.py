"""What the editor's page needs."""

import re

from django import template
from django.utils.html import json_script
from django.utils.safestring import SafeString

from bank.format.outline import outline
from courses.authoring.rules import NAME

register = template.Library()


@register.simple_tag
def outline_script() -> SafeString:
    return json_script(outline(), "outline")


@register.inclusion_tag("courses/authoring/_fault.html")
def fault(message: str, severity: str) -> dict[str, str]:
    """An error or a warning about a draft, with its line if it names one."""
    placed = re.fullmatch(rf"{NAME}:(\d+): (.*)", message, re.DOTALL)
    line, message = placed.groups() if placed else ("", message)
    return {"line": line, "message": message, "severity": severity}
