from tests.rules import EVERYONE, INSTRUCTORS, MEMBERS, SIGNED_IN, STUDENT, TEACHER

RULES = {
    "": SIGNED_IN,
    "healthz": EVERYONE,
    "language/": EVERYONE,
    "help/answers/": SIGNED_IN,
    "families/": SIGNED_IN,
    "families/<slug:family>/figure.svg": SIGNED_IN,
    "problems/": SIGNED_IN,
    "problems/<slug:slug>/": SIGNED_IN,
    "problems/<slug:slug>/figure.svg": SIGNED_IN,
    "problems/<slug:slug>/practise/": SIGNED_IN,
    "problems/<slug:slug>/solution/": INSTRUCTORS,
    "problems/<slug:slug>/variants/": INSTRUCTORS,
    "batches/<uuid:job_id>/": TEACHER,
    "variants/<uuid:variant_id>/": INSTRUCTORS,
    "courses/<uuid:course_id>/": MEMBERS,
    "courses/<uuid:course_id>/assignments/new/": TEACHER,
    "assignments/<uuid:assignment_id>/": MEMBERS,
    "assignments/<uuid:assignment_id>/rules/": TEACHER,
    "assignments/<uuid:assignment_id>/change/": TEACHER,
    "assignments/<uuid:assignment_id>/items/<int:item_id>/": TEACHER,
    "assignments/<uuid:assignment_id>/sit/": MEMBERS,
    "assignments/<uuid:assignment_id>/start/": MEMBERS,
    "assignments/<uuid:assignment_id>/finish/": MEMBERS,
    "attempts/<uuid:attempt_id>/": STUDENT,
    "attempts/<uuid:attempt_id>/drafts/": STUDENT,
    "attempts/<uuid:attempt_id>/fresh/": STUDENT,
    "attempts/<uuid:attempt_id>/preview/": STUDENT,
}


def objects(world):
    return {"family": "beam"}
