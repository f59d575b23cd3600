from tests.rules import INSTRUCTORS, TEACHER

RULES = {
    "courses/starter/": INSTRUCTORS,
    "courses/<uuid:course_id>/starter/": TEACHER,
    "api/v1/courses/<uuid:id>/starter/": TEACHER,
}
