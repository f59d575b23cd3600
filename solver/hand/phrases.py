"""What a derived step says. In `sentences/`, %(name)s is a blank and $...$ is mathematics."""

import re
from collections import ChainMap
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import yaml

from solver.expressions.tree import Equation, Expr, Name
from solver.hand.polynomials import Poly
from solver.hand.writing import written
from solver.spec import Text

Typeset = Callable[[Expr | Equation, str], str]


@dataclass(frozen=True)
class Word:
    """An author's name for a layer, a plate or a study, which `notation` may translate."""

    name: str

    def text(self, language: str, typeset: Typeset) -> str:
        latex = typeset(Name(self.name), language)
        plain = re.fullmatch(r"\\text\{([\w ]+)\}", latex)
        return plain[1] if plain else f"${latex}$"


class Phrase:
    """A sentence by its id. What fills its blanks is text, mathematics, phrases or a list."""

    def __init__(self, sentence: str, /, **blanks: object) -> None:
        self.sentence, self.blanks = sentence, blanks

    def text(self, language: str, typeset: Typeset) -> str:
        def filled(blank: object) -> str:
            if isinstance(blank, Phrase | Word):
                return blank.text(language, typeset)
            if isinstance(blank, Text):  # an author's own words
                return blank(language)
            if isinstance(blank, list):
                *first, last = map(filled, blank)
                return f"{', '.join(first)} {_wording('and', language)} {last}" if first else last
            if isinstance(blank, tuple):
                return " ".join(filter(None, map(filled, blank)))
            maths = written(blank) if isinstance(blank, Poly) else blank
            return (
                f"${typeset(maths, language)}$"
                if isinstance(maths, Expr | Equation)
                else str(blank)
            )

        blanks = {name: filled(blank) for name, blank in self.blanks.items()}
        wording = _wording(self.sentence, language)
        for name in (name for name, text in blanks.items() if not text):
            wording = wording.replace(f" %({name})s", "")  # an empty blank takes its space along
        return (wording % blanks).strip()


def joined(*phrases: Phrase | None) -> Phrase:
    return Phrase("joined", phrases=tuple(filter(None, phrases)))


def _wording(sentence: str, language: str) -> str:
    wording = _sentences()[sentence]
    return wording if isinstance(wording, str) else wording[language]


@cache
def _sentences() -> dict[str, str | dict[str, str]]:
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    files = sorted(Path(__file__).with_name("sentences").glob("*.yaml"))
    return dict(ChainMap(*(yaml.load(file.read_text("utf-8"), loader) for file in files)))
