"""From typed answers to marks."""

import html
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from bank.format.spec import Credit
from bank.presentation.wording import Wording
from bank.variants.instance import Instance
from grading.answers import Judgement, explain
from grading.drawings import wording as drawings
from grading.kinds import MESSAGES, marker
from grading.kinds.base import Marker
from grading.marking.drawn import with_diagrams
from grading.marking.explaining import (
    EXPLANATIONS,
    Account,
    Answer,
    accounts,
    chain_of,
    is_doubtful,
)
from grading.marking.slips import Slip
from grading.marking.wording import slip_message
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
_FOLLOWED = {
    "accepted": gettext_noop("Right, given the values that you gave in other parts."),
    "unexplained": gettext_noop(
        "Right, given your earlier answers. No slip explains those, so this part earns less."
    ),
    "partly": gettext_noop("Partly right, given your earlier answers."),
}
UNDIAGNOSED = ("wrong_value", "wrong_formula", "wrong_option")


class Typed(NamedTuple):
    """An answer as it was typed, and the number convention that its writer was using."""

    text: str
    locale: str


def is_answer(value: object) -> bool:
    """Of a JSON value: text, a number, null, or the pieces of a drawing."""
    if isinstance(value, list):
        return bool(value) and all(isinstance(piece, dict) for piece in value)
    return not isinstance(value, bool | dict)


def as_typed(value: str | float | list[Any]) -> str:
    """A JSON value as text that reads alike in every locale: 1.753 is no thousand."""
    text = json.dumps(value) if isinstance(value, list) else str(value)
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
    """The id of one that was found."""
    chain: list[dict[str, Any]] = field(default_factory=list)
    """The answers that it follows from, in order: each one's `part` and the fields of its mark."""
    tried: int = 0
    """In an attempt, how many values its part has been given."""
    kept: dict[str, Any] | None = None
    """In an attempt, the fields of the mark that it earned from answers that stood earlier."""

    @property
    def right(self) -> bool:
        return self.reason == "correct"

    @property
    def rests_on(self) -> set[str]:
        return {link["part"] for link in self.chain}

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
        if self.slip:
            return slip_message(instance.template, self.slip, locale, markup)
        if self.reason in drawings.MESSAGES:
            return drawings.drawing_message(self.reason, self.details, locale, markup)
        if self.follow_through and self.details:
            text = translate("grading", _FOLLOWED[self.details["how"]], locale)
        elif self.reason in _MESSAGES:
            text = translate("grading", _MESSAGES[self.reason], locale)
        else:
            text = explain(self.reason, dict(self.details), locale)
        faults = drawings.fault_messages(self.details, locale, markup)
        return " ".join([html.escape(text) if markup else text, *faults])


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
    right = {name for name, judged in judgements.items() if judged.verdict == "correct"}
    read, marks = {}, {}
    for name, judged in judgements.items():
        part, typed = marker(instance, name), answers[name]
        marks[name] = own = _alone(part, typed, judged, credit, right)
        read[name] = Answer(part, judged, own.reason, own.mistake)
    found, faults = with_diagrams(accounts(instance, read), read, credit)
    for name, account in found.items():
        own = _diagnosed(marks[name], account)
        marks[name] = _followed(name, own, marks, found, credit) if account.earned else own
        if faults.get(name) and marks[name].follow_through:
            marks[name] = replace(marks[name], details={**marks[name].details, **faults[name]})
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
                "slip": found.slip,
                "follows": [link["part"] for link in found.chain],
                "read_as": found.read_as,
            }
            for name, found in marks.items()
        },
    }


def judge(instance: Instance, name: str, answer: Typed) -> Judgement:
    return marker(instance, name).judge(*answer)


def _alone(
    part: Marker[Any], answer: Typed, judged: Judgement, credit: Credit, right: set[str]
) -> Mark:
    """The mark of a part, before any search or follow-through."""
    found = Mark(judged.verdict, judged.reason, details=judged.details, read_as=judged.read_as)
    if judged.verdict != "incorrect":
        return replace(found, credit=float(judged.verdict == "correct"))
    if mistake := part.mistake(*answer, judged, right):
        return replace(found, reason="known_mistake", mistake=mistake, details={})
    return replace(found, reason=part.reason(judged), credit=part.credit(*answer, judged, credit))


def _diagnosed(own: Mark, account: Account) -> Mark:
    cause = account.cause
    if cause is None or own.reason in EXPLANATIONS:
        return own
    if not isinstance(cause, Slip):
        return replace(own, reason="known_mistake", mistake=cause, details={})
    reason = "found_slip" if own.mistake or own.reason in UNDIAGNOSED else own.reason
    return replace(own, reason=reason, mistake=None, slip=cause.id)


def _followed(
    name: str, own: Mark, marks: Mapping[str, Mark], found: Mapping[str, Account], credit: Credit
) -> Mark:
    earned, doubtful = found[name].earned, is_doubtful(name, found)
    share = credit.follow_through * (credit.unexplained if doubtful else 1)
    partial = 0.0 if own.reason in EXPLANATIONS else own.credit  # what is right by the key too
    total = round(partial + (earned - partial) * share, 9)
    if not share or earned <= partial or total < own.credit:
        return own
    sources = chain_of(name, found) - {name}
    parts = [*(part for part in marks if part not in found), *found]
    chain = [_link(part, marks[part], found.get(part)) for part in parts if part in sources]
    how = {
        "partly": earned < 1,
        "unexplained": share < credit.follow_through,
        "accepted": sources.isdisjoint(found),
    }
    details = next(({"how": key} for key, holds in how.items() if holds), {})
    verdict = "correct" if earned == 1 else "incorrect"
    return Mark(verdict, "follow_through", total, details=details, read_as=own.read_as, chain=chain)


def _link(part: str, own: Mark, account: Account | None) -> dict[str, Any]:
    fields = ("verdict", "reason", "mistake", "slip", "read_as", "details")
    unexplained = bool(account and not account.explained)
    return {"part": part, "unexplained": unexplained} | {f: getattr(own, f) for f in fields}
