"""Whether a wrong answer is right given the student's own earlier answers."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import chain, combinations, islice

from bank.kinds.base import Value
from bank.variants.instance import Instance
from grading.answers import Judgement
from grading.kinds import marker
from grading.kinds.base import ABSURD
from solver.steps.batch import Batch
from solver.steps.spec import Step
from solver.steps.systems import completions

_MAX_TRIALS = 48
_MAX_WAYS = 12


@dataclass(frozen=True)
class Claim:
    """What an answer says that a step is."""

    part: str
    step: str
    value: float
    wrong: bool


def claims(
    instance: Instance, judgements: Mapping[str, Judgement], mistaken: set[str]
) -> list[Claim]:
    """The answers that can be followed. `mistaken` are parts with a known, honest mistake."""
    found = []
    for name, judgement in judgements.items():
        if judgement.verdict == "invalid" or judgement.reason.endswith(("dimension", "dimensions")):
            continue
        if not (stated := marker(instance, name).stated(judgement)):
            continue
        (step, value, sign), true = stated, instance.steps.get(stated.step)
        if not isinstance(true, float) or not value or not math.isfinite(value):
            continue
        if sign == "ignore":
            value = math.copysign(value, true)
        plausible = not true or (
            1 / ABSURD < abs(value / true) < ABSURD and (value * true > 0 or sign == "signed")
        )
        if plausible or name in mistaken:
            wrong = judgement.verdict != "correct" and judgement.reason != "too_few_figures"
            found.append(Claim(name, step, value, wrong))
    return found


def follows(instance: Instance, name: str, answer: Value, earlier: list[Claim]) -> bool:
    template, part = instance.template, marker(instance, name)
    step, order = template.key_steps[name], list(template.spec.parts)
    graph, true = template.calculation.graph, instance.batch()
    reach = {step, *graph.upstream(step)}
    systems = [s for s in template.steps.values() if len(s.names) > 1 and reach & {*s.names}]

    def leads_here(claim: Claim) -> bool:
        if claim.step in graph.upstream(step):
            return claim.part != name
        # A formula leads to its own value, and an unknown to those found with it, in order only.
        linked = claim.step == step or any(claim.step in system.names for system in systems)
        return linked and order.index(claim.part) < order.index(name)

    for used in islice(_selections(list(filter(leads_here, earlier))), _MAX_TRIALS):
        ways = (_followed(true, used, systems), _partly_followed(instance, true, used, step))
        for followed in chain.from_iterable(islice(way, _MAX_WAYS) for way in ways):
            if part.follows(answer, followed, {claim.step for claim in used}):
                return True
    return False


def _selections(relevant: list[Claim]) -> Iterator[list[Claim]]:
    """All the earlier answers first; then fewer, as a student may have gone back to the data."""
    right = [claim for claim in relevant if not claim.wrong]
    wrong = [claim for claim in relevant if claim.wrong]
    for size in range(len(wrong), 0, -1):
        for chosen in combinations(wrong, size):
            yield [*right, *chosen]
            if right:
                yield list(chosen)


def _followed(true: Batch, used: list[Claim], systems: list[Step]) -> Iterator[Batch]:
    """The steps from these claims: as they are, then with each wrong unknown carried on."""
    values = {claim.step: claim.value for claim in used}
    plain = true.assuming(values)
    yield plain
    for system in systems:
        if any(claim.wrong and claim.step in system.names for claim in used):
            given = {name: values[name] for name in system.names if name in values}
            for others in completions(system, plain, given):
                yield true.assuming(values | others)


def _partly_followed(
    instance: Instance, true: Batch, used: list[Claim], step: str
) -> Iterator[Batch]:
    """With some unasked steps taken from the data: I need not have come from a wrong Ip."""
    graph = instance.template.calculation.graph
    values = {claim.step: claim.value for claim in used}
    wrong = {claim.step for claim in used if claim.wrong}
    unasked = graph.upstream(step) - {*instance.template.key_steps.values(), *values}
    multiples = [
        name
        for name in graph.order
        if name in unasked
        and name in instance.steps
        and len(graph.needs[name]) == 1
        and graph.needs[name] <= wrong
    ]
    for size in range(1, len(multiples) + 1):
        for kept in combinations(multiples, size):
            yield true.assuming({**values, **{name: true[name] for name in kept}})
