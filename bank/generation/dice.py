"""The choices that make up a layout, drawn from a seed."""

from collections.abc import Sequence
from typing import TypeVar

import numpy as np

from bank.variants.stream import pick

T = TypeVar("T")


class Unfit(Exception):
    """A candidate that would make a poor problem. The next one takes its place."""


def insist(condition: object, reason: str) -> None:
    if not condition:
        raise Unfit(reason)


class Dice:
    def __init__(self, seed: int, stream: str) -> None:
        self._seed, self._stream, self._throws = np.array([seed]), stream, 0

    def choose(self, options: Sequence[T]) -> T:
        self._throws += 1
        return options[pick(self._seed, f"{self._stream}/{self._throws}", len(options))[0]]

    def chance(self, one_in: int) -> bool:
        return self.choose(range(one_in)) == 0

    def several(self, options: Sequence[T], count: int) -> list[T]:
        """Different ones, in the order in which they were given."""
        insist(count <= len(options), "too few places")
        left = list(range(len(options)))
        taken = [left.pop(self.choose(range(len(left)))) for _ in range(count)]
        return [options[index] for index in sorted(taken)]
