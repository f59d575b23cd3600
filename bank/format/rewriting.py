"""Puts derived steps into a template's text."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import yaml

from bank.format.source import Source

_WIDTH = 84
_BEFORE = ("steps", "structure", "section", "sections", "state", "states", "parts")
"""New steps go before the first of these that there is."""


def with_steps(source: Source, steps: Sequence[Any]) -> str:
    """The author's text, comments and all, with these steps after any that it has."""
    text, data = source.text.rstrip("\n") + "\n", source.data
    with suppress(yaml.YAMLError):
        root, lines = yaml.compose(text, yaml.BaseLoader), text.splitlines(keepends=True)
        assert isinstance(root, yaml.MappingNode)
        blocks = {key.value: (key, value) for key, value in root.value}
        key, value = next(blocks[name] for name in _BEFORE if name in blocks)
        if not root.flow_style and not key.start_mark.column:
            if "steps" not in blocks:
                lines.insert(key.start_mark.line, "steps:\n" + _dumped(steps, 2))
                return "".join(lines)
            if isinstance(value, yaml.SequenceNode) and not value.flow_style:
                lines.insert(value.end_mark.line, _dumped(steps, value.start_mark.column))
                return "".join(lines)
            if not value.value and value.start_mark.line == key.start_mark.line:
                lines[key.start_mark.line] = "steps:\n" + _dumped(steps, 2)
                return "".join(lines)
    return _dumped(data | {"steps": [*(data.get("steps") or ()), *steps]}, 0)


class _Dumper(yaml.SafeDumper):
    """Writes as the built-in problems are written. A template reads every scalar as text."""

    yaml_implicit_resolvers = {}

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, indentless=False)

    def ignore_aliases(self, data: object) -> bool:
        return True

    def represent_data(self, data: Any) -> yaml.Node:
        if isinstance(data, bool):
            data = str(data).lower()
        node = super().represent_data(data)
        if (
            isinstance(node, yaml.ScalarNode)
            and " " in data
            and (data.endswith(":") or "$" in data or "\n" in data)
        ):
            node.style = ">"
        elif isinstance(node, yaml.CollectionNode):
            flat = data.values() if isinstance(data, dict) else data
            node.flow_style = all(isinstance(item, str) and " " not in item for item in flat)
        return node


def _dumped(data: object, indent: int) -> str:
    text = yaml.dump(data, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=_WIDTH)
    return "".join(" " * indent * (line != "\n") + line for line in text.splitlines(keepends=True))
