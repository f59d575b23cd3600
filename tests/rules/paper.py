from courses.paper.rules import outputs
from tests.rules import INSTRUCTORS, STAFF
from tests.support.courses import run_jobs
from tests.support.templates import template

RULES = {
    "assignments/<uuid:assignment_id>/papers/": STAFF,
    "assignments/<uuid:assignment_id>/marking/": STAFF,
    "assignments/<uuid:assignment_id>/marking/sheet/": STAFF,
    "problems/<slug:slug>/export/": INSTRUCTORS,
    "jobs/<uuid:job_id>/cancel/": STAFF,
    "outputs/<uuid:job_id>/": STAFF,
    "outputs/<uuid:job_id>/<str:name>": STAFF,
}


def objects(world):
    exam = world.cast.set(template(), kind="paper")
    options = {"format": "moodle", "count": 1, "locale": "en"}
    job = outputs.start_export(world.cast.teacher, 1, assignment=str(exam.id), **options)
    run_jobs()
    return {"assignments": exam.id, "outputs": job.id, "jobs": job.id, "name": "moodle.xml"}
