from courses.paper.rules import outputs
from courses.regrading.rules.regrades import request_regrade
from tests.rules import (
    EVERYONE,
    INSTRUCTORS,
    MEMBERS,
    NOBODY,
    SIGNED_IN,
    STAFF,
    STUDENT,
    TEACHER,
)
from tests.support.courses import run_jobs

V1 = {
    "schema/": EVERYONE,
    "families/": SIGNED_IN,
    "families/attempts/": SIGNED_IN,
    "problems/": SIGNED_IN,
    "problems/<slug:id>/": SIGNED_IN,
    "problems/<slug:id>/attempts/": SIGNED_IN,
    "problems/<slug:id>/exports/": INSTRUCTORS,
    "problems/<slug:id>/template/": INSTRUCTORS,
    "problems/<slug:id>/variants/": INSTRUCTORS,
    "jobs/<uuid:id>/": STAFF,
    "jobs/<uuid:id>/cancel/": STAFF,
    "jobs/<uuid:id>/files/<str:name>": STAFF,
    "variants/<uuid:id>/": SIGNED_IN,
    "variants/<uuid:id>/key/": INSTRUCTORS,
    "variants/<uuid:id>/grade/": INSTRUCTORS,
    "courses/": SIGNED_IN,
    "courses/<uuid:id>/": MEMBERS,
    "courses/<uuid:id>/assignments/": MEMBERS,
    "courses/<uuid:id>/enrolments/": STAFF,
    "courses/<uuid:id>/gradebook/": STAFF,
    "courses/<uuid:id>/grades/": STAFF,
    "courses/<uuid:id>/history/": STAFF,
    "courses/<uuid:id>/roster/": TEACHER,
    "enrolments/<uuid:id>/": STAFF,
    "assignments/<uuid:id>/": MEMBERS,
    "assignments/<uuid:id>/exports/": STAFF,
    "assignments/<uuid:id>/grades/": STAFF,
    "assignments/<uuid:id>/items/": STAFF,
    "assignments/<uuid:id>/papers/": STAFF,
    "assignments/<uuid:id>/publish/": TEACHER,
    "assignments/<uuid:id>/regrades/": TEACHER,
    "assignments/<uuid:id>/sittings/": MEMBERS,
    "assignments/<uuid:id>/withdraw/": TEACHER,
    "items/<int:id>/": STAFF,
    "regrades/<uuid:id>/apply/": TEACHER,
    "sittings/<uuid:id>/": STAFF | STUDENT,
    "sittings/<uuid:id>/extension/": TEACHER,
    "sittings/<uuid:id>/finish/": STUDENT,
    "sittings/<uuid:id>/flag/": STAFF,
    "sittings/<uuid:id>/paper/": STAFF,
    "attempts/<uuid:id>/": STAFF | STUDENT,
    "attempts/<uuid:id>/drafts/": STUDENT,
    "attempts/<uuid:id>/fresh/": STUDENT,
    "attempts/<uuid:id>/overrides/<slug:part>/": STAFF,
    "attempts/<uuid:id>/submissions/": STAFF,
}
RULES = {
    **{f"api/v1/{route}": admitted for route, admitted in V1.items()},
    "api/docs/": EVERYONE,
    "^api/": NOBODY,
    "account/tokens/": SIGNED_IN,
}


def objects(world):
    assignment, teacher = world.assignment, world.cast.teacher
    options = {"format": "moodle", "count": 1, "locale": "en"}
    job = outputs.start_export(teacher, 1, assignment=str(assignment.id), **options)
    regrade = request_regrade(assignment, teacher)
    run_jobs()
    return {
        "jobs": job.id,
        "name": "moodle.xml",
        "regrades": regrade.id,
        "enrolments": world.cast.members["student"].id,
        "part": "y_A",
    }
