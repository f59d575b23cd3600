from datetime import timedelta

from django.utils import timezone

from solver import jobs, lanes
from solver.lanes import Lane
from solver.models import Job


def test_what_a_person_waits_for_is_in_a_lane_ahead_of_long_work(teacher):
    long = [jobs.enqueue("print", {}), jobs.enqueue("variants", {}, 30)]
    long.append(jobs.enqueue("variants", {}, 10_000, teacher))
    preview, publication = jobs.enqueue("preview_draft", {}), jobs.enqueue("publish", {})
    prompt = [jobs.enqueue("prepare", {}), jobs.enqueue("variants", {}, 3, teacher)]
    assert lanes.busy_lanes() == list(Lane)
    assert [list(lanes.waiting(lane)) for lane in Lane] == [prompt, [publication], [preview], long]


def give_way(job):
    raise jobs.Paused


def test_a_job_that_gives_way_is_long_work_until_somebody_waits_for_it(db, settings):
    settings.TORSOR_JOBS = {"prepare": f"{__name__}.give_way"}
    job, other = jobs.enqueue("prepare", {}), jobs.enqueue("print", {})
    for _ in range(2):
        assert list(lanes.waiting(Lane.PROMPT)) == [job]
        jobs.run(job.id, "test")
        assert list(lanes.waiting(Lane.LONG)) == [other, job]
        jobs.hurry(job)


def test_people_take_turns(teacher, student):
    many = [jobs.enqueue("preview_draft", {}, owner=teacher) for _ in range(3)]
    one = jobs.enqueue("preview_draft", {}, owner=student)
    lanes.send_back(Lane.PREVIEWS, teacher.id)
    assert list(lanes.waiting(Lane.PREVIEWS)) == [one, *many]


def test_the_age_of_the_queue_is_the_wait_since_a_job_was_made_or_gave_way(db):
    job = Job.objects.create(kind="print", created=timezone.now() - timedelta(hours=1))
    lanes.send_back(Lane.LONG, None)
    assert lanes.queue_age() >= 3600
    Job.objects.filter(id=job.id).update(pauses=1)
    assert lanes.queue_age() < 600
