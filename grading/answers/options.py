"""Finds the option that a typed text names."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence

Names = Mapping[str, Sequence[str]]
"""Each option's id and labels, as plain text."""

_SIGNS = str.maketrans({"−": "-", "–": "-", "·": "*", "×": "*", "≤": "<=", "≥": ">=", "’": "'"})
_WORD = re.compile(r"n't|[^\W_]+?(?=n't)|\d+(?:[.,]\d+)?|[^\W_]+|[<>+]|(?<!\w)-")
# Leave one of these out and an option turns into its opposite.
_TURNING = {
    "not", "n't", "no", "non", "never", "neither", "nor", "none", "cannot", "without", "ni",
    "nunca", "sin", "ningun", "ninguno", "ninguna", "tampoco", "<", ">", "-", "+",
}  # fmt: skip
_FILLERS = {
    "a", "an", "the", "it", "is", "are", "of", "in", "on", "at", "to", "and", "or", "does", "do",
    "el", "la", "los", "las", "un", "una", "se", "es", "esta", "de", "del", "en", "al", "y", "o",
    "que", "por",
}  # fmt: skip


def named_option(text: str, names: Names) -> str | None:
    """By a whole name, the more exact the better, or else by words that only one option has."""
    # A spreadsheet gets an apostrophe before a sign, and may leave it there.
    text = text.strip().removeprefix("'")
    for matches in _rules(text):
        found = [option for option, spellings in names.items() if matches(spellings)]
        if found:
            return found[0] if len(found) == 1 and not _turned(text, names[found[0]]) else None
    return None


def _rules(text: str) -> Iterator[Callable[[Sequence[str]], bool]]:
    yield lambda names: _squeezed(text) in map(_squeezed, names)
    yield lambda names: _squeezed(text).casefold() in (_squeezed(n).casefold() for n in names)
    words = _words(text)
    telling = {word for word in words - _FILLERS if word[0].isalpha()}
    # Formulas are not made of words: PL^3 is no name for PL^3/(3EI).
    if (telling or re.fullmatch("[A-Z]", text)) and not re.search(r"[\^/*√(]", text):
        yield lambda names: any(words <= _words(name) for name in names)


def _turned(text: str, names: Sequence[str]) -> bool:
    """Whether the text leaves out a "not" or a sign, as "yield" does of "It does not yield"."""
    if _squeezed(text).casefold() in (_squeezed(name).casefold() for name in names):
        return False
    words = _words(text)
    return all((own - words) & _TURNING for own in map(_words, names) if words <= own)


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", re.sub("(?=[²³⁴])", "^", text).replace("≠", "<>"))
    return re.sub("[\u0301\u0308]", "", letters).translate(_SIGNS).strip(' ."“”')


def _squeezed(text: str) -> str:
    return "".join(_plain(text).split())


def _words(text: str) -> set[str]:
    """A single letter keeps its case: "section A" has no "a", and "A bar" has no "A"."""
    words = _WORD.findall(re.sub("^A ", "a ", _plain(text)))
    return {word if len(word) == 1 else word.casefold() for word in words}
