"""Choosing problems, seeing them as a student, instructions, and the course's list."""

import pytest

from bank.format.instructions import instructions
from bank.versions import add_version
from courses.models import Assignment, Submission
from solver.models import Job
from tests.support.api import Api
from tests.support.desk import ROD, Desk, words
from tests.support.papers import download, print_exam
from tests.support.pdf import pages
from tests.support.templates import builtin, template


def test_problems_are_ticked_across_searches_and_added_together(cast, staff):
    for each in (template(), builtin("bent-cantilever"), builtin("coaxial-shaft-twist")):
        add_version(each)
    draft = cast.draft()
    path = f"/assignments/{draft.id}/browse/"
    found = staff.post(path, {"problem": "bar", "q": "COAXIAL", "filter": ""}, follow=True)
    assert [entry.id for entry in found.context["entries"]] == ["bar", "coaxial-shaft-twist"]
    assert 'value="bar" checked' in found.text
    assert "Choose at least one" in words(staff.post(path, {"q": ""}, follow=True))
    assert "may have 30" in words(staff.post(path, {"problem": ["bar"] * 31}, follow=True))
    assert not draft.items.exists()
    staff.post(path, {"problem": ["bar", "coaxial-shaft-twist"]})
    assert draft.items.count() == 2 and words(staff.get(path)).count("Already in it") == 2


def test_a_draft_is_seen_as_a_student_will_see_it(cast, staff):
    draft, api = cast.draft(template(ROD), instructions="Use $g = 10$."), Api(cast.teacher)
    api("patch", f"items/{draft.items.get().id}/", {"parts": ["delta"], "points": 7})
    page = staff.get(f"/assignments/{draft.id}/preview/")
    assert "answer-delta" in page.text and "answer-sigma" not in page.text
    assert "7 pt" in words(page) and "<mi>g</mi>" in page.text
    (sample,) = api("get", f"assignments/{draft.id}/preview/")["results"]
    assert [part["id"] for part in sample["parts"]] == ["delta"] and sample["html"] in page.text
    assert not draft.sittings.exists()
    assert staff.get(f"/assignments/{cast.draft().id}/preview/").status_code == 200


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("**No** notes", "<strong>No</strong>"),
        ("One\nTwo", "One<br />"),
        ("- a\n- b", "<li>b</li>"),
        ("$$\\sigma$$", 'display="block"'),
        ("From $5 to $10", "From $5 to $10"),
        ("{{name}} <script>", "{{name}} &lt;script&gt;"),
        ("[a](javascript:x)", "[a](javascript:x)"),
        ("$\\nonsense$", "$\\nonsense$"),
        ("# Rules", "<h2>Rules</h2>"),
        ("| a |\n|--:|\n| 1 |", "<td>1</td>"),
    ],
)
def test_instructions(text, shown):
    assert shown in instructions(text).html()


def test_bad_maths_is_refused_unless_it_was_already_stored(cast):
    api, path = Api(cast.teacher), f"assignments/{cast.draft().id}/"
    assert "Cannot typeset" in api.send("patch", path, {"instructions": "$\\oops$"}).json()["error"]
    Assignment.objects.update(instructions="$\\oops$")
    assert api("patch", path, {"title": "New"})["instructions_html"] == "<p>$\\oops$</p>"


def test_the_list_is_put_in_order(cast, staff):
    def titles(course=cast.course.id):
        return "".join(a["title"] for a in api("get", f"courses/{course}/assignments/")["results"])

    api, (a, _b, c) = Api(cast.teacher), [cast.draft(title=title) for title in "abc"]
    staff.post(f"/assignments/{a.id}/arrange/", {"action": "down"})
    api("patch", f"assignments/{c.id}/", {"position": 1})
    staff.post(f"/assignments/{c.id}/arrange/", {"action": "up"})
    cast.draft(title="d")
    assert (
        titles()
        == titles(api("post", f"courses/{cast.course.id}/copy/", {"name": "N"})["id"])
        == "cbad"
    )


def test_hidden_work_is_out_of_reach_and_keeps_its_grades(cast, homework):
    work, course = Desk(cast, homework), f"courses/{cast.course.id}/"
    work.post_as_staff("arrange/", {"action": "hide"})
    replies = [work.seen(), work.summary(), work.post(sigma="1"), work.send(sigma="1")]
    replies += [work.api.send("get", path) for path in (work.path, work.sitting_path)]
    assert {reply.status_code for reply in replies} == {404}
    assert work.api("get", f"{course}assignments/")["results"] == []
    for page in ("/", f"/{course}"):
        assert str(homework.id) not in work.page.get(page).text
    assert work.staff_api("get", work.sitting_path)["score"] == 1
    assert work.change_rules(hidden=False)["hidden"] is False and work.seen().status_code == 200
    assert [e.data["hidden"] for e in cast.course.audit_trail.all()[:2]] == [False, True]


def test_an_exam_that_is_being_sat_is_neither_hidden_nor_deleted(cast):
    work = Desk(cast, cast.set(template(), kind="exam", minutes=60)).start()
    for request in (
        ("patch", work.rules_path, {"hidden": True}),
        ("post", f"{work.rules_path}delete/", {"title": "Torsion"}),
    ):
        assert work.staff_api.refusal(*request) == (409, "exam_running")


def test_deleting_says_how_much_and_asks(cast, homework, staff):
    other = Desk(cast, cast.set(template(), title="Other")).start()
    other.send(sigma="1")
    path, api = f"assignments/{homework.id}/delete/", Api(cast.teacher)
    assert api("get", path) == {"started": 2, "papers": 0, "grades": 2, "answers": 3}
    assert "Grades given 2 Answers sent 3" in words(staff.get(f"/{path}"))
    assert "type its title" in words(staff.post(f"/{path}", {"confirm": "Other"}))
    assert api.refusal("post", path, {})[0] == 400
    staff.post(f"/{path}", {"confirm": "torsion"})
    assert Assignment.objects.get() == other.assignment and Submission.objects.count() == 1
    assert list(Job.objects.filter(kind="prepare")) == [other.assignment.preparation]
    assert cast.course.audit_trail.first().data == {
        "assignment": "Torsion",
        "grades": 2,
        "answers": 3,
    }
    assert api("post", f"assignments/{cast.draft().id}/delete/", {})["grades"] == 0


def test_instructions_are_typeset_on_paper(cast, staff):
    text = "# Rules\n**No** notes, #panic() or $5.\n\n- $\\sigma_y = 250$\n\n> Go\n\n---\n\n$$x^2$$"
    job = print_exam(staff, cast.set(template(), kind="paper", instructions=text))
    first = pages(download(staff, job, "exams.pdf"))[0].replace(" ", "")
    assert "RulesNonotes,#panic()or$5." in first and "σy=250" in first
