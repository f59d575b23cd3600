"""Completes a template's verification: each key, as it is shown, must be marked correct."""

from collections.abc import Iterator, Sequence

from bank import verification
from bank.presentation.solution import shown_key
from bank.template import Template
from bank.variants.instance import Instance
from grading.answers import check
from grading.marking.keys import checker_key
from solver.errors import TorsorError
from solver.locales import LANGUAGES
from solver.notation import quantity_text

_FORMULA_TRIALS = 3  # a formula's key is the same in every variant


def verify(template: Template, count: int, seed: int = 0) -> verification.Report:
    return verification.verify(template, count, seed, checks=[_keys_are_correct])


def _keys_are_correct(instances: Sequence[Instance]) -> None:
    for index, instance in enumerate(instances):
        locale = LANGUAGES[index % len(LANGUAGES)]
        for name, text in _shown(instance, locale, formulas=index < _FORMULA_TRIALS):
            judgement = check(text, checker_key(instance, name), locale)
            if judgement.verdict != "correct":
                raise TorsorError(
                    f"The key of '{name}' is shown as '{text}', which is marked "
                    f"{judgement.verdict} ({judgement.reason}). Check the part's tolerance.",
                    ("parts", name),
                )


def _shown(instance: Instance, locale: str, formulas: bool) -> Iterator[tuple[str, str]]:
    for name, part in instance.template.spec.parts.items():
        if part.formula:
            if formulas:
                yield name, part.formula.text
        elif not part.options:
            quantity, figures = shown_key(instance, name)
            yield name, quantity_text(quantity, locale, figures, padded=bool(part.sigfigs))
