"""Every uploaded page is on its own paper, or is listed."""

from contextlib import suppress
from io import BytesIO
from uuid import uuid4

import numpy as np
import pytest
from PIL import Image

from courses.models import Crop, Printout, Scan
from courses.scans import jobs as scan_jobs
from courses.scans.rules import uploads
from solver import jobs
from solver.models import Job, JobFile
from tests.support.piles import print_pages, upload
from tests.support.scanner import copied, cover, model_folder, saved, write
from tests.support.templates import template
from torsor import wsgi


def states(scans):
    return [(scan.state, scan.reason) for scan in scans]


@pytest.mark.parametrize("in_database", [False, True])
def test_nothing_vanishes(hall, cast, settings, in_database):
    settings.TORSOR_FILES_IN_DATABASE = in_database
    own, other, random = hall.papers["student"], hall.papers["classmate"], np.random.default_rng(0)
    resit = cast.draft(template(), kind="paper")
    resit.seed = hall.exam.seed
    resit.save()
    twin = print_pages(hall.client, cast.publish(resit))["student"]
    assert twin.code == own.code
    blank, torn = Image.new("L", own.pages[0].size, 255), cover(other.pages[0], 0, 1, 2, 3)
    scans = hall.scan(twin.pages[0], own.pages[1], blank, own.pages[0], torn.rotate(180))
    scans += hall.scan(own.pages[0], copied(own.pages[0], random), other.pages[1])
    foreign, _second, _blank, first, unreadable, _repeat, again, _other = scans
    assert states(scans) == [
        ("waiting", "other_exam"),
        ("placed", ""),
        ("aside", "blank"),
        ("placed", ""),
        ("waiting", "no_codes"),
        ("aside", "repeat"),
        ("waiting", "twice"),
        ("placed", ""),
    ]
    assert not JobFile.objects.filter(job__kind=uploads.KIND).exists()
    page = hall.client.get(hall.path).text
    assert "3 pages need a decision" in page and "Page 1 is missing" in page
    assert "not printed for this exam" in hall.client.get(f"{hall.path}unplaced/").text

    def place(scan, paper, page):
        return "put", f"scans/{scan.id}/place/", {"code": paper.code, "paper_page": page}

    assert hall.api.refusal(*place(foreign, own, 1)) == (409, "other_exam")
    assert hall.api.refusal(*place(again, other, 1)) == (409, "other_page")
    assert hall.api.refusal(*place(unreadable, other, 3)) == (400, "invalid")
    assert "Now on the paper" in hall.client.get(f"/scans/{again.id}/").text
    hall.api(*place(again, own, 1))
    assert hall.api("get", f"scans/{first.id}/")["state"] == "aside"
    hall.api(*place(foreign, own, None))
    fields = {"do": "place", "paper": f"{other.code} · classmate", "page": 1, "turn": 180}
    hall.client.post(f"/scans/{unreadable.id}/", fields)
    upright = Image.open(BytesIO(hall.client.get(f"/scans/{unreadable.id}/page.jpg").content))
    assert (
        np.abs(np.subtract(upright.resize((60, 85)), torn.resize((60, 85)), dtype=int)).max() < 25
    )
    listed = hall.api("get", f"assignments/{hall.exam.id}/scanned-papers/")["results"]
    assert [(len(p["pages"]), p["missing"]) for p in listed] == [(0, [1, 2]), (2, []), (3, [])]
    assert hall.api("get", f"assignments/{hall.exam.id}/scanned-parts/")["results"] == [
        {"part": "1a", "total": 2, "done": 0},
        {"part": "1b", "total": 2, "done": 0},
    ]
    assert hall.api.refusal("delete", f"scans/{again.id}/") == (409, "not_aside")
    hall.api("delete", f"scans/{first.id}/")
    assert Scan.objects.count() == 7


def test_each_printing_of_a_paper_keeps_its_own_boxes(hall):
    old = hall.papers["student"]
    write(old.pages[0], hall.box(old, "1a"), "12")
    print_pages(hall.client, hall.exam)
    assert old.printouts.count() == 1
    hall.exam.instructions = "Read it all first. " * 40
    hall.exam.save()
    new = print_pages(hall.client, hall.exam, page_size="letter", locale="es")["student"]
    first, second = hall.scan(old.pages[0], new.pages[0])
    assert states([first, second]) == [("placed", ""), ("waiting", "twice")]
    blanks = [[c.looks_blank for c in s.crops.order_by("label")] for s in (first, second)]
    assert blanks == [[False, True], [True, True]]


def test_a_paper_printed_before_the_codes_takes_loose_sheets(hall):
    paper = hall.papers["student"]
    Printout.objects.all().delete()
    (scan,) = hall.scan(cover(paper.pages[0], 0, 1, 2, 3))
    path, given = f"scans/{scan.id}/place/", {"code": paper.code}
    assert hall.api.refusal("put", path, given | {"paper_page": 1}) == (409, "no_layout")
    assert hall.api("put", path, given | {"paper_page": None})["state"] == "loose"


def test_an_unnamed_paper_is_named_without_a_grade_and_takes_no_other_by_accident(hall):
    spare, own = hall.papers["spare"], hall.papers["student"]
    first, _ = hall.scan(spare.pages[0], own.pages[0])
    path = f"{hall.path}names/"
    assert f"/scans/{first.id}/name.jpg" in hall.client.get(path).text

    def name(text):
        return hall.client.post(path, {"code": spare.code, "student": text}, follow=True).text

    assert "is not one student" in name("t")
    assert "already has a scanned paper" in name("student")
    assert "Every scanned paper has its student" in name("classm")
    spare.refresh_from_db()
    assert (str(spare.enrolment), spare.score, spare.started) == ("classmate", None, None)


def test_bad_files_are_refused_or_noted(hall, monkeypatch, settings):
    good = saved(hall.papers["student"].pages)
    assert "Send 1 to 500 files" in upload(hall.client, hall.exam).text
    assert "a.txt: This is not a PDF" in upload(hall.client, hall.exam, a_txt=b"text").text
    settings.TORSOR_HANDWRITING_MODEL = str(settings.TORSOR_HOME / "absent")
    cut_short = saved(hall.papers["spare"].pages[:1], "PNG")[:2000]
    job = upload(hall.client, hall.exam, a_txt=b"text", b_png=cut_short, c_pdf=good)
    assert [note[:15] for note in job.result["notes"]] == ["a.txt: This is ", "The handwriting"]
    assert states(Scan.objects.all()) == [("waiting", "damaged"), ("placed", ""), ("placed", "")]
    assert "damaged" in hall.client.get(f"/scans/{Scan.objects.first().id}/").text
    monkeypatch.setattr(uploads, "MAX_PAGES", 3)
    assert "pages at most" in upload(hall.client, hall.exam, a_pdf=good, b_pdf=good).text


def test_a_worker_that_dies_is_taken_up_where_it_stopped(hall, monkeypatch):
    read = scan_jobs.sightings

    def fatal_second_page(pages, index):
        if index == 1:
            raise SystemExit
        return read(pages, index)

    monkeypatch.setattr(scan_jobs, "sightings", fatal_second_page)
    with pytest.raises(SystemExit):
        hall.scan(*hall.papers["student"].pages, hall.papers["spare"].pages[0])
    job = Job.objects.filter(kind=uploads.KIND)
    for _ in range(jobs.MAX_ATTEMPTS - 1):
        job.update(status="queued")
        with suppress(SystemExit):
            jobs.run(job.get().id, "test")
    assert job.get().status == "done"
    assert states(Scan.objects.all()) == [("placed", ""), ("waiting", "damaged"), ("placed", "")]


def test_a_reading_is_only_shown(hall, settings):
    settings.TORSOR_HANDWRITING_MODEL, paper = model_folder(), hall.papers["student"]
    write(paper.pages[0], hall.box(paper, "1a"), "107.4")
    hall.scan(paper.pages[0])
    crop = Crop.objects.get(label="1a")
    assert "<code>107.4</code>" in hall.client.get(f"/crops/{crop.id}/").text
    assert (crop.marked, crop.attempt.answers) == (None, {})


def test_only_a_pile_may_be_larger_than_other_uploads(monkeypatch):
    monkeypatch.setattr(wsgi, "_django", lambda environ, _: [environ["wsgi.input"].read()])
    body = bytes(12_000_000)

    def send(route, **headers):
        environ = {"PATH_INFO": f"/assignments/{uuid4()}/{route}/", "wsgi.input": BytesIO(body)}
        environ |= {"CONTENT_TYPE": "multipart/form-data; boundary=x", **headers}
        return wsgi.application(environ, lambda *_: None)[0]

    assert send("scans", HTTP_TRANSFER_ENCODING="chunked") == body
    assert b"10 MB at most" in send("marking/sheet", HTTP_TRANSFER_ENCODING="chunked")
    assert b"500 MB at most" in send("scans", CONTENT_LENGTH="600000000")
