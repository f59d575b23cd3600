"""Python values as Typst expressions. Text only ever enters a document as a string literal."""

import re
from collections.abc import Mapping, Sequence

_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


class Code(str):
    """Typst source that we wrote, to be passed on as it is."""


Literal = str | float | None | Sequence["Literal"] | Mapping[str, "Literal"]


def string(text: str) -> Code:
    # On a drawing's SVG, str.translate takes far longer.
    escaped = text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    return Code(f'"{_CONTROL.sub(" ", escaped)}"')


def literal(value: Literal) -> Code:
    if isinstance(value, str):
        return value if isinstance(value, Code) else string(value)
    if value is None or isinstance(value, int | float):
        return Code(str(value).lower())
    if isinstance(value, Mapping):
        pairs = "".join(f"{string(key)}:{literal(item)}," for key, item in value.items())
        return Code(f"({pairs or ':'})")
    return Code(f"({''.join(f'{literal(item)},' for item in value)})")


def call(function: str, *arguments: Literal, **named: Literal) -> Code:
    pairs = (f"{name}:{literal(value)}" for name, value in named.items())
    return Code(f"{function}({','.join([*map(literal, arguments), *pairs])})")
