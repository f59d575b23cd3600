from courses.appeals.rules import make
from tests.rules import MEMBERS, STAFF, STUDENT, TEACHER

RULES = {
    "assignments/<uuid:assignment_id>/items/<int:item_id>/counting/": TEACHER,
    "courses/<uuid:course_id>/gradebook/fill-in/": STAFF,
    "courses/<uuid:course_id>/gradebook/grading/": TEACHER,
    "courses/<uuid:course_id>/gradebook/columns/new/": TEACHER,
    "columns/<uuid:column_id>/": STAFF,
    "columns/<uuid:column_id>/settings/": TEACHER,
    "courses/<uuid:course_id>/grades/": MEMBERS,
    "courses/<uuid:course_id>/appeals/": MEMBERS,
    "attempts/<uuid:attempt_id>/appeal/<str:part>/": STUDENT,
    "appeals/<uuid:appeal_id>/": STAFF,
    "api/v1/courses/<uuid:id>/fill-in/": STAFF,
    "api/v1/courses/<uuid:id>/grading/": STAFF,
    "api/v1/courses/<uuid:id>/categories/": STAFF,
    "api/v1/categories/<int:id>/": STAFF,
    "api/v1/courses/<uuid:id>/columns/": STAFF,
    "api/v1/columns/<uuid:id>/": STAFF,
    "api/v1/columns/<uuid:id>/marks/": STAFF,
    "api/v1/columns/<uuid:id>/import/": STAFF,
    "api/v1/courses/<uuid:id>/standing/": MEMBERS,
    "api/v1/courses/<uuid:id>/appeals/": MEMBERS,
    "api/v1/attempts/<uuid:id>/appeals/": STUDENT,
    "api/v1/appeals/<uuid:id>/": STAFF | STUDENT,
    "api/v1/appeals/<uuid:id>/reply/": STAFF,
}


def objects(world):
    course, student = world.cast.course, world.cast.members["student"]
    return {
        "part": "y_A",
        "columns": course.outside_columns.create(title="Lab", points=10).id,
        "categories": course.categories.create(name="Labs", weight=1).id,
        "appeals": make(world.attempt, "y_A", "Look again", student.user).id,
    }
