from tests.rules import EVERYONE, INSTRUCTORS, SIGNED_IN, TEACHER

RULES = {
    "api/v1/schema/": EVERYONE,
    "api/v1/problems/": SIGNED_IN,
    "api/v1/problems/<slug:id>/variants/": INSTRUCTORS,
    "api/v1/jobs/<uuid:id>/": TEACHER,
    "api/v1/variants/<uuid:id>/": SIGNED_IN,
    "api/v1/variants/<uuid:id>/key/": INSTRUCTORS,
    "api/v1/variants/<uuid:id>/grade/": INSTRUCTORS,
}
