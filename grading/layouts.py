"""Generated problems that are fit to be set: verified, and unlike those already given."""

import logging
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from bank.recipes import Recipe, is_for_practice
from bank.variants.draw import check_request, draw
from bank.variants.instance import Instance
from bank.variants.stream import seeds_from
from grading.verification import verify
from solver.errors import TorsorError

CANDIDATES = 12
"""Those that may fail their checks in a row."""
_PATIENCE = 300
"""Drafts that are passed over as repeats, before one more repeat is put up with."""
_TRIAL = 6
"""What one counts for that is new but proves unfit: the last that are left may all be so."""

logger = logging.getLogger(__name__)


class Layout(NamedTuple):
    fingerprint: str
    instance: Instance
    """Its one variant."""


def new_layout(recipe: Recipe, seed: int, given: Counter[str], practice: bool = False) -> Layout:
    """`given` counts fingerprints. One of them comes again only if no other can be found."""
    effort, least = 0, given.total()

    def wanted(fingerprint: str) -> bool:
        nonlocal effort, least
        if is_for_practice(fingerprint) != practice:
            return False
        rounds, least = effort // _PATIENCE, min(least, given[fingerprint] or least)
        taken = not given[fingerprint] or given[fingerprint] < least + rounds
        effort += _TRIAL if taken else 1
        return taken

    for own in seeds_from(seed, 1, CANDIDATES).tolist():
        made = recipe.make(own, wanted)
        made.template.single = True
        # Whoever learns the variant's seed must not be led to the layout's.
        numbers = int(recipe.fingerprint(f"{own} {made.text}"), 16) >> 16
        report = verify(made.template, 1, numbers)
        if not (faults := [*report.errors, *report.warnings]):
            (instance,) = draw(made.template, 1, numbers)
            return Layout(recipe.fingerprint(made.layout), instance)
        logger.info("A layout of %s was passed over: %s", recipe, faults[0])
    raise TorsorError(f"No layout of {recipe} passed its checks. Try again.")


def draw_layouts(
    recipe: Recipe, how_many: int, seed: int, place: int, given: Counter[str]
) -> Iterator[Instance]:
    """For the problem at `place` in work that counts. Each is added to `given`."""
    check_request(how_many, seed)
    for own in seeds_from(int(seeds_from(seed, place, 1)[0]), 1, how_many).tolist():
        fingerprint, instance = new_layout(recipe, own, given)
        given[fingerprint] += 1
        yield instance
