"""The web addresses of an LMS: which it may have, and how a query is added to one."""

import re
from collections.abc import Mapping
from urllib.parse import urlencode, urlsplit

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

_LOOPBACK = {"localhost", "127.0.0.1", "[::1]"}
_AUTHORITY = re.compile(r"([a-z0-9_.-]+|\[[0-9a-f:]+\])(?::(\d{1,5}))?")


def origin_of(url: str) -> str:
    """Scheme, host and port, fit for a header. Empty unless the address is HTTPS or loopback."""
    try:
        parts = urlsplit(url)
    except ValueError:
        return ""
    if not (found := _AUTHORITY.fullmatch(parts.netloc.lower())) or re.search(r"[\0- ]", url):
        return ""
    host, port = found.groups()
    if parts.scheme != "https" and not (parts.scheme == "http" and host in _LOOPBACK):
        return ""
    usual = port in (None, "443" if parts.scheme == "https" else "80")
    return f"{parts.scheme}://{host}" + ("" if usual else f":{port}")


def with_query(url: str, query: Mapping[str, str]) -> str:
    """After any that it already has."""
    return url + ("&" if "?" in url else "?") + urlencode(query)


def validate_address(url: str) -> None:
    if not origin_of(url):
        raise ValidationError(_("“%(address)s” is not an https:// address.") % {"address": url})


def validate_addresses(lines: str) -> None:
    for url in lines.split():
        validate_address(url)
