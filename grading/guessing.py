"""What a student earns who does no work, and answers with zeros, data and the usual options."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from bank.kinds.choice import ChoicePart
from bank.kinds.number import NumberPart
from bank.quality import Doubt, Sample
from bank.quality.keys import is_conceptual
from bank.variants.instance import Instance
from grading.marking.marks import Typed, as_typed, mark, score
from solver.expressions.functions import ROUNDOFF, Array

MEAN = 0.25
"""Of the points, over what ticking options at random earns."""
WINDFALL, WINDFALLS = 0.3, 0.2
"""So much of the points from several parts at once, in such a share of the variants."""
_LUCK = 0.05
_FIRST, _MARKED = 4, 24
"""Marking is slow, so a script is marked on more variants only if following through may tip it."""


class Guess(NamedTuple):
    label: str
    answers: Array
    """For each variant, an option or a number in the part's unit."""
    right: Array


Script = dict[str, Guess]


def free_marks(sample: Sample, instances: Sequence[Instance] = ()) -> Iterator[Doubt]:
    """Follow-through is counted only if the sample's `instances` are given."""
    if not sample.shows_shares:
        return
    parts = sample.spec.parts
    guesses = {name: found for name in parts if (found := _guesses(sample, name))}
    best = {name: _best(sample, name, found) for name, found in guesses.items()}
    numbers = [name for name in best if isinstance(parts[name], NumberPart)]
    if not numbers:
        return  # options alone are judged by how often each is right
    choices = [name for name in best if name not in numbers]
    chance = sum(parts[n].points / len(guesses[n]) for n in choices) / sample.template.points
    others = (best | {name: option} for name in choices for option in guesses[name])
    what = _on_average(sample, best, chance, instances) or _at_times(sample, [best, *others])
    if what:
        worst = max(numbers, key=lambda name: best[name].right.sum() * parts[name].points)
        mend = "Make those keys rarer with the ranges or 'require', or give them fewer 'points'."
        yield ("parts", worst), f"{what} {mend}"


def _on_average(
    sample: Sample, script: Script, chance: float, instances: Sequence[Instance]
) -> str | None:
    scores = _scores(sample, script)
    limit = chance + MEAN + sample.margin(MEAN) * (np.ptp(scores) > 0) - ROUNDOFF
    followed = _followed(script, scores, instances, limit)
    if (mean := scores.mean() + followed) < limit:
        return None
    return f"Answering {_listed(script, followed > _LUCK)} earns {mean:.0%} with no working."


def _at_times(sample: Sample, scripts: list[Script]) -> str | None:
    """As when a gap stays open, and then several keys are zero."""
    found = []
    for script in scripts:
        scores, right = _scores(sample, script), np.array([g.right for g in script.values()])
        numbers = right[[isinstance(sample.spec.parts[name], NumberPart) for name in script]]
        windfall = numbers.any(axis=0) & (right.sum(axis=0) > 1) & (scores >= WINDFALL - ROUNDOFF)
        if sample.often(windfall, WINDFALLS):
            found.append((scores[windfall].mean(), windfall.sum(), _listed(script)))
    if not found:
        return None
    earned, count, answers = max(found)
    return (
        f"Answering {answers} earns {earned:.0%} with no working in {count:,} of "
        f"{sample.size:,} variants."
    )


def _scores(sample: Sample, script: Script) -> Array:
    points = sample.template.part_points(1)
    return np.asarray(sum(points[name] * guess.right for name, guess in script.items()))


def _guesses(sample: Sample, name: str) -> list[Guess]:
    part = sample.spec.parts[name]
    if isinstance(part, ChoicePart) and not is_conceptual(sample, name):
        keys = sample.keys(name)
        return [Guess(each, np.full(sample.size, each), keys == each) for each in part.options]
    if not isinstance(part, NumberPart):
        return []
    unit, numbers = part.answer_unit, {"0": np.zeros(sample.size)}
    for datum, parameter in sample.spec.parameters.items():
        alike = parameter.unit.dimension == unit.dimension and parameter.unit.angle == unit.angle
        # A datum of another kind can only be copied as the number that is printed.
        values = sample.batch[datum] / (unit if alike else parameter.unit).factor
        numbers |= {datum: values, f"-{datum}": -values}
    keys = sample.keys(name)
    return [Guess(n, x, part.passes(keys, x * part.unit.factor)) for n, x in numbers.items()]


def _best(sample: Sample, name: str, guesses: list[Guess]) -> Guess:
    """Where none pays by itself, a like datum, from which a later part might be followed."""
    best, part = max(guesses, key=lambda guess: guess.right.sum()), sample.spec.parts[name]
    if best.right.mean() > _LUCK or not isinstance(part, NumberPart):
        return best
    kinds = sample.template.kinds
    return next((g for g in guesses if kinds.get(g.label) == part.unit.dimension), guesses[0])


def _followed(script: Script, scores: Array, instances: Sequence[Instance], limit: float) -> float:
    """The mean of what real marking adds to the answers that are simply right."""
    gains: list[float] = []
    for row, instance in enumerate(instances[:_MARKED]):
        if row == _FIRST and scores.mean() + max(gains) < limit:
            break
        answers = {n: Typed(as_typed(g.answers[row].item()), "en") for n, g in script.items()}
        gains.append(score(instance, mark(instance, answers)) - scores[row])
    return max(float(np.mean(gains)), 0.0) if gains else 0.0


def _listed(script: Script, whole: bool = False) -> str:
    paying = {name: guess for name, guess in script.items() if whole or guess.right.mean() > _LUCK}
    return ", ".join(f"{name} = {guess.label}" for name, guess in (paying or script).items())
