"""Keys that can be had without the work: those that hardly vary, and those that repeat another."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations

import numpy as np

from bank.kinds.choice import ChoicePart
from bank.kinds.lightest import LightestPart
from bank.kinds.number import NumberPart
from bank.quality.sample import Doubt, Sample
from bank.variants.solving import mistaken_keys
from solver.expressions.functions import Array
from solver.expressions.tree import Apply, Expr, Result, walk
from solver.structures.results import ALONG, resolve

USUAL_OF_TWO, USUAL = 0.8, 0.7
"""The share of variants in which one option may be right, of two or of more."""
RARE = 0.02
SHORT_LIST = 6
TWINS = 0.08


def is_conceptual(sample: Sample, name: str) -> bool:
    """A choice that asks about the theory has one key, and is written so."""
    choice = isinstance(sample.spec.parts[name], ChoicePart)
    return choice and sample.is_constant(sample.template.key_steps[name])


def fixed_keys(sample: Sample) -> Iterator[Doubt]:
    for name in sample.template.key_steps:
        if _is_fixed(sample, name) and not is_conceptual(sample, name):
            yield ("parts", name), f"The key of '{name}' never varies."


def _is_fixed(sample: Sample, name: str) -> bool:
    keys, part = sample.keys(name), sample.template.step_parts[name]
    return bool(part.same(keys[:1], keys).all())


def lopsided_options(sample: Sample) -> Iterator[Doubt]:
    for name, part in sample.spec.parts.items():
        if not isinstance(part, ChoicePart) or is_conceptual(sample, name):
            continue
        if _is_fixed(sample, name):
            continue  # `fixed_keys` says so
        keys = sample.keys(name)
        counts = Counter(keys.tolist())
        [(usual, count)] = counts.most_common(1)
        if sample.often(keys == usual, USUAL_OF_TWO if len(part.options) == 2 else USUAL):
            yield (
                ("parts", name, "options", usual),
                f"The option '{usual}' of '{name}' is right in {count:,} of {sample.size:,} "
                "variants. Change the ranges or 'require', so that the others have their turn.",
            )
        elif len(part.options) <= SHORT_LIST and not isinstance(part, LightestPart):
            # A series is listed whole, so that its ends do not tell where the key lies.
            for option in part.options:
                if sample.often(keys != option, 1 - RARE):
                    yield (
                        ("parts", name, "options", option),
                        f"The option '{option}' of '{name}' is right in only {counts[option]:,} of "
                        f"{sample.size:,} variants. Widen the ranges until it can be, or drop it.",
                    )


def twin_keys(sample: Sample) -> Iterator[Doubt]:
    numbers = {n: part for n, part in sample.spec.parts.items() if isinstance(part, NumberPart)}
    for (first, one), (second, other) in combinations(numbers.items(), 2):
        if _kind(one) != _kind(other):
            continue
        a, b = sample.keys(first), sample.keys(second)
        # A size is often near the whole number that it is rounded to, and does not pass for it.
        either = np.logical_and if one.whole or other.whole else np.logical_or
        twins = either(one.passes(a, b), other.passes(b, a))
        twins &= ~one.passes(a, 0 * a)  # zeros are marks for no working, which is another check
        if not sample.often(twins, USUAL_OF_TWO):
            twins &= ~_decided(sample, first, second)
        elif _is_a_finding(sample, first, second) or _is_a_finding(sample, second, first):
            continue
        if sample.often(twins, TWINS):
            yield (
                ("parts", second),
                f"The parts '{first}' and '{second}' have one key in {twins.sum():,} of "
                f"{sample.size:,} variants. Keep them apart under 'require', or ask for only one.",
            )


def _kind(part: NumberPart) -> object:
    return part.answer_unit.dimension, part.unit.dimension, part.unit.angle


def _is_a_finding(sample: Sample, source: str, result: str) -> bool:
    """Whether a key is worked from another, and equals it only for those who avoid a mistake.

    So is a fully reversed stress its own amplitude. To see that is what the later part asks.
    """
    template = sample.template
    steps, parts = template.key_steps, template.step_parts
    if steps[source] not in sample.reach(steps[result]):
        return False
    if not parts[result].same(np.abs(sample.keys(source)), np.abs(sample.keys(result))).all():
        return False
    for _, answers in mistaken_keys(template, sample.batch):
        kept, spoilt = (parts[n].passes(sample.keys(n), answers[n]) for n in (source, result))
        if np.mean(kept & ~spoilt) > 0.5:
            return True
    return False


def _decided(sample: Sample, first: str, second: str) -> Array:
    """The variants in which a decision makes two keys one, as when one is the least of several.

    To see that they are equal is then the work that is asked for.
    """
    a, b = np.abs(sample.keys(first)), np.abs(sample.keys(second))
    equal = np.isclose(a, b, rtol=1e-7, atol=0)
    decided = np.zeros(sample.size, bool)
    steps = sample.template.key_steps
    formulas = sample.template.calculation.formulas
    reach = sorted((sample.reach(steps[first]) | sample.reach(steps[second])) & formulas.keys())
    for node in (node for name in reach for node in walk(formulas[name])):
        for branch in _branches(sample, node):
            decided |= branch & equal[branch].all()
        if _is_a_peak(sample, node) and ((a <= b) | equal).all() != ((a >= b) | equal).all():
            decided |= equal
    for branch in _options(sample):
        decided |= branch & equal[branch].all()
    return decided


def _branches(sample: Sample, node: Expr) -> list[Array]:
    """The variants that take each way out of a decision."""
    value = sample.batch.value
    match node:
        case Apply("if", (condition, *_)):
            return [value(condition), ~value(condition)]
        case Apply("min" | "max", arguments):
            return [value(argument) == value(node) for argument in arguments]
    return []


def _options(sample: Sample) -> Iterator[Array]:
    for name, part in sample.spec.parts.items():
        if isinstance(part, ChoicePart) and not isinstance(part, LightestPart):
            yield from (sample.keys(name) == option for option in part.options)


def _is_a_peak(sample: Sample, node: Expr) -> bool:
    """A result that the structure finds as the greatest of many."""
    structure = sample.spec.structure
    if (
        not (structure and isinstance(node, Result))
        or node.path[0] in sample.template.scope.studies
    ):
        return False
    if len(node.path) == 1:  # a profile
        return False
    found = resolve(structure, node)
    along = found.block in ("members", "runs") and found.quantity in ALONG and not found.station
    return along or found.block == "max"
