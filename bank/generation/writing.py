"""Writes a template as a person would: short entries on one line, and prose folded."""

import json
import re
import textwrap
from collections.abc import Iterator, Mapping

WIDTH = 100
_SYNTAX = re.compile(r"^[\s>|*&!%@`'\"{\[#]|^- |: | #|:$|^$")
_SYNTAX_IN_FLOW = re.compile(r"[,\[\]{}?]")


class Noted(str):
    """An item of a list, under a comment."""

    comment = ""

    def under(self, comment: str) -> "Noted":
        self.comment = comment
        return self


def written(template: Mapping[str, object]) -> str:
    lines = (line for key, value in template.items() for line in _entry(f"{key}:", value, 0))
    return "\n".join(lines) + "\n"


def _entry(head: str, value: object, depth: int) -> Iterator[str]:
    indent = "  " * depth
    line = f"{indent}{head} {_inline(value, in_flow=False)}"
    if isinstance(value, Noted):
        yield f"{indent}# {value.comment}"
    if len(line) <= WIDTH and "\\n" not in line and not _is_block(head, value, depth):
        yield line
    elif isinstance(value, Mapping):
        yield indent + head
        for key, item in value.items():
            yield from _entry(f"{key}:", item, depth + 1)
    elif isinstance(value, list):
        yield indent + head
        for item in value:
            yield from _entry("-", item, depth + 1)
    else:
        yield f"{indent}{head} >"
        yield from _folded(str(value), indent + "  ")


def _is_block(head: str, value: object, depth: int) -> bool:
    """Top-level blocks and lists of loads have a line for each entry, however short."""
    if isinstance(value, list):
        return head == "require:" or (len(value) > 1 and isinstance(value[0], Mapping))
    return isinstance(value, Mapping) and not depth


def _folded(text: str, indent: str) -> Iterator[str]:
    for index, paragraph in enumerate(text.split("\n\n")):
        yield from ["", ""] * bool(index)
        yield from textwrap.wrap(
            paragraph,
            WIDTH,
            initial_indent=indent,
            subsequent_indent=indent,
            break_long_words=False,
            break_on_hyphens=False,
        )


def _inline(value: object, in_flow: bool = True) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key}: {_inline(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_inline, value)) + "]"
    text = str(value).lower() if isinstance(value, bool) else str(value)
    quoted = _SYNTAX.search(text) or "\n" in text or (in_flow and _SYNTAX_IN_FLOW.search(text))
    return json.dumps(text, ensure_ascii=False) if quoted else text
