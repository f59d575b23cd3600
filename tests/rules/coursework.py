from courses.coursework.rules.pulse import ticket_for
from tests.rules import EVERYONE, STAFF, TEACHER

RULES = {
    "pulse/<str:ticket>/": EVERYONE,  # who has the ticket
    "api/v1/attempts/<uuid:id>/overdue/<slug:part>/": STAFF,
    "api/v1/assignments/<uuid:id>/private-copies/": TEACHER,
}


def objects(world):
    return {"ticket": ticket_for(world.attempt.sitting), "part": "y_A"}
