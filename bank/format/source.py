"""A template's text as plain data, remembering the line that each value came from."""

import codecs
import hashlib
import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import pairwise
from pathlib import Path
from typing import IO, Any, NamedTuple

import yaml

from solver.errors import Location, TorsorError
from solver.locales import gettext_noop, translate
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
_GUESSED = gettext_noop(
    "The file is not UTF-8, so it was read as Windows-1252, which gives “%(sample)s” on line "
    "%(line)s. If that is wrong, save the file as UTF-8."
)
_ODD = "[\u00a0\u2000-\u200a\u202f\u3000]"
"""Spaces that web pages and word processors leave, and that YAML takes for letters."""
_ODD_SPACE = re.compile(_ODD)
_ODD_IN_SYNTAX = re.compile(rf"(?<!\w){_ODD}|{_ODD}(?![\w°%])")
_SYNTAX_IN_VALUE = re.compile(rf"(?:-|\w+:)?{_ODD}")

logger = logging.getLogger(__name__)


class Decoded(NamedTuple):
    text: str
    guessed: bool
    """Nothing in the file said which encoding it has."""

    def warning(self, locale: str = "en") -> str | None:
        if not self.guessed or not (word := re.search(r"\w{0,20}[^\0-\x7f]\S{0,20}", self.text)):
            return None
        line = self.text.count("\n", 0, word.start()) + 1
        return translate("bank", _GUESSED, locale) % {"sample": word[0], "line": line}


def decode(data: bytes) -> Decoded:
    """Text as editors save it: UTF-8, UTF-16 with its mark, or else Western Windows."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8-sig")
    try:
        text, guessed = data.decode(marked), False
    except UnicodeDecodeError:
        text, guessed = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace"), True
    if "\0" in text or "\ufffd" in text:
        raise TorsorError("The file is not text in a known encoding. Save it as UTF-8.")
    return Decoded(text.replace("\r\n", "\n").replace("\r", "\n"), guessed)


def read_text(file: IO[bytes]) -> Decoded:
    data = file.read(4 * MAX_BYTES + 8)  # enough for the widest encoding
    if len(data) > 4 * MAX_BYTES:
        raise TorsorError(_TOO_LARGE)
    return decode(data)


def digest_of(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


class Source:
    """Every scalar stays text, so `no`, `N` and `1e5` mean what their field makes of them."""

    def __init__(self, text: str, name: str) -> None:
        self.text, self.name = text, name
        self._lines: dict[Location, int] = {}
        self._budget = MAX_BYTES
        with self.errors():
            if len(text.encode(errors="replace")) > MAX_BYTES:
                raise TorsorError(_TOO_LARGE)
            self.data = self._plain(self._root(), ())

    @classmethod
    def read(cls, path: Path) -> "Source":
        try:
            with path.open("rb") as file:
                decoded = read_text(file)
        except (OSError, TorsorError) as error:
            raise TorsorError(getattr(error, "strerror", str(error)), place=str(path)) from None
        if warning := decoded.warning():
            logger.warning("%s: %s", path, warning)
        return cls(decoded.text, str(path))

    @property
    def digest(self) -> str:
        return digest_of(self.text)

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

    def _root(self) -> yaml.Node:
        """Odd spaces become plain ones only in a text that makes no sense with them."""
        if not _ODD_SPACE.search(self.text):
            return self._compose(self.text)
        as_it_is = None
        with suppress(TorsorError):
            as_it_is = self._compose(self.text)
        if as_it_is and not _holds_syntax(as_it_is, set()):
            return as_it_is
        try:
            return self._compose(_ODD_IN_SYNTAX.sub(" ", self.text))
        except TorsorError:
            if as_it_is:
                return as_it_is
            raise

    def _compose(self, text: str) -> yaml.Node:
        loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
        try:
            depth = 0
            for event in yaml.parse(text, loader):  # composing recurses, so measure first
                depth += isinstance(event, yaml.CollectionStartEvent)
                depth -= isinstance(event, yaml.CollectionEndEvent)
                if depth > MAX_NESTING:
                    raise TorsorError(f"A template may nest {MAX_NESTING} levels deep.")
            root = yaml.compose(text, loader)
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


def _holds_syntax(node: yaml.Node, seen: set[int]) -> bool:
    """Whether an odd space has kept YAML from seeing a key, an item or an indent."""
    if isinstance(node, yaml.ScalarNode):
        return not node.style and bool(_SYNTAX_IN_VALUE.match(node.value))
    if id(node) in seen:  # an alias
        return False
    seen.add(id(node))
    if isinstance(node, yaml.SequenceNode):
        return any(_holds_syntax(item, seen) for item in node.value)
    return any(
        (isinstance(key.value, str) and _ODD_SPACE.search(key.value)) or _holds_syntax(value, seen)
        for key, value in node.value
    )
