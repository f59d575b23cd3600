"""Removes what people write round an answer: a name, an equals sign, a full stop."""

import re

from grading.answers.reading.errors import MAX_LENGTH, Unreadable
from grading.answers.reading.tidy import tidy

# A name, or a ratio of names. Behind h^3 = or 2σ = stands something else than what was asked for.
_LABEL = re.compile(
    r" *+(?:(?=[^\W\d]|\||\\frac)"
    r"(?:_\{[^{}]*+\}|\([^()]*+\)|\[[^\[\]=]*+\]|\\frac|\^\{?[^\W\d]|[\w {}\[\],.'|/])*+)?"
    r"(?:==?|:=|(?<! ): )"
    r"| *+(?i:approx(?:imately)?|aprox(?:imadamente)?|about|unos)\b\.?| *+[Øø⌀]"
)
_RELATION = re.compile("[=<>≤≥]")


def unframed(raw: str, labelled: bool = True) -> str:
    """The tidied text with its frame blanked out, so that positions stay true."""
    if len(raw) > MAX_LENGTH:
        raise Unreadable("too_long", limit=str(MAX_LENGTH))
    text = tidy(raw).rstrip(" .,;")
    if labelled and not text[:1].isdigit() and (label := _LABEL.match(text)):
        text = blanked(text, *label.span())
    if labelled and (stray := _RELATION.search(text)):
        raise Unreadable("extra_equals" if stray[0] == "=" else "unexpected_text", *stray.span())
    if not text.strip():
        raise Unreadable("empty")
    return text


def label_of(raw: str) -> str:
    """The name before the equals sign, tidied, if there is one."""
    label = None if raw[:1].isdigit() else _LABEL.match(tidy(raw))
    return label[0].rstrip("=: ") if label else ""


def blanked(text: str, start: int, end: int) -> str:
    return text[:start] + " " * (end - start) + text[end:]
