"""Collects the wording of authors' errors and warnings from the source."""

import ast
import re

from bank.phrases import HOLE, sentences

SOURCES = [
    "solver/**/*.py",
    "bank/**/*.py",
    "grading/verification.py",
    "grading/guessing.py",
    "courses/authoring/jobs.py",
]
NOT_FOR_AUTHORS = ("/migrations/", "bank/api/", "bank/access.py", "bank/exports/", "bank/memos/")
WHOLE_SENTENCES_ONLY = (
    *("solver/hand/", "solver/models.py", "bank/generation/", "solver/expressions/spelling.py"),
    *("bank/figures/", "bank/printing/", "bank/presentation/", "bank/models.py", "bank/batches.py"),
)
"""Their other strings are keys, markup and the like."""

_NOT_SHOWN = re.compile(r"_|\w*gettext\w*|re\.\w+|logger\.\w+|NotImplementedError|insist|Unfit")
_SENTENCE = re.compile(r"(?:[a-z]{2} .*| [a-z]{2}.*|^[A-Z][a-z]+ .*)[.?] ?(?:\{\})?$")
_WORDS = re.compile(r"(?<![\w.])(?:(?:[A-Za-z]+|\{\}'?) [a-z]{3,}\b|[A-Za-z][a-z]{2,} '?\{\})")


def phrases(root):
    """Each with the file that it is first found in."""
    found = {}
    for path in sorted(path for pattern in SOURCES for path in root.glob(pattern)):
        name = path.relative_to(root).as_posix()
        if not any(part in name for part in NOT_FOR_AUTHORS):
            for phrase in phrases_in(path.read_text(), not name.startswith(WHOLE_SENTENCES_ONLY)):
                found.setdefault(phrase, name)
    return found


def phrases_in(code, fragments=True):
    for text in _strings(ast.parse(code)):
        if "\n" in text or "\\" in text:
            continue
        if _SENTENCE.search(text) or (fragments and _WORDS.search(text)):
            for sentence in sentences(text):
                # A value that comes before a capital is a sentence of its own.
                phrase = re.sub(r"^\{\} (?=[A-Z][a-z])", "", sentence.strip().removesuffix("."))
                if re.search("[a-z]{2}", phrase):
                    yield phrase


def _strings(node):
    match node:
        case ast.Expr(value=ast.Constant()) | ast.Assert():
            pass
        case ast.Call(func=function) if _NOT_SHOWN.fullmatch(ast.unparse(function)):
            pass
        case ast.Constant(value=str(text)):
            yield text.replace("%s", HOLE)
        case ast.JoinedStr(values=values):
            yield "".join(v.value if isinstance(v, ast.Constant) else HOLE for v in values)
            for value in values:
                if isinstance(value, ast.FormattedValue):
                    yield from _strings(value.value)
        case _:
            for child in ast.iter_child_nodes(node):
                yield from _strings(child)
