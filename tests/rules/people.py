from courses.people.rules import links
from tests.rules import EVERYONE, INSTRUCTORS, STAFF, TEACHER

RULES = {
    "courses/new/": INSTRUCTORS,
    "courses/<uuid:course_id>/settings/": TEACHER,
    "courses/<uuid:course_id>/people/": STAFF,
    "courses/<uuid:course_id>/people/new/": TEACHER,
    "courses/<uuid:course_id>/people/import/": TEACHER,
    "courses/<uuid:course_id>/people/links/": TEACHER,
    "courses/<uuid:course_id>/people/<uuid:enrolment_id>/": TEACHER,
    "join/": EVERYONE,
    "link/<str:token>/": EVERYONE,
}


def objects(world):
    invited = world.cast.course.enrolments.create(last_name="Invited")
    return {"token": links.issue([invited], world.cast.teacher)[0]}
