"""Explains a student's wrong answers by as few slips as will do."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from bank.caches import per_template
from bank.template import Template
from bank.variants.instance import Instance
from grading.answers import Judgement
from grading.kinds.base import UNIT_SLIPS, Marker
from grading.marking.fitting import fitting_slips
from grading.marking.follow_through import Claim, claim, follow, has_wrong_value, is_sensible
from grading.marking.routes import routes_of
from grading.marking.search import search_of
from grading.marking.slips import Slip
from grading.marking.working import Working, scalar, true_values

EXPLANATIONS = ("wrong_sign", "rounded_too_early", *UNIT_SLIPS)
"""The reasons that explain an answer without the search."""

Cause = str | Slip
"""A declared mistake's id, or a slip that was found."""


class Answer(NamedTuple):
    part: Marker[Any]
    judged: Judgement
    reason: str
    mistake: str | None
    """The declared one that it shows, taken alone."""

    @property
    def wrong(self) -> bool:
        return has_wrong_value(self.judged)


@dataclass
class Account:
    """How a wrong answer came about."""

    earned: float = 0.0
    """The share of it that follows from the `sources`. With none, a slip starts here."""
    sources: frozenset[str] = frozenset()
    cause: Cause | None = None
    explained: bool = False


def prepare(template: Template) -> None:
    """Do now what the first wrong answer to this version would otherwise wait for."""
    search_of(template)
    with np.errstate(all="ignore"):
        routes = routes_of(template)
        _ = routes.detours, routes.branches


def accounts(instance: Instance, answers: Mapping[str, Answer]) -> dict[str, Account]:
    """For each wrong answer, in the order of working."""
    if not any(answer.wrong for answer in answers.values()):
        return {}
    with np.errstate(all="ignore"):
        return _Script(instance, answers).explained()


def is_doubtful(name: str, found: Mapping[str, Account]) -> bool:
    """Whether it is, or rests on, a wrong answer that nothing explains."""
    return any(not found[part].explained for part in chain_of(name, found) if part in found)


def chain_of(name: str, found: Mapping[str, Account]) -> set[str]:
    """The part, and all that it rests on."""
    chain = {name}
    for part in reversed([*found]):
        if part in chain:
            chain |= found[part].sources
    return chain


class _Script:
    def __init__(self, instance: Instance, answers: Mapping[str, Answer]) -> None:
        self.instance, self.template, self.true = instance, instance.template, true_values(instance)
        self.graph = self.template.calculation.graph
        self.answers = {name: answers[name] for name in self._in_order(answers)}
        said = (claim(answer.part, answer.judged, self.true) for answer in self.answers.values())
        self.claims = {each.part: each for each in said if each}
        self.found: dict[str, Account] = {}
        self.causes: dict[Cause, str] = {}
        """With the first part that each reaches."""
        self._worked: dict[tuple[Slip, bool], Working] = {}

    def _in_order(self, answers: Mapping[str, Answer]) -> tuple[str, ...]:
        reads = tuple((name, answer.part.reads()) for name, answer in answers.items())
        return _order(self.template, reads) if len(reads) > 1 else tuple(answers)

    def explained(self) -> dict[str, Account]:
        for name, answer in self.answers.items():
            if answer.wrong:
                self.found[name] = account = self._followed(name) or Account()
                doubts = self._doubts(name)
                # Many slips end in one option, so only a later number can tell which it was.
                if account.earned < 1 or any(self._is_weak(part) for part in doubts):
                    self._seek(name, account)
        return self.found

    def _doubts(self, name: str) -> list[str]:
        chain = chain_of(name, self.found)
        return [part for part, own in self.found.items() if part in chain and not own.explained]

    def _is_weak(self, name: str) -> bool:
        """An option or a zero: too easily guessed to show a slip."""
        said = self.claims.get(name)
        return said is not None and (isinstance(said.value, str) or not said.value)

    # From earlier answers

    def _followed(self, name: str) -> Account | None:
        for cause, first in self.causes.items():
            if self._gives(cause, name) == 1:
                return Account(1, frozenset([first]), explained=True)
        answer, earlier = self.answers[name], self._earlier(name)
        trusted = [said for said in earlier if not is_doubtful(said.part, self.found)]
        true = self._right(answer.part)
        best = None
        for claims in (trusted, earlier) if trusted != earlier else (earlier,):
            followed = follow(answer.part, answer.judged, claims, true) if claims else None
            if followed and followed.earned > (best.earned if best else 0):
                best = Account(followed.earned, followed.sources, explained=True)
                if best.earned == 1:
                    break
        return best

    def _earlier(self, name: str) -> list[Claim]:
        """The wrong answers before it, and the accepted ones that do not depend on it."""
        part, earlier = self.answers[name].part, []
        reads, before = part.reads(), True
        for other, answer in self.answers.items():
            before = before and other != name
            if other == name or not reads or not (said := self.claims.get(other)):
                continue
            if not said.wrong:
                usable = said.step not in reads and reads.isdisjoint(self.graph.upstream(said.step))
            else:
                account = self.found.get(other) if before else None
                trusted = bool(account) and not is_doubtful(other, self.found)
                usable = bool(account) and is_sensible(answer.part, said, self.true, trusted)
            if usable and part.general:  # a formula follows from formulas alone
                general = answer.part.general and said.wrong
                said = claim(answer.part, answer.judged, self._right(part)) if general else None
            if usable and said:
                earlier.append(said)
        return earlier

    def _right(self, part: Marker[Any]) -> Working:
        return routes_of(self.template).samples if part.general else self.true

    # From slips

    def _gives(self, cause: Cause, name: str) -> float:
        """The share of its part that an answer earns from this slip alone."""
        part, judged, _, mistake = self.answers[name]
        if isinstance(cause, Slip):
            if (cause, part.general) not in self._worked:
                reads = (
                    a.part.reads() for a in self.answers.values() if a.part.general == part.general
                )
                wanted = frozenset().union(*reads)
                values = search_of(self.template).after(cause, wanted, self._right(part))
                self._worked[cause, part.general] = values
            return part.earned(judged, self._worked[cause, part.general])
        results = self.instance.mistakes.get(cause, {})
        if name not in results:
            return float(cause == mistake or not self.answers[name].wrong)
        return part.earned(judged, {self.template.key_steps[name]: scalar(results[name])})

    def _seek(self, name: str, account: Account) -> None:
        answer, follows = self.answers[name], account.earned == 1
        if self._is_weak(name):
            return
        if not account.earned:
            account.explained = answer.reason in EXPLANATIONS
        earlier = self._earlier(name) if len(self.found) > 1 else []
        held = [said for said in earlier if said.wrong and self._leads_to(said, name)]
        causes: Sequence[Cause] = [answer.mistake] if answer.mistake else []
        if not causes or self._spoils(causes[0], name):
            causes = [*self._slips(name, held), *causes]
        if not causes and held and not follows and not answer.part.general:
            # A second slip, on top of the student's own values.
            for slip in self._slips(name, held, on_top=True)[:1]:
                account.cause, account.explained = slip, True
                account.sources = frozenset(said.part for said in held)
        if not causes:
            return
        rivals = len(causes) > 1 and len(self.answers) > 1
        cause = max(causes, key=self._support) if rivals else causes[0]
        reached = [
            part
            for part, own in self.found.items()
            if part == name or (not own.earned and self._gives(cause, part) == 1)
        ]
        if follows and reached == [name]:
            return
        first, *rest = reached
        self.causes.setdefault(cause, first)
        self.found[first].cause = self.found[first].cause or cause
        self.found[first].explained = True
        for part in rest:
            self.found[part] = Account(1, frozenset([first]), explained=True)

    def _spoils(self, mistake: Cause, name: str) -> bool:
        """It would have changed an earlier answer that is right."""
        changed = self.instance.mistakes.get(str(mistake), {})
        return any(not said.wrong and said.part in changed for said in self._before(name))

    def _leads_to(self, said: Claim, name: str) -> bool:
        reads = self.answers[name].part.reads()
        return said.step in search_of(self.template).reach(reads) - reads

    def _support(self, cause: Cause) -> float:
        """The wrong answers that it gives, less the right ones that it would have spoilt."""
        return sum(
            self._gives(cause, name) - (not answer.wrong)
            for name, answer in self.answers.items()
            if name in self.claims
        )

    def _slips(self, name: str, held: Sequence[Claim], on_top: bool = False) -> list[Slip]:
        part, judged, *_ = self.answers[name]
        slips = fitting_slips(part, judged, self.true, [*self._before(name)], held, on_top)
        # A formula must fit in every variant, and not just in this one.
        return [slip for slip in slips if not part.general or self._gives(slip, name)]

    def _before(self, name: str) -> Iterator[Claim]:
        for other in self.answers:
            if other == name:
                return
            if other in self.claims and other in self.template.step_parts:
                yield self.claims[other]


@per_template
def _order(template: Template, parts: tuple[tuple[str, frozenset[str]], ...]) -> tuple[str, ...]:
    """As they are asked, but each after those that it is found from."""
    graph, needs = template.calculation.graph, {}
    for name, reads in parts:
        # A formula in terms of some steps does not depend on how those were found.
        symbols, found = {*getattr(template.spec.parts[name], "symbols", ())}, set(reads)
        for step in reversed(graph.order):
            if step in found and step not in symbols:
                found |= graph.needs.get(step, frozenset())
        needs[name] = found - symbols - reads
    waiting, order = dict(parts), []
    while waiting:
        ready = (n for n in waiting if all(needs[n].isdisjoint(r) for r in waiting.values()))
        order.append(next(ready, next(iter(waiting))))
        del waiting[order[-1]]
    return tuple(order)
