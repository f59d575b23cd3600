from django.test import Client

from courses.models import Crop
from courses.paper.rules.marking import enter_paper
from tests.rules import STAFF, STUDENT
from tests.support.piles import print_pages, upload
from tests.support.scanner import saved
from tests.support.templates import template

_SCANS, _API = "assignments/<uuid:assignment_id>/scans/", "api/v1/assignments/<uuid:id>/"

RULES = {
    _SCANS: STAFF,
    _SCANS + "unplaced/": STAFF,
    _SCANS + "names/": STAFF,
    _SCANS + "parts/<str:label>/": STAFF,
    "scans/<uuid:scan_id>/": STAFF,
    "scans/<uuid:scan_id>/page.jpg": STAFF | STUDENT,
    "scans/<uuid:scan_id>/name.jpg": STAFF,
    "crops/<uuid:crop_id>/": STAFF,
    "crops/<uuid:crop_id>/answer.jpg": STAFF,
    "sittings/<uuid:sitting_id>/pages/": STAFF | STUDENT,
    _API + "scans/": STAFF,
    _API + "scanned-papers/": STAFF,
    _API + "scanned-parts/": STAFF,
    _API + "scanned-parts/<str:part>/": STAFF,
    _API + "scanned-parts/<str:part>/next/": STAFF,
    "api/v1/sittings/<uuid:id>/pages/": STAFF | STUDENT,
    "api/v1/sittings/<uuid:id>/student/": STAFF,
    "api/v1/scans/<uuid:id>/": STAFF,
    "api/v1/scans/<uuid:id>/place/": STAFF,
    "api/v1/scans/<uuid:id>/image/": STAFF | STUDENT,
    "api/v1/scans/<uuid:id>/name/": STAFF,
    "api/v1/crops/<uuid:id>/": STAFF,
    "api/v1/crops/<uuid:id>/image/": STAFF,
}


def objects(world):
    exam, client = world.cast.set(template(), kind="paper", marks="at_once"), Client()
    client.force_login(world.cast.teacher)
    paper = print_pages(client, exam)["student"]
    upload(client, exam, pile_png=saved(paper.pages[:1], "PNG"))
    enter_paper(paper, paper.enrolment, {}, None)
    crop = Crop.objects.get(label="1a")
    ids = {"assignments": exam.id, "sittings": paper.id, "scans": crop.scan_id, "crops": crop.id}
    return ids | {"label": "1a", "part": "1a"}
