from courses.regrading.rules.regrades import request_regrade
from tests.rules import STAFF, TEACHER
from tests.support.courses import run_jobs

RULES = {
    "courses/<uuid:course_id>/gradebook/": STAFF,
    "courses/<uuid:course_id>/gradebook/export/": STAFF,
    "courses/<uuid:course_id>/history/": STAFF,
    "assignments/<uuid:assignment_id>/results/": STAFF,
    "assignments/<uuid:assignment_id>/results/export/": STAFF,
    "assignments/<uuid:assignment_id>/results/fill-in/": STAFF,
    "assignments/<uuid:assignment_id>/insight/": STAFF,
    "assignments/<uuid:assignment_id>/regrades/": TEACHER,
    "assignments/<uuid:assignment_id>/regrades/<uuid:regrade_id>/": TEACHER,
    "sittings/<uuid:sitting_id>/": STAFF,
}


def objects(world):
    regrade = request_regrade(world.assignment, world.cast.teacher)
    run_jobs()
    return {"regrade_id": regrade.id}
