"""The choices that make up a layout, drawn from a seed."""

from collections.abc import Iterator, Sequence
from itertools import islice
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
        return options[int(pick(self._seed, f"{self._stream}/{self._throws}", len(options))[0])]

    def chance(self, one_in: int) -> bool:
        return self.choose(range(one_in)) == 0

    def several(self, options: Sequence[T], count: int) -> list[T]:
        """Different ones, in the order in which they were given."""
        insist(count <= len(options), "too few places")
        return [options[n] for n in sorted(islice(self.shuffled(range(len(options))), count))]

    def shuffled(self, options: Sequence[T]) -> Iterator[T]:
        left = list(options)
        while left:
            yield left.pop(self.choose(range(len(left))))
