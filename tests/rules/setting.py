from tests.rules import MEMBERS, STAFF, TEACHER

_PAGE, _API = "assignments/<uuid:assignment_id>/", "api/v1/assignments/<uuid:id>/"

RULES = {
    _PAGE + "arrange/": TEACHER,
    _PAGE + "browse/": TEACHER,
    _PAGE + "dates/": TEACHER,
    _PAGE + "delete/": TEACHER,
    _PAGE + "live/": STAFF,
    _PAGE + "live/states/": STAFF,
    _PAGE + "preview/": STAFF,
    _API + "delete/": TEACHER,
    _API + "extensions/": STAFF,
    _API + "group-dates/": STAFF,
    _API + "live/": STAFF,
    _API + "minutes/": TEACHER,
    _API + "notices/": MEMBERS,
    _API + "notices/<slug:notice>/": STAFF,
    _API + "preview/": STAFF,
}


def objects(world):
    return {"notice": "none"}
