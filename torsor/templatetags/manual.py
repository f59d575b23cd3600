from django import template
from django.http import HttpRequest

from torsor.manual.pages import url
from torsor.manual.topics import topic

register = template.Library()


@register.filter
def manual_url(request: HttpRequest | str) -> str:
    """An error page may have no route, or even no request."""
    match = getattr(request, "resolver_match", None)
    return url(topic(match.url_name, match.func) if match else "guide")
