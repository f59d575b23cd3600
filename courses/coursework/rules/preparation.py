"""Draws and solves every student's copy of an assignment before it opens."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice

from django.db import transaction

from bank.batches import store_variants
from bank.models import Version
from bank.variants.draw import MAX_VARIANTS, Shortage, draw_chunks
from bank.variants.instance import Instance
from bank.variants.stream import seeds_from, shuffled
from courses.models import Assignment, Attempt, Item, Sitting
from solver import jobs
from solver.errors import Refused
from solver.models import Job

SPARES = 10
_AT_A_TIME = 500


def request_preparation(assignment: Assignment) -> Job:
    """See that every student has a sitting, with some to spare for late joiners."""
    with transaction.atomic():
        stored = Assignment.objects.select_for_update().get(id=assignment.id)
        job = stored.preparation
        if job is None or job.finished:
            job = jobs.enqueue("prepare", {"assignment": str(assignment.id)})
            Assignment.objects.filter(id=assignment.id).update(preparation=job)
    assignment.preparation = job
    return job


def add_sittings(assignment: Assignment, count: int, job: Job) -> list[Sitting]:
    """More spare sittings, made in a worker. None repeats another's values while others exist."""
    if count <= 0:
        return []
    items = list(assignment.items.prefetch_related("versions"))
    # Numbers are taken first, so that two jobs never draw the same ones.
    with transaction.atomic():
        stored = Assignment.objects.select_for_update().get(id=assignment.id)
        Assignment.objects.filter(id=assignment.id).update(drawn=stored.drawn + count)
    streams = {
        (item, version): _variants(stored.seed, place, item, version, stored.drawn)
        for place, item in enumerate(items, 1)
        for version in item.versions.all()
    }
    added: list[Sitting] = []
    while len(added) < count:
        first = stored.drawn + len(added)
        numbers = range(first, first + min(count - len(added), _AT_A_TIME))
        sittings = [Sitting(assignment=assignment, number=number) for number in numbers]
        questions = [_questions(stored.seed, items, number) for number in numbers]
        drawn = {key: list(islice(stream, len(sittings))) for key, stream in streams.items()}
        with transaction.atomic():
            if Assignment.objects.select_for_update().get(id=assignment.id).seed != stored.seed:
                raise Refused("The assignment was withdrawn while it was prepared.", "withdrawn")
            if set(assignment.items.values_list("id", "versions")) != {
                (i.id, v.id) for i, v in drawn
            }:
                break  # a regrade has changed the problems
            jobs.advance(job, job.done)
            added += Sitting.objects.bulk_create(sittings)
            for (item, version), instances in drawn.items():
                rows = [row for row, asked in enumerate(questions) if asked[item] == version]
                variants = store_variants(job, version, [instances[row] for row in rows], first)
                Attempt.objects.bulk_create(
                    Attempt(sitting_id=sittings[row].id, item_id=item.id, variant_id=variant)
                    for row, variant in zip(rows, variants, strict=True)
                )
    return added + add_sittings(assignment, count - len(added), job)


def _variants(
    seed: int, place: int, item: Item, version: Version, first: int
) -> Iterator[Instance]:
    """From the one for sitting number `first` on. When they run out, they come round again."""
    own_seed = int(seeds_from(seed, place, 1)[0])

    def endless() -> Iterator[Instance]:
        while True:
            with suppress(Shortage):
                chunks = draw_chunks(version.template, MAX_VARIANTS, own_seed, item.regime)
                yield from chain.from_iterable(chunks)

    return islice(endless(), first, None)


def _questions(seed: int, items: list[Item], number: int) -> dict[Item, Version]:
    """A problem for each item. Where there is a choice, it is one that the sitting lacks."""
    chosen: dict[Item, Version] = {}
    for item in sorted(items, key=lambda item: len(item.versions.all())):
        pool = {str(version.id): version for version in item.versions.all()}
        order = list(pool) if len(pool) == 1 else shuffled(list(pool), seed, f"{number}/{item.id}")
        unused = [pool[key] for key in order if pool[key] not in chosen.values()]
        chosen[item] = unused[0] if unused else pool[order[0]]
    return chosen
