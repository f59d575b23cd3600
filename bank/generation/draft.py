"""A problem as a family lays it out, before a trial settles its sizes and constraints."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from bank.generation.skeleton import Skeleton
from bank.generation.wording import Text, joined, say

Block = dict[str, Any]

_LAST = ("supports", "springs", "loads")
_MAX = {"max": {"en": "max", "es": "máx"}}


@dataclass(frozen=True)
class Stock:
    """Sizes in rising order. The problem keeps the few neighbours that suit its loads."""

    name: str
    sizes: list[Any] | dict[str, Block]
    """The values of a parameter, or its rows."""
    keys: Block = field(default_factory=dict)

    def parameter(self, kept: slice = slice(None)) -> Block:
        if isinstance(self.sizes, dict):
            return {"rows": dict(list(self.sizes.items())[kept])}
        return self.keys | {"values": self.sizes[kept]}


@dataclass
class Draft:
    skeleton: Skeleton
    parameters: Block
    structure: Block
    loads: list[Text]
    """Each in words."""
    title: Text = field(default_factory=Text)
    topics: list[str] = field(default_factory=list)
    story: list[Text] = field(default_factory=list)
    """The sentences that describe the structure and its loads."""
    task: list[Text] = field(default_factory=list)
    """Those that say what to find, and with which signs."""
    stock: Stock | None = None
    limits: list[str] = field(default_factory=list)
    """The conditions that make a variant a believable structure."""
    scales: dict[str, str] = field(default_factory=dict)
    """What a key must not be negligible beside, if not the other keys of its dimension."""
    notation: Block = field(default_factory=dict)
    figure: Block = field(default_factory=dict)
    parts: Block = field(default_factory=dict)
    mistakes: Block = field(default_factory=dict)
    require: list[str] = field(default_factory=list)

    def ask(self, name: str, unit: str, model: str, words: Text, points: int = 1) -> None:
        weight = {"points": points} if points != 1 else {}
        self.parts[name] = {"unit": unit, "model": model, **weight, "ask": words}

    def ask_size(self, name: str, unit: str, model: str, words: Text, points: int = 1) -> None:
        self.ask(name, unit, model, words, points)
        self.parts[name] = {"unit": unit, "sign": "ignore"} | self.parts[name]

    def ask_diagram(self, name: str, of: str, along: Iterable[str], unit: str, points: int) -> None:
        self.parts[name] = {
            "kind": "diagram",
            "of": of,
            "along": list(along),
            "unit": unit,
            "points": points,
        }

    def mistake(self, name: str, changes: dict[str, str], hint: Text) -> None:
        self.mistakes[name] = {"with": changes, "hint": hint}

    def template(self, problem_id: str, difficulty: int) -> Block:
        blocks = {
            "format": 1,
            "id": problem_id,
            "origin": say("common.origin"),
            "topics": self.topics,
            "difficulty": difficulty,
            "title": self.title,
            "statement": joined([joined(self.story), joined(self.task)], "\n\n"),
            "notation": self.notation | _MAX if "_max" in "".join(self.parts) else self.notation,
            "parameters": self.parameters,
            "require": self.require,
            "structure": dict(sorted(self.structure.items(), key=lambda item: item[0] in _LAST)),
            "figure": self.figure,
            "parts": self.parts,
            "mistakes": self.mistakes,
        }
        return {key: block for key, block in blocks.items() if block}


def grid(unit: str, low: float, high: float, step: float) -> Block:
    return {"unit": unit, "from": low, "to": high, "step": step}


def fixed(unit: str, value: float) -> Block:
    return {"unit": unit, "values": [value]}
