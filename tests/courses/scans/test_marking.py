"""Marking by part, and what the student then sees."""

from io import BytesIO

import numpy as np
import pytest
from django.utils import timezone
from PIL import Image

from courses.models import Assignment, Crop, Sitting
from courses.scans.rules.marking import task_of
from tests.support.api import Api
from tests.support.beams import OVERHANG
from tests.support.courses import run_jobs
from tests.support.piles import print_pages, upload
from tests.support.scanner import saved
from tests.support.templates import BAR, template

SIDED = template(
    BAR + "  side: {options: {left: On the left, right: On the right}}\n",
    ("steps:\n", "steps:\n  - let: side = largest(left=2*L, right=L)\n"),
)


@pytest.fixture
def crops(hall):
    """By student and label."""
    hall.scan(*(paper.pages[0] for paper in hall.papers.values()))
    return {(str(c.scan.sitting.enrolment), c.label): c for c in Crop.objects.all()}


def press(client, crop, do, **fields):
    crop.refresh_from_db()
    data = {"do": do, "revision": crop.revision, **fields}
    return client.post(f"/crops/{crop.id}/", data, follow=True).text


def score(crop):
    return Sitting.objects.get(attempts=crop.attempt_id).score


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_key_what_is_written_and_a_blank_are_entered_as_if_typed(hall, crops, language):
    client, first, second = hall.client, crops["student", "1a"], crops["student", "1b"]
    client.cookies["django_language"] = language
    instance = first.attempt.instance()
    stress, stretch = instance.key("sigma") / 1e6, instance.key("delta") * 1e3

    def typed(value):
        return f"{value:.3f}".replace(".", "," if language == "es" else ".")

    press(client, second, "right")
    assert score(first) == 1
    press(client, second, "text", text=typed(2 * stretch))
    assert score(first) == 0
    press(client, first, "text", text=typed(2 * stress))
    assert score(first) > 0
    assert Crop.objects.get(id=second.id).attempt.standing_marks()["delta"].follow_through
    press(client, first, "blank")
    assert score(first) == 0
    assert 'name="unreadable"' in press(client, first, "text", text="12 +")
    assert first.revision == Crop.objects.get(id=first.id).revision
    press(client, first, "text", text="12 +", unreadable="on")
    assert first.attempt.submissions.last().verdict == "invalid"


def test_points_by_hand_leave_a_comment_to_use_again_and_outlast_a_regrade(hall, crops, cast):
    own, other = crops["student", "1a"], crops["classmate", "1a"]
    assert "more than the part" in press(
        hall.client, own, "hand", points=2, comment="Fine", text="5"
    )
    assert score(own) is None
    page = press(hall.client, own, "hand", points=0.25, comment="<b>Area</b> | wrong")
    assert 'value="0.25|&lt;b&gt;Area&lt;/b&gt; | wrong"' in page
    hall.client.post(f"/crops/{other.id}/", {"usual": "0.25|Area | wrong", "revision": 0})
    press(hall.client, own, "right")
    teacher = Api(cast.teacher)
    regrade = teacher("post", f"assignments/{hall.exam.id}/regrades/", {})
    run_jobs()
    teacher("post", f"regrades/{regrade['id']}/apply/", {})
    run_jobs()
    assert (score(own), score(other)) == (1, 0.25)
    assert hall.api("get", f"crops/{other.id}/")["comment"] == "Area | wrong"


def test_two_markers_get_different_answers_and_neither_overwrites_the_other(hall, crops, cast):
    one, two, path = hall.api, Api(cast.teacher), f"assignments/{hall.exam.id}/scanned-parts/1a/"
    first, second = one("post", f"{path}next/"), two("post", f"{path}next/")
    assert first["id"] != second["id"]
    assert one("post", f"{path}next/")["id"] == first["id"]
    assert one("post", f"crops/{first['id']}/", {"right": True, "revision": 0})["points"] == 1
    assert one("post", f"{path}next/") is None
    Crop.objects.update(held_until=timezone.now())
    assert one("post", f"{path}next/")["id"] == second["id"]
    one("post", f"crops/{second['id']}/", {"right": True})
    late = "post", f"crops/{second['id']}/", {"text": "", "revision": 0}
    assert two.refusal(*late) == (409, "changed")
    assert two.refusal("post", f"crops/{crops['None', '1a'].id}/", {"right": True})[1] == "unnamed"
    assert [crop["points"] for crop in two("get", path)["results"]] == [1, 1]
    assert "again" in hall.client.get(f"{hall.path}parts/1a/?again").url


def test_names_can_be_hidden_on_the_page_and_in_its_picture(hall, crops):
    crop = crops["classmate", "1a"]
    assert "classmate" in hall.client.get(f"/crops/{crop.id}/").text
    page = press(hall.client, crop, "names")
    assert "classmate" not in page and "page.jpg?nameless" in page

    def darkest(query):
        image = Image.open(
            BytesIO(hall.client.get(f"/scans/{crop.scan_id}/page.jpg{query}").content)
        )
        line = [7 * edge for edge in crop.scan.printout.name_line]
        return [np.asarray(image.crop(area)).min() for area in (line, (160, 0, 1300, 140))]

    assert max(darkest("")) < 150 < min(darkest("?nameless"))


def test_a_thumbnail_shows_the_whole_page(hall, crops):
    path = f"/scans/{crops['student', '1a'].scan_id}/page.jpg"
    full, small = (Image.open(BytesIO(hall.client.get(path + q).content)) for q in ("", "?small"))
    assert small.height <= 500
    assert np.abs(np.subtract(full.resize((30, 42)), small.resize((30, 42)), dtype=int)).max() < 25


def test_a_student_sees_their_own_pages_once_the_marks_are_released(hall, crops, cast, as_user):
    crop, student = crops["student", "1a"], as_user(cast.members["student"].user)
    image, sitting = f"/scans/{crop.scan_id}/page.jpg", crop.scan.sitting_id
    (working,) = hall.scan(hall.papers["student"].pages[1])
    press(hall.client, crop, "right")

    def seen():
        paths = f"/attempts/{crop.attempt_id}/", f"/sittings/{sitting}/pages/"
        listed = Api(cast.members["student"].user)("get", f"sittings/{sitting}/pages/")["count"]
        return [image in student.get(p).text for p in paths], student.get(image).status_code, listed

    assert seen() == ([False, False], 404, 0)
    Assignment.objects.update(marks="at_once")
    assert seen() == ([True, True], 200, 2)
    assert student.get(f"/scans/{crops['classmate', '1a'].scan_id}/page.jpg").status_code == 404
    hall.api("delete", f"scans/{working.id}/place/")
    assert student.get(f"/scans/{working.id}/page.jpg").status_code == 404


def test_a_diagram_and_a_choice_are_confirmed_by_one_key_too(cast, as_user):
    client = as_user(cast.teacher)
    exam = cast.set(template(OVERHANG), SIDED, kind="paper")
    paper = print_pages(client, exam)["student"]
    upload(client, exam, pile=saved(paper.pages, "TIFF"))
    for crop in Crop.objects.all():
        press(client, crop, "right")
    assert score(crop) == pytest.approx(exam.points)
    drawn = next(c for c in Crop.objects.all() if task_of(c).box.prompt.axes)
    worth = task_of(drawn).box.points
    press(client, drawn, "text", text=worth / 2)
    assert score(drawn) == pytest.approx(exam.points - worth / 2, abs=1e-4)
    press(client, drawn, "blank")
    assert score(drawn) == pytest.approx(exam.points - worth, abs=1e-4)
