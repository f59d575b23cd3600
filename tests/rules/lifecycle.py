from tests.rules import TEACHER

ROUTES = [
    "courses/<uuid:course_id>/copy/",
    "courses/<uuid:course_id>/archive/",
    "courses/<uuid:course_id>/delete/",
    "courses/<uuid:course_id>/people/<uuid:enrolment_id>/export/",
    "courses/<uuid:course_id>/people/<uuid:enrolment_id>/erase/",
    "assignments/<uuid:assignment_id>/copy/",
    "api/v1/courses/<uuid:id>/copy/",
    "api/v1/courses/<uuid:id>/archive/",
    "api/v1/courses/<uuid:id>/delete/",
    "api/v1/enrolments/<uuid:id>/export/",
    "api/v1/enrolments/<uuid:id>/erase/",
    "api/v1/assignments/<uuid:id>/copy/",
]
RULES = dict.fromkeys(ROUTES, TEACHER)


def objects(world):
    return {"enrolments": world.ids["enrolment_id"]}
