"""A template's text as plain data, remembering the line that each value came from."""

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from typing import IO, Any

import yaml

from solver.errors import Location, TorsorError
from solver.publishing import publishing

MAX_BYTES = 256_000
MAX_NESTING = 20

_TOO_LARGE = f"A template may have {MAX_BYTES // 1000} kB, aliases expanded. Shorten it."
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_QUOTING = (
    "Indent with spaces, and quote a value that starts with {{, has ': ', or has [ ] or a comma "
    "inside { } or [ ]."
)
_NUMBER_SIGN = re.compile(r" +#\d")


def decode(data: bytes) -> str:
    """Text as editors save it: UTF-8, UTF-16 with its mark, or else Western Windows."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8-sig")
    try:
        text = data.decode(marked)
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
    if "\0" in text or "\ufffd" in text:
        raise TorsorError("The file is not text in a known encoding. Save it as UTF-8.")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_text(file: IO[bytes]) -> str:
    data = file.read(4 * MAX_BYTES + 8)  # enough for the widest encoding
    if len(data) > 4 * MAX_BYTES:
        raise TorsorError(_TOO_LARGE)
    return decode(data)


class Source:
    """Every scalar stays text, so `no`, `N` and `1e5` mean what their field makes of them."""

    def __init__(self, text: str, name: str) -> None:
        self.text, self.name = text, name
        self._lines: dict[Location, int] = {}
        self._budget = MAX_BYTES
        with self.errors():
            if len(text.encode(errors="replace")) > MAX_BYTES:
                raise TorsorError(_TOO_LARGE)
            self.data = self._plain(self._compose(), ())

    @classmethod
    def read(cls, path: Path) -> "Source":
        try:
            with path.open("rb") as file:
                text = read_text(file)
        except (OSError, TorsorError) as error:
            raise TorsorError(getattr(error, "strerror", str(error)), place=str(path)) from None
        return cls(text, str(path))

    def place(self, location: Location) -> str:
        """The file, and the line of the deepest part of the location that is in the text."""
        found: Location = ()
        for key in location:
            spellings = [(*found, key), (*found, f"{key}s"), (*found, str(key).removesuffix("s"))]
            found = next((spelt for spelt in spellings if spelt in self._lines), found)
        return f"{self.name}:{self._lines.get(found, 1)}"

    @contextmanager
    def errors(self) -> Iterator[None]:
        """Put the file and line before any error raised inside."""
        try:
            yield
        except TorsorError as error:
            error.place = error.place or self.place(error.location)
            raise

    def _compose(self) -> yaml.Node:
        loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
        try:
            depth = 0
            for event in yaml.parse(self.text, loader):  # composing recurses, so measure first
                depth += isinstance(event, yaml.CollectionStartEvent)
                depth -= isinstance(event, yaml.CollectionEndEvent)
                if depth > MAX_NESTING:
                    raise TorsorError(f"A template may nest {MAX_NESTING} levels deep.")
            root = yaml.compose(self.text, loader)
        except yaml.MarkedYAMLError as error:
            line = error.problem_mark.line + 1 if error.problem_mark else 1
            message = f"This is not valid YAML: {error.problem}. {_QUOTING}"
            raise TorsorError(message, place=f"{self.name}:{line}") from None
        except (yaml.YAMLError, UnicodeError):
            raise TorsorError("The text holds a control character. Remove it.") from None
        if not isinstance(root, yaml.MappingNode):
            raise TorsorError("A template is a YAML mapping that starts with 'format: 1'.")
        return root

    def _plain(self, node: yaml.Node, location: Location) -> Any:
        self._budget -= 1 + (len(node.value) if isinstance(node, yaml.ScalarNode) else 0)
        if self._budget < 0 or len(location) > MAX_NESTING:
            raise TorsorError(_TOO_LARGE, location)
        if publishing():
            self._refuse_misreading(node, location)
        if isinstance(node, yaml.ScalarNode):
            return node.value.replace("\u00a0", " ") if not node.style else node.value
        if isinstance(node, yaml.SequenceNode):
            self._lines |= {(*location, i): n.start_mark.line + 1 for i, n in enumerate(node.value)}
            return [self._plain(item, (*location, i)) for i, item in enumerate(node.value)]
        merged: dict[str, Any] = {}
        own: dict[str, Any] = {}
        for key, value in node.value:
            if not isinstance(key, yaml.ScalarNode):
                raise TorsorError(f"This is not valid here. {_QUOTING}", location)
            place = (*location, key.value)
            self._lines[place] = key.start_mark.line + 1
            self._budget -= len(key.value)
            if key.value in own:
                raise TorsorError(f"'{key.value}' is given twice. Keep one.", place)
            if key.value == "<<" and isinstance(value, yaml.MappingNode):
                merged = self._plain(value, place)
            else:
                own[key.value] = self._plain(value, place)
        return merged | own

    def _refuse_misreading(self, node: yaml.Node, location: Location) -> None:
        """Valid YAML that does not say what its author meant."""
        if isinstance(node, yaml.ScalarNode) and node.value and not node.style:
            if _NUMBER_SIGN.match(self.text, node.end_mark.index):
                raise TorsorError(
                    "YAML drops what follows ' #'. Quote the text, or if that is a comment, put a "
                    "space after the #.",
                    location,
                )
        elif isinstance(node, yaml.SequenceNode) and location[-1] == "values":
            gaps = {b.start_mark.index - a.end_mark.index for a, b in pairwise(node.value)}
            if 1 in gaps and len(gaps) > 1:
                raise TorsorError(
                    "A comma separates values here, so 1,5 is two of them. Write decimals with a "
                    "point, and a space after each comma.",
                    location,
                )
