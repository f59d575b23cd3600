"""From typed answers to marks."""

import html
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from bank.format.spec import Credit
from bank.presentation.wording import Wording
from bank.variants.instance import Instance, Value
from grading.answers import Judgement, check, explain
from grading.marking.diagnosis import mistaken_formula, mistaken_value, rounded_too_early
from grading.marking.follow_through import claims, follows
from grading.marking.keys import checker_key
from solver.errors import TorsorError, suggest
from solver.locales import LANGUAGES, gettext_noop, language_of, translate

_UNDIAGNOSED = ("wrong_value", "wrong_formula")
_UNIT_SLIPS = ("power_of_ten", "degrees_for_radians")
_MESSAGES = {
    "unanswered": gettext_noop("Not answered."),
    "no_attempts_left": gettext_noop(
        "No attempts are left for this part. Your last answer stands."
    ),
    "unknown_option": gettext_noop("Choose one of the options."),
    "wrong_option": gettext_noop("That is not the right option."),
    "follow_through": gettext_noop(
        "Right, given your earlier answers. The slip is in an earlier part."
    ),
    "rounded_too_early": gettext_noop(
        "It looks as if a value was rounded too early. Keep four figures or more until the end."
    ),
}


class Typed(NamedTuple):
    """An answer as it was typed, and the number convention that its writer was using."""

    text: str
    locale: str


def as_typed(value: str | float) -> str:
    """A JSON number as text that reads alike in every locale: 1.753 is no thousand."""
    text = str(value)
    return (
        f"{text}e0" if isinstance(value, float) and text[-4:-3] == "." and "e" not in text else text
    )


@dataclass(frozen=True)
class Mark:
    """Free of language, so that it can be stored and worded for any reader."""

    verdict: str
    reason: str
    credit: float = 0.0
    mistake: str | None = None
    details: Mapping[str, str] = field(default_factory=dict)
    read_as: str = ""

    @property
    def follow_through(self) -> bool:
        return self.reason == "follow_through"

    def message(self, instance: Instance, locale: str, markup: bool = False) -> str:
        """As plain text, or with `markup` as HTML in which a hint's maths is typeset."""
        if self.mistake:
            hint = Wording(instance, locale).passage(
                instance.template.spec.mistakes[self.mistake].hint
            )
            return hint.inline_html() if markup else hint.plain()
        if self.reason in _MESSAGES:
            text = translate("grading", _MESSAGES[self.reason], locale)
        else:
            text = explain(self.reason, dict(self.details), locale)
        return html.escape(text) if markup else text


UNANSWERED = Mark("invalid", "unanswered")
NO_TRIES_LEFT = Mark("invalid", "no_attempts_left")


def check_parts(instance: Instance, names: Iterable[str]) -> None:
    spec = instance.template.spec
    for name in sorted(set(names) - spec.parts.keys()):
        raise TorsorError(f"{spec.id} has no part '{name:.40}'. {suggest(name, spec.parts)}")


def mark(
    instance: Instance, answers: Mapping[str, Typed], credit: Credit | None = None
) -> dict[str, Mark]:
    """A mark for every part. `credit` overrides the template's own."""
    spec = instance.template.spec
    credit = credit or spec.credit
    check_parts(instance, answers)
    judgements = {
        name: judge(instance, name, answers[name]) for name in spec.parts if name in answers
    }
    right = {name for name, judgement in judgements.items() if judgement.verdict == "correct"}
    marks = {
        name: _diagnosed(instance, name, answers[name], judgement, credit, right)
        for name, judgement in judgements.items()
    }
    wrong = [name for name in marks if marks[name].verdict == "incorrect"]
    if credit.follow_through and len(wrong) > 1:
        earlier = claims(instance, judgements, {name for name in wrong if marks[name].mistake})
        for name in wrong:
            judgement = judgements[name]
            value = _value(instance, name, judgement)
            if value is None or judgement.reason == "too_few_figures":
                continue
            if marks[name].credit <= credit.follow_through and follows(
                instance, name, value, earlier
            ):
                read_as = judgement.read_as
                marks[name] = Mark(
                    "correct", "follow_through", credit.follow_through, read_as=read_as
                )
    return {name: marks.get(name, UNANSWERED) for name in spec.parts}


def score(instance: Instance, marks: Mapping[str, Mark]) -> float:
    """The share of the problem's points earned."""
    parts = instance.template.spec.parts
    earned = sum(parts[name].points * mark.credit for name, mark in marks.items())
    return round(earned / instance.template.points, 12)


def grade(
    instance: Instance, answers: Mapping[str, str], locale: str, credit: Credit | None = None
) -> dict[str, Any]:
    """The JSON of `torsor grade` and of the API."""
    language_of(locale)
    marks = mark(instance, {name: Typed(text, locale) for name, text in answers.items()}, credit)
    return {
        "score": score(instance, marks),
        "parts": {
            name: {
                "verdict": found.verdict,
                "credit": found.credit,
                "reason": found.reason,
                "message": found.message(instance, locale),
                "follow_through": found.follow_through,
                "mistake": found.mistake,
                "read_as": found.read_as,
            }
            for name, found in marks.items()
        },
    }


def judge(instance: Instance, name: str, answer: Typed) -> Judgement:
    options = instance.template.spec.parts[name].options
    if not options:
        return check(answer.text, checker_key(instance, name), answer.locale)
    text = answer.text.strip()
    chosen = [text] if text in options else [
        option
        for option, label in options.items()
        if text.casefold() in (option.casefold(), *(label(l).casefold() for l in LANGUAGES))
    ]  # fmt: skip
    if len(chosen) != 1:
        return Judgement("invalid", "unknown_option")
    if chosen[0] == instance.key(name):
        return Judgement("correct", "correct", read_as=chosen[0])
    return Judgement("incorrect", "wrong_option", read_as=chosen[0])


def _value(instance: Instance, name: str, judgement: Judgement) -> Value | None:
    return judgement.read_as if instance.template.spec.parts[name].options else judgement.value


def _diagnosed(
    instance: Instance, name: str, answer: Typed, judged: Judgement, credit: Credit, right: set[str]
) -> Mark:
    """The mark of a part, before any follow-through."""
    found = Mark(judged.verdict, judged.reason, details=judged.details, read_as=judged.read_as)
    if judged.verdict != "incorrect":
        return replace(found, credit=float(judged.verdict == "correct"))
    value = _value(instance, name, judged)
    if value is not None:
        mistake = mistaken_value(instance, name, value, right)
    else:
        mistake = mistaken_formula(instance, name, *answer)
    if mistake:
        return replace(found, reason="known_mistake", mistake=mistake, details={})
    if judged.reason == "wrong_sign":
        return replace(found, credit=credit.sign_slip)
    if judged.reason in _UNIT_SLIPS:
        return replace(found, credit=credit.unit_slip)
    if (
        isinstance(value, float)
        and judged.reason in _UNDIAGNOSED
        and rounded_too_early(instance, name, value)
    ):
        return replace(found, reason="rounded_too_early")
    return found
