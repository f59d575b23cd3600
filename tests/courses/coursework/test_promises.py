"""The five promises of the guide, under random use. PROMISE_SEEDS=200 tries more of it."""

import os

import pytest
from django.db import transaction
from django.utils import timezone

from courses.coursework.rules import answering, overdue, scores, secrecy, sittings, timing
from courses.regrading.rules import replay
from tests.support import promises
from tests.support.desk import ROD
from tests.support.machine import Machine
from tests.support.promises import Broken
from tests.support.templates import template

SEEDS = range(int(os.environ.get("PROMISE_SEEDS", "6")))
STEPS = 30
PROBLEM = template(ROD)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_promises_hold(cast, clock, seed):
    Machine(cast, clock, PROBLEM, seed).run(STEPS)


def _tally_forgetting_a_part(attempt, instance):
    attempt.answers = dict(list(attempt.answers.items())[1:])
    scores.tally(attempt, instance)


@pytest.mark.parametrize(
    ("promise", "module", "name", "fault"),
    [
        (promises.NO_LOSS, answering, "repeats", lambda instance, part, old, new: old == new),
        (promises.LAST_COUNTS, sittings, "changed_drafts", lambda attempt: {}),
        (promises.LAST_COUNTS, overdue, "_keep", lambda *texts: None),
        (promises.TRUE_TIME, timing, "time_given", timing.allowance),
        (promises.SECRET, secrecy, "same_problem", lambda first, second: False),
        (
            promises.KEYS_WAIT,
            timing,
            "closed_for_everyone",
            lambda work: bool(work.due) and work.due < timezone.now(),
        ),
        (promises.STEADY, replay, "tally", _tally_forgetting_a_part),
    ],
    ids=["repeats", "drafts", "overdue", "minutes", "seal", "groups", "replay"],
)
def test_a_planted_fault_is_found(cast, clock, monkeypatch, promise, module, name, fault):
    monkeypatch.setattr(module, name, fault)

    def broken(seed):
        with transaction.atomic():
            try:
                Machine(cast, clock, PROBLEM, seed).run(STEPS)
            except Broken as found:
                return found.promise
            finally:
                transaction.set_rollback(True)

    assert promise in map(broken, range(8))
