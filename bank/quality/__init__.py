"""Whether a template that is right is also a good problem. docs/templates.md gives the limits.

These checks read one batch of numbers and draw nothing, so they suit a small sample too.
"""

from collections.abc import Iterator

from bank.quality.keys import fixed_keys, lopsided_options, twin_keys
from bank.quality.materials import impossible_materials
from bank.quality.movements import large_movements
from bank.quality.sample import Doubt, Sample
from bank.quality.stresses import high_stresses

__all__ = ["Doubt", "Sample", "doubts"]

_OF_KEYS = (fixed_keys, lopsided_options, twin_keys)
_OF_PHYSICS = (impossible_materials, high_stresses, large_movements)


def doubts(sample: Sample) -> Iterator[Doubt]:
    for check in (*(_OF_KEYS if sample.shows_shares else ()), *_OF_PHYSICS):
        yield from check(sample)
