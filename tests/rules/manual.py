from tests.rules import EVERYONE, INSTRUCTORS, STAFF

RULES = {
    "manual/": EVERYONE,
    "manual/images/<str:file>": EVERYONE,
    "manual/<slug:name>/": STAFF | INSTRUCTORS,
}


def objects(world):
    return {"file": "editor.png", "name": "marking"}
