"""Completes a template's verification: each key, as it is shown, must be marked correct."""

from collections.abc import Sequence

from bank import verification
from bank.curves import size_of
from bank.kinds.diagram import DiagramPart
from bank.template import Template
from bank.variants.instance import Instance
from grading.guessing import free_marks
from grading.kinds import marker
from solver.errors import TorsorError
from solver.locales import LANGUAGES

_FIXED_KEY_TRIALS = 3  # enough for a key that is the same in every variant


def verify(template: Template, count: int, seed: int = 0) -> verification.Report:
    checks = [_keys_are_correct, _diagrams_are_fair]
    return verification.verify(template, count, seed, checks, judges=[free_marks])


def _keys_are_correct(instances: Sequence[Instance]) -> None:
    for index, instance in enumerate(instances):
        locale = LANGUAGES[index % len(LANGUAGES)]
        for name, part in instance.template.spec.parts.items():
            if not part.key_varies and index >= _FIXED_KEY_TRIALS:
                continue
            text = part.key_typed(instance, name, locale)
            judgement = marker(instance, name).judge(text, locale)
            if judgement.verdict != "correct":
                raise TorsorError(
                    f"The key of '{name}' is shown as '{text}', which is marked "
                    f"{judgement.verdict} ({judgement.reason}). Check the part's tolerance.",
                    ("parts", name),
                )


def _diagrams_are_fair(instances: Sequence[Instance]) -> None:
    """There is something to draw. It is drawn to scale, so no place may follow from a key."""
    template = instances[0].template
    drawn = {n: part for n, part in template.spec.parts.items() if isinstance(part, DiagramPart)}
    if not drawn or not (structure := template.spec.structure):
        return
    for name, part in drawn.items():
        if not all(size_of(part.run(instance, name).curve) for instance in instances):
            message = f"The diagram of '{name}' can be zero throughout. Check 'of' and 'along'."
            raise TorsorError(message, ("parts", name))
    loads = [load for case in structure.load_cases for load in structure.loads_of(case)]
    places = [x for load in loads for x in (load.x, load.start, load.end) if x]
    places += [coordinate for node in structure.nodes.values() for coordinate in node]
    needed = frozenset().union(*map(template.calculation.reach, places))
    for name, step in template.key_steps.items():
        if step in needed:
            raise TorsorError(
                f"The axis of this diagram would give away '{name}', on which a length depends. "
                "Ask for the two in different problems.",
                ("parts", next(iter(drawn))),
            )
