"""Asking for a batch of variants, and storing one."""

from collections.abc import Sequence
from uuid import UUID, uuid4

from django.contrib.auth.models import User
from django.db.models import Q, QuerySet

from bank.models import Variant, Version
from bank.variants.draw import Regime, check_request
from bank.variants.instance import Instance
from bank.variants.stream import new_seed
from solver import jobs
from solver.models import Job, ReferenceSolution
from solver.sql import insert, json_text

PRACTICE_BATCH = 30


def request_variants(
    version: Version, count: int, seed: int | None = None, owner: User | None = None
) -> Job:
    return _request(version, count, seed, owner, practice=False)


def practice_stock(version: Version, regime: Regime) -> QuerySet[Variant]:
    """Each regime has its own, so that one that a class is held to does not crowd out the rest."""
    return version.variants.filter(_drawn_in(regime, "job__"), practice=True)


def request_practice(version: Version, regime: Regime | None = None) -> Job:
    """Top up the variants that students practise on, unless that is under way."""
    active = Job.objects.filter(
        _drawn_in(regime),
        status__in=Job.ACTIVE,
        arguments__version=str(version.id),
        arguments__practice=True,
    )
    held = {"regime": dict(sorted(regime.items()))} if regime else {}
    return active.first() or _request(version, PRACTICE_BATCH, None, None, practice=True, **held)


def _drawn_in(regime: Regime | None, job: str = "") -> Q:
    if regime:  # SQLite compares JSON as text, so its keys are kept in order
        return Q(**{f"{job}arguments__regime": dict(sorted(regime.items()))})
    return Q(**{f"{job}arguments__regime__isnull": True})


def _request(
    version: Version, count: int, seed: int | None, owner: User | None, **more: object
) -> Job:
    seed = new_seed() if seed is None else seed
    check_request(count, seed)
    arguments = {"version": str(version.id), "seed": seed, **more}
    return jobs.enqueue("variants", arguments, total=count, owner=owner)


def store_variants(
    job: Job,
    version: Version,
    instances: Sequence[Instance],
    first: int = 0,
    practice: bool = False,
) -> list[UUID]:
    """Returns their ids. A variant and its reference solution share one."""
    ids = sorted(uuid4() for _ in instances)  # in order, they are cheaper to index
    rows = list(zip((id.hex for id in ids), instances, strict=True))
    insert(ReferenceSolution, "id data", ((id, json_text(i.solution_json())) for id, i in rows))
    common = (version.id.hex, job.id.hex, practice)
    insert(
        Variant,
        "id solution_id position seed parameters version_id job_id practice",
        (
            (id, id, position, instance.seed or 0, json_text(instance.parameters_json()), *common)
            for position, (id, instance) in enumerate(rows, first)
        ),
    )
    return ids
