from tests.rules import STUDENT

RULES = {
    "attempts/<uuid:attempt_id>/hints/": STUDENT,
    "attempts/<uuid:attempt_id>/solution/": STUDENT,
    "api/v1/attempts/<uuid:id>/hints/": STUDENT,
    "api/v1/attempts/<uuid:id>/solution/": STUDENT,
}
