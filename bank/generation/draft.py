"""A problem as a family lays it out, before a trial settles its sizes and constraints."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from bank.generation.wording import Text, joined, say, symbol

Block = dict[str, Any]

LETTERS = "CDEFGHJLMNOQ"
"""For nodes that have no part to play. A and B are supports, and K is asked about."""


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
    layout: object
    """What is left without the numbers and letters. A mirror image has the same."""
    title: Text
    topics: list[str]
    story: list[Text]
    """The sentences that describe the structure and its loads."""
    parameters: Block
    structure: Block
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

    def ask(self, name: str, unit: str, model: str, words: Text, **keys: object) -> None:
        self.parts[name] = {"unit": unit, "model": model, **keys, "ask": words}

    def ask_size(self, name: str, unit: str, model: str, words: Text, **keys: object) -> None:
        self.ask(name, unit, model, words, sign="ignore", **keys)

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

    def load_mistake(self, name: str, load: str, wrong: str) -> None:
        """One of those in `common.yaml`, which are about a single load."""
        self.mistake(name, {load: wrong}, say(f"common.{name}", load=symbol(load)))

    def template(self, problem_id: str, difficulty: int) -> Block:
        blocks = {
            "format": 1,
            "id": problem_id,
            "origin": say("common.origin"),
            "topics": self.topics,
            "difficulty": difficulty,
            "title": self.title,
            "statement": joined([joined(self.story), joined(self.task)], "\n\n"),
            "notation": self.notation,
            "parameters": self.parameters,
            "require": self.require,
            "structure": self.structure,
            "figure": self.figure,
            "parts": self.parts,
            "mistakes": self.mistakes,
        }
        return {key: block for key, block in blocks.items() if block}


def grid(unit: str, low: float, high: float, step: float) -> Block:
    return {"unit": unit, "from": low, "to": high, "step": step}


def fixed(unit: str, value: float) -> Block:
    return {"unit": unit, "values": value}


def times(count: int, name: str) -> str:
    return {0: "0", 1: name, -1: f"-{name}"}.get(count, f"{count}*{name}")


def signed(sign: int, name: str) -> str:
    return name if sign > 0 else f"-{name}"


def numbered(symbols: list[str]) -> list[str]:
    """P, q and P become P1, q and P2."""
    seen: Counter[str] = Counter()
    names = []
    for each in symbols:
        seen[each] += 1
        names.append(f"{each}{seen[each]}" if symbols.count(each) > 1 else each)
    return names


def lettered(places: Iterable[Any], named: dict[Any, str]) -> dict[Any, str]:
    """Each place's letter: the one that it was given, or the next that is free."""
    free = (letter for letter in LETTERS if letter not in named.values())
    return {place: named.get(place) or next(free) for place in places}


def profiles(series: str, depths: Iterable[int], **gives: str) -> Stock:
    return Stock("profile", [f"{series} {depth}" for depth in depths], {"gives": gives})
