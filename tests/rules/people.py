from courses.people.rules import links
from tests.rules import EVERYONE, INSTRUCTORS, STAFF, TEACHER
from tests.support.courses import account

RULES = {
    "courses/new/": INSTRUCTORS,
    "courses/<uuid:course_id>/settings/": TEACHER,
    "courses/<uuid:course_id>/people/": STAFF,
    "courses/<uuid:course_id>/people/new/": TEACHER,
    "courses/<uuid:course_id>/people/import/": TEACHER,
    "courses/<uuid:course_id>/people/links/": TEACHER,
    "courses/<uuid:course_id>/people/<uuid:enrolment_id>/": TEACHER,
    "courses/<uuid:course_id>/people/requests/": TEACHER,
    "api/v1/enrolments/<uuid:id>/link/": TEACHER,
    "api/v1/courses/<uuid:id>/links/": TEACHER,
    "api/v1/courses/<uuid:id>/join-code/": TEACHER,
    "api/v1/courses/<uuid:id>/join-requests/": TEACHER,
    "api/v1/join-requests/<uuid:id>/": TEACHER,
    "api/v1/join-requests/<uuid:id>/approve/": TEACHER,
    "join/": EVERYONE,
    "link/<str:token>/": EVERYONE,
}


def objects(world):
    invited = world.cast.course.enrolments.create(last_name="Invited")
    asking = world.cast.course.join_requests.create(user=account("newcomer"), last_name="New")
    token = links.issue([invited], world.cast.teacher)[0]
    return {"token": token, "enrolments": invited.id, "join-requests": asking.id}
