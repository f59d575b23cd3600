"""A new problem for each seed: a layout that a family draws, tried before it is given out.

docs/generated.md describes it.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from bank.format.source import Source
from bank.generation import beam, bent_bar, frame, shaft, truss
from bank.generation.dice import Dice, Unfit
from bank.generation.draft import Draft
from bank.generation.trial import Trial, check_steps
from bank.generation.wording import say
from bank.generation.writing import written
from bank.template import Template
from bank.variants.derived import with_derived_steps
from bank.variants.draw import check_request
from solver.errors import TorsorError, suggest
from solver.locales import language_of

_DRAFTERS: dict[str, Callable[[Dice, int], Draft]] = {
    "beam": beam.draft,
    "truss": truss.draft,
    "frame": frame.draft,
    "shaft": shaft.draft,
    "bent-bar": bent_bar.draft,
}
FAMILIES = tuple(_DRAFTERS)
LEVELS = (1, 2, 3)
_CANDIDATES = 100_000
_TRIALS = 100


@dataclass(frozen=True)
class Generated:
    text: str
    layout: str
    """Equal for two problems that differ only in their numbers or letters, or are mirror images."""
    template: Template
    """The text, loaded and with its steps derived."""


def family_name(family: str, locale: str) -> str:
    _check_family(family)
    return say(f"{family}.name")[language_of(locale)]


def generate(family: str, seed: int, difficulty: int) -> str:
    return generated(family, seed, difficulty).text


def generated(
    family: str,
    seed: int,
    difficulty: int,
    *,
    wanted: Callable[[str], bool] = bool,
    id: str = "",
) -> Generated:
    """A layout that is not `wanted` is passed over at little cost. The usual id shows the seed."""
    _check_family(family)
    check_request(1, seed)
    if difficulty not in LEVELS:
        raise TorsorError("The difficulty is 1, 2 or 3.")
    drafts = (each for each in _drafts(family, seed, difficulty) if wanted(each.skeleton.layout))
    for draft in islice(drafts, _TRIALS):
        with suppress(Unfit):
            settled = Trial(draft).settled()
            return _checked(settled, id or f"{family}-{difficulty}-{seed}", difficulty)
    raise TorsorError("No layout was found for this seed. Try another.")


def _drafts(family: str, seed: int, difficulty: int) -> Iterator[Draft]:
    for candidate in range(_CANDIDATES):
        with suppress(Unfit):
            yield _DRAFTERS[family](Dice(seed, f"{family}/{difficulty}/{candidate}"), difficulty)


def _checked(draft: Draft, problem_id: str, difficulty: int) -> Generated:
    text = written(draft.template(problem_id, difficulty))
    template = Template(Source(text, problem_id))
    check_steps(with_derived_steps(template))
    return Generated(text, draft.skeleton.layout, template)


def _check_family(family: str) -> None:
    if family not in FAMILIES:
        raise TorsorError(f"There is no family '{family:.40}'. {suggest(family, FAMILIES)}")
