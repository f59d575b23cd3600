"""From typed answers to marks."""

import html
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from bank.format.spec import Credit
from bank.presentation.wording import Wording
from bank.variants.instance import Instance
from grading.answers import Judgement, explain
from grading.kinds import MESSAGES, marker
from grading.marking.follow_through import claims, follows
from solver.errors import TorsorError, suggest
from solver.locales import gettext_noop, language_of, translate

_MESSAGES = MESSAGES | {
    "unanswered": gettext_noop("Not answered."),
    "no_attempts_left": gettext_noop(
        "No attempts are left for this part. Your last answer stands."
    ),
    "follow_through": gettext_noop(
        "Right, given your earlier answers. The slip is in an earlier part."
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
    slip: str | None = None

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
            value = marker(instance, name).followable(judgement)
            if value is None:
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
    return marker(instance, name).judge(*answer)


def _diagnosed(
    instance: Instance, name: str, answer: Typed, judged: Judgement, credit: Credit, right: set[str]
) -> Mark:
    """The mark of a part, before any follow-through."""
    found = Mark(judged.verdict, judged.reason, details=judged.details, read_as=judged.read_as)
    if judged.verdict != "incorrect":
        return replace(found, credit=float(judged.verdict == "correct"))
    part = marker(instance, name)
    if mistake := part.mistake(*answer, judged, right):
        return replace(found, reason="known_mistake", mistake=mistake, details={})
    return replace(found, reason=part.reason(judged), credit=part.credit(*answer, judged, credit))
