"""A parser's place among the tokens, and the refusals that point at it."""

import re
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from grading.answers.reading.errors import MAX_NESTING, Unreadable
from grading.answers.reading.tokens import STARTS_OPERAND, Token

_T = TypeVar("_T")
_PRODUCT_IN_BRACKETS = re.compile(r"[(\[]([^-+/()\[\]]*)[)\]](?! *(?:\^|\*\*))")


class Fork(NamedTuple):
    """A division that can be read in several ways, from the shortest denominator to the longest."""

    start: int
    end: int
    readings: tuple[str, ...]

    def question(self, first: int = 0, second: int = -1) -> Unreadable:
        offered = self.readings[first], self.readings[second]
        return Unreadable("ambiguous_formula", self.start, self.end, *offered)


class Cursor:
    def __init__(self, text: str, tokens: list[Token], choices: tuple[int, ...] = ()) -> None:
        """`choices` says which reading to take at each fork."""
        self.choices = choices
        self.forks: list[Fork] = []
        self.text = text
        self.tokens = tokens
        self.index = 0
        self.depth = 0
        self.last: Token = tokens[-1]
        self.next: Token = tokens[0]
        self.within_bars = False

    def nested(self, rule: Callable[[], _T]) -> _T:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise Unreadable("too_deep", self.last.start, self.last.end, limit=str(MAX_NESTING))
        found = rule()
        self.depth -= 1
        return found

    def take(self) -> Token:
        self.last = token = self.next
        self.index += 1
        self.next = self.tokens[self.index]
        return token

    def latest(self, kind: str) -> Token:
        return [token for token in self.tokens[: self.index] if token.kind == kind][-1]

    def spaced(self) -> bool:
        return self.next.start > self.last.end

    def continues(self) -> bool:
        """Whether another factor of an implied product follows."""
        return self.next.kind in STARTS_OPERAND or (self.next.kind == "|" and not self.within_bars)

    def over(self, *kinds: str) -> bool:
        return self.next.kind == "/" and self.tokens[self.index + 1].kind in kinds

    def ambiguous(self, start: int, operand: int, cut: int) -> Unreadable:
        """The operand that begins at `operand` ends either at `cut` or with the last token."""
        end = self.last.end
        head, short, rest = self.text[start:operand], self.text[operand:cut], self.text[cut:end]
        rest = rest if rest.lstrip().startswith(("/", "^", "**")) else f"*{rest.strip()}"
        plain = head.rstrip().endswith("/") or not head
        first = f"{head}{short}{rest}" if plain else f"{head}({short}){rest}"
        return Unreadable(
            "ambiguous_formula", start, end, first, f"{head}({self.text[operand:end]})"
        )

    def fork(self, start: int, divisor: int, cuts: list[int]) -> int:
        """Chooses among the `cuts` at which a divisor may end; one more means the last token."""
        text, end = self.text, self.last.end
        head = text[start:divisor]

        def reading(cut: int) -> str:
            below, rest = text[divisor:cut], text[cut:end].strip()
            if (inner := _PRODUCT_IN_BRACKETS.match(below)) and inner[1].strip():
                below = f"{inner[1]} {below[inner.end() :].strip()}".strip()
            first = next(token for token in self.tokens if token.start == divisor)
            whole = first.end == cut or (below[0] in "([" and cut == cuts[0] and below[-1] in ")]")
            return head + (below if whole else f"({below})") + (rest and f"*{rest}")

        self.forks.append(Fork(start, end, tuple(map(reading, [*cuts, end]))))
        return self.choices[len(self.forks) - 1] if self.choices else 0

    def missing_operand(self) -> Unreadable:
        token = self.next
        if token.kind == "end" or (self.index and token.kind in (")", "=")):
            return Unreadable("incomplete", self.last.start, self.last.end)
        return self.out_of_place()

    def out_of_place(self) -> Unreadable:
        token = self.next
        reasons = {")": "unbalanced_brackets", "=": "extra_equals", ",": "several_answers"}
        return Unreadable(reasons.get(token.kind, "unexpected_text"), token.start, token.end)
