"""Writes XML in which any text stays text."""

import re
from xml.etree.ElementTree import Element, tostring

DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def tag(kind: str, /, *content: Element | str, **attributes: str) -> Element:
    element = Element(kind, attributes)
    element.text = "".join(item for item in content if isinstance(item, str))
    element.extend(item for item in content if not isinstance(item, str))
    return element


def encoded(element: Element) -> bytes:
    return _NOT_XML.sub(" ", tostring(element, encoding="unicode")).encode() + b"\n"


def decimal(value: float) -> str:
    """With a point, no grouping and no `+`."""
    return f"{value + 0.0:.12g}".replace("e+", "e")
