from courses.authoring.rules import new_draft
from tests.rules import INSTRUCTORS, TEACHER

RULES = {
    "drafts/": INSTRUCTORS,
    "drafts/<uuid:draft_id>/": TEACHER,
    "drafts/<uuid:draft_id>/result/": TEACHER,
    "problems/<slug:slug>/template/": INSTRUCTORS,
}


def objects(world):
    return {"drafts": new_draft(world.cast.teacher).id}
