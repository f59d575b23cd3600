"""Draws and solves every student's copy of an assignment before it opens."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice

from django.db import transaction
from django.db.models import QuerySet

from bank.batches import store_variants
from bank.layouts import fingerprints, store_layout
from bank.models import Variant, Version
from bank.variants.draw import MAX_VARIANTS, Shortage, draw_chunks
from bank.variants.instance import Instance
from bank.variants.stream import new_seed, seeds_from, shuffled
from courses.models import Assignment, Attempt, Enrolment, Item, Sitting
from grading.layouts import Layout, new_layout
from solver import jobs, sql
from solver.errors import Refused
from solver.models import Job

SPARES = 10
LAYOUTS_IN_A_SLICE = 6
"""A few seconds' work, after which other jobs get their turn."""
_AT_A_TIME = 100  # rows in a transaction, which on SQLite holds up every answer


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


def lacking_sittings(assignment: Assignment) -> int:
    return _waiting(assignment).count() + SPARES - _spares(assignment).count()


def give_out(assignment: Assignment) -> None:
    """A spare to each student who has no sitting."""
    while _give_some(assignment) == _AT_A_TIME:
        jobs.let_others_write()


@transaction.atomic
def _give_some(assignment: Assignment) -> int:
    # Extensions may have been given while the copies were solved.
    assignment = Assignment.objects.select_for_update().get(id=assignment.id)
    # With the spares locked, no student can take one between our looking and our giving.
    spares = _spares(assignment).select_for_update().order_by("number")
    free = list(spares.values_list("id", flat=True))
    students = _waiting(assignment).values_list("id", flat=True)[:_AT_A_TIME]
    pairs = list(zip(free, students, strict=False))
    for spare, student in pairs:
        given = Sitting(id=spare, enrolment_id=student, **assignment.extension_of(student))
        sql.save(given, "enrolment due extra_minutes")
    return len(pairs)


def _spares(assignment: Assignment) -> QuerySet[Sitting]:
    return assignment.sittings.filter(enrolment=None, code="")


def _waiting(assignment: Assignment) -> QuerySet[Enrolment]:
    return assignment.course.students().exclude(sittings__assignment=assignment)


def add_sittings(assignment: Assignment, count: int, job: Job) -> None:
    """More spare sittings, made in a worker. None repeats another's values while others exist.

    Generated problems are slow to make. With any, this does one slice of the work and raises
    `jobs.Paused` if more is left, so the job must count again what it lacks each time it runs.
    """
    if count <= 0:
        return
    target = assignment.sittings.count() + count
    if assignment.has_generated_items:
        add_slice(assignment, target, job, leader=job)
        if assignment.sittings.count() < target:
            raise jobs.Paused
    else:
        at_a_time = max(_AT_A_TIME // (assignment.items.count() + 1), 1)
        while count > 0:  # again, if a regrade changes the problems meanwhile
            count -= sum(_lots(assignment, count, at_a_time, job))


def add_slice(assignment: Assignment, target: int, job: Job, leader: Job) -> None:
    """Some of the sittings that it lacks to have `target`. `leader` shows everybody's progress.

    One more slice is kept waiting in the queue. An idle worker takes it and queues the next, so
    all are put to work, and yet no other job finds a long queue.
    """
    size = max(LAYOUTS_IN_A_SLICE // assignment.items.exclude(family="").count(), 1)
    lacking = _report(assignment, target, leader)
    about = {"assignment": str(assignment.id), "seed": assignment.seed, "leader": str(leader.id)}
    waiting = Job.objects.filter(kind="add_copies", status=Job.Status.QUEUED)
    if lacking > size and not waiting.filter(arguments__leader=about["leader"]).exists():
        jobs.enqueue("add_copies", about | {"target": target})
    if lacking > 0:
        for _stored in _lots(assignment, min(size, lacking), 1, job):
            if _report(assignment, target, leader) <= 0:
                return


def _report(assignment: Assignment, target: int, leader: Job) -> int:
    """Returns how many sittings are lacking."""
    ready, own = assignment.sittings.count(), Job.objects.filter(id=leader.id)
    if ready < target:  # after that, the leader may be counting something else
        own.exclude(status=Job.Status.DONE).filter(done__lte=ready).update(done=ready, total=target)
    return target - ready


def _lots(assignment: Assignment, count: int, at_a_time: int, job: Job) -> Iterator[int]:
    """Stores up to `count` sittings, and tells how many each time. It computes under no lock."""
    items = list(assignment.items.prefetch_related("versions"))
    fixed = [item for item in items if not item.recipe]
    # Numbers are taken first, so that two jobs never draw the same ones.
    with transaction.atomic():
        stored = _locked(assignment)
        Assignment.objects.filter(id=assignment.id).update(drawn=stored.drawn + count)
    streams = {
        (item, version): _variants(stored.seed, place, item, version, stored.drawn)
        for place, item in enumerate(items, 1)
        for version in item.versions.all()
    }
    end = stored.drawn + count
    for first in range(stored.drawn, end, at_a_time):
        numbers = range(first, min(first + at_a_time, end))
        sittings = [Sitting(assignment=assignment, number=number) for number in numbers]
        questions = [_questions(stored.seed, fixed, number) for number in numbers]
        drawn = {key: list(islice(stream, len(sittings))) for key, stream in streams.items()}
        given = _given(assignment) if fixed != items else Counter()
        layouts = _layouts(stored, sittings, items, given.copy())
        with transaction.atomic():
            _locked(stored)
            in_use = assignment.items.filter(family="").values_list("id", "versions")
            if set(in_use) != {(i.id, v.id) for i, v in drawn}:
                return  # a regrade has changed the problems
            taken = _given(assignment).keys() - given.keys() if layouts else set()
            if any(layout.fingerprint in taken for layout in layouts.values()):
                continue  # another worker has just given one of them
            jobs.advance(job)
            Sitting.objects.bulk_create(sittings)
            for (item, version), instances in drawn.items():
                rows = [row for row, asked in enumerate(questions) if asked[item] == version]
                variants = store_variants(job, version, [instances[row] for row in rows], first)
                Attempt.objects.bulk_create(
                    Attempt(sitting_id=sittings[row].id, item_id=item.id, variant_id=variant)
                    for row, variant in zip(rows, variants, strict=True)
                )
            for (sitting, item), layout in layouts.items():
                assert item.recipe
                variant = store_layout(job, item.recipe, *layout)
                Attempt.objects.create(sitting=sitting, item=item, variant_id=variant)
        jobs.let_others_write()
        yield len(sittings)


def _locked(assignment: Assignment) -> Assignment:
    same = Assignment.objects.filter(id=assignment.id, seed=assignment.seed)
    if not (stored := same.select_for_update().first()):
        raise Refused("The assignment was withdrawn while it was prepared.", "withdrawn")
    return stored


def _given(assignment: Assignment) -> Counter[str]:
    return fingerprints(Variant.objects.filter(attempts__sitting__assignment=assignment))


def _layouts(
    assignment: Assignment, sittings: list[Sitting], items: list[Item], given: Counter[str]
) -> dict[tuple[Sitting, Item], Layout]:
    """In the order of their recipes, whose rows are locked as they are stored."""
    practice, made = assignment.kind == Assignment.Kind.PRACTICE, {}
    for item in sorted(items, key=lambda item: str(item.recipe)):
        for sitting in sittings:
            if item.recipe:
                made[sitting, item] = new_layout(item.recipe, new_seed(), given, practice)
                given[made[sitting, item].fingerprint] += 1
    return made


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
