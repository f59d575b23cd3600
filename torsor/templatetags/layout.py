from django import template
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString

register = template.Library()


@register.simple_tag(takes_context=True)
def tab(context: template.RequestContext, label: str, name: str, *arguments: object) -> SafeString:
    """A link in a row of tabs. A page under a tab names it in its context, as `tab`."""
    match = context.request.resolver_match
    here = name == (context.get("tab") or (match and match.url_name))
    url = reverse(name, args=arguments)
    return format_html(
        '<a href="{}" aria-current="{}">{}</a>', url, "page" if here else "false", label
    )
