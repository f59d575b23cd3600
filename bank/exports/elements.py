"""Writes XML in which any text stays text."""

from xml.etree.ElementTree import Element, tostring

from bank.escaping import NOT_XML

DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'


def tag(kind: str, /, *content: Element | str, **attributes: str) -> Element:
    element = Element(kind, attributes)
    element.text = "".join(item for item in content if isinstance(item, str))
    element.extend(item for item in content if not isinstance(item, str))
    return element


def encoded(element: Element) -> bytes:
    return NOT_XML.sub(" ", tostring(element, encoding="unicode")).encode() + b"\n"


def decimal(value: float) -> str:
    """With a point, no grouping and no `+`."""
    return f"{value + 0.0:.12g}".replace("e+", "e")
