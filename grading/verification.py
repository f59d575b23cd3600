"""Completes a template's verification: each key, as it is shown, must be marked correct."""

from collections.abc import Sequence

from bank import verification
from bank.template import Template
from bank.variants.instance import Instance
from grading.kinds import marker
from solver.errors import TorsorError
from solver.locales import LANGUAGES

_FIXED_KEY_TRIALS = 3  # enough for a key that is the same in every variant


def verify(template: Template, count: int, seed: int = 0) -> verification.Report:
    return verification.verify(template, count, seed, checks=[_keys_are_correct])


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
