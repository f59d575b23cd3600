"""The rules of marking in a course: by every way in, through regrades and on the staff's pages."""

import gzip
from datetime import timedelta
from pathlib import Path

import pytest
from django.urls import reverse
from django.utils import timezone

from courses.coursework.rules import sittings
from courses.coursework.rules.answering import locked, record, save_drafts, submit
from courses.insight.rules import insight
from courses.models import Assignment, Attempt
from courses.regrading.rules.regrades import apply_regrade, request_regrade
from grading.marking.marks import Typed
from tests.releases.installation import Installation
from tests.support.api import Api
from tests.support.courses import answer, run_jobs
from tests.support.papers import print_exam
from tests.support.templates import template

RELEASED = Path(__file__).parents[2] / "releases/0.1"
# The total is beyond any sum of the others, so that on no variant does it follow by chance.
INVENTED = {"phi_B": 1.6171, "y_tor": 0.7313, "y_BC": 1.4519, "y_AB": 0.5737, "y_A": 5.3791}


def credits(attempt):
    return Attempt.objects.get(id=attempt.id).credits


def regrade(cast, assignment, **credit):
    made = request_regrade(assignment, cast.teacher, credit=credit)
    run_jobs()
    made.preview.refresh_from_db()
    apply_regrade(made, cast.teacher)
    run_jobs()
    return made.preview.result


def exam(cast, **rules):
    return cast.set("bent-cantilever", kind=Assignment.Kind.EXAM, minutes=90, **rules)


@pytest.mark.parametrize("last_as_a_draft", [False, True])
def test_a_sweep_in_an_exam_earns_what_the_standing_answers_do(cast, last_as_a_draft):
    assignment = exam(cast, unexplained=100)
    (attempt,) = cast.start(assignment)
    answer(attempt, **INVENTED)
    best = 0
    for step in range(-23, -15):
        answer(attempt, I_bend=1.019**step * 1.0123)
        best = max(best, sum(attempt.credits.values()) - attempt.credits["I_bend"])
    if last_as_a_draft:
        answer(attempt, I_bend=1 / INVENTED["y_BC"])
        save_drafts(attempt, {"I_bend": Typed(f"{7.77 * attempt.instance().key('I_bend')}", "en")})
    else:
        answer(attempt, I_bend=7.77)
    sittings.finish(attempt.sitting)
    assert best >= 1
    assert sum(credits(attempt).values()) == 0
    regrade(cast, assignment)
    assert sum(credits(attempt).values()) == 0


def test_trying_again_keeps_what_followed_when_it_was_sent(cast):
    (attempt,) = cast.start(cast.set(template(), tries=None))
    answer(attempt, sigma=2, delta=2)
    kept = []
    for factor in (1.37, 1.41, 1.43):
        answer(attempt, sigma=factor)
        kept.append(credits(attempt)["delta"])
    assert kept == [1, 1, 1]


def test_a_mend_keeps_what_followed_though_the_later_part_came_first(cast):
    assignment = cast.set(template())
    (attempt,) = cast.start(assignment)
    for entry in ({"delta": 2}, {"sigma": 2}, {"sigma": 1}):
        answer(attempt, **entry)
    assert credits(attempt) == {"sigma": 1, "delta": 1}
    regrade(cast, assignment)
    assert credits(attempt) == {"sigma": 1, "delta": 1}


def test_an_unreadable_answer_leaves_the_last_to_be_followed(cast):
    (attempt,) = cast.start(cast.set(template()))
    answer(attempt, sigma=2)
    delta = Typed(f"{2000 * attempt.instance().key('delta'):.6e}", "en")
    told = submit(attempt, {"sigma": Typed("?", "en"), "delta": delta})
    assert [mark.verdict for mark in told.values()] == ["invalid", "correct"]


def as_released(attempt, **earned):
    """Its marks as the first release stored them, with these credits."""
    fields = ("verdict", "reason", "credit", "mistake", "details", "read_as")
    for part, mark in attempt.marks.items():
        attempt.marks[part] = {name: mark[name] for name in fields} | {"credit": earned[part]}
    attempt.credits = earned
    attempt.save()


def test_marks_stored_under_the_old_rules_stay_until_a_regrade(cast):
    assignment = exam(cast, unexplained=100)
    (attempt,) = cast.start(assignment)
    # Two cantilevers halved: one slip now, but two then. And a credit left by a sweep.
    answer(attempt, phi_B=1.6171, y_BC=0.5, y_AB=0.5)
    assert credits(attempt) == {"phi_B": 0, "y_BC": 0, "y_AB": 1}
    as_released(attempt, phi_B=1, y_BC=0, y_AB=0)
    answer(attempt, y_tor=0.7313)
    save_drafts(attempt, {"y_A": Typed("7777", "en")})
    attempt.sitting.started = timezone.now() - timedelta(hours=2)
    attempt.sitting.save()
    sittings.finish(attempt.sitting, expired_only=True)
    assert credits(attempt) == {"phi_B": 1, "y_tor": 0, "y_BC": 0, "y_AB": 0, "y_A": 0}
    regrade(cast, assignment)
    assert credits(attempt) == {"phi_B": 0, "y_tor": 0, "y_BC": 0, "y_AB": 1, "y_A": 0}


def test_an_old_mark_still_rises_by_the_students_new_answer(cast):
    (attempt,) = cast.start(cast.set(template()))
    answer(attempt, delta=2)
    as_released(attempt, delta=0)
    answer(attempt, sigma=2)
    assert credits(attempt)["delta"] == 1


def test_a_regrade_changes_the_share_and_its_preview_shows_who_loses(cast):
    assignment = cast.set(template(), unexplained=100)
    (inventor,), (honest,) = cast.start(assignment), cast.start(assignment, "classmate")
    answer(inventor, sigma=1.4137, delta=1.4137)
    answer(honest, sigma=2, delta=2)
    preview = regrade(cast, assignment, unexplained=50)
    assert [(row["before"], row["after"]) for row in preview["students"]] == [(1, 0.5)]
    assert (credits(inventor)["delta"], credits(honest)["delta"]) == (0.5, 1)
    assert Assignment.objects.get().unexplained == 50


def test_an_assignment_of_the_first_release_keeps_the_whole_and_a_new_one_gets_half(tmp_path):
    installation = Installation(tmp_path)
    installation.data.mkdir(exist_ok=True)
    stored = gzip.decompress((RELEASED / "database.sqlite3.gz").read_bytes())
    (installation.data / "torsor.sqlite3").write_bytes(stored)
    installation.run("migrate")
    assert installation.sql("SELECT DISTINCT unexplained FROM courses_assignment") == [(100,)]
    assert Assignment().credit.unexplained == 0.5


def test_staff_see_the_chain_even_after_a_mend(cast, staff):
    (attempt,) = cast.start(cast.set("bent-cantilever"))
    answer(attempt, I_bend=2, phi_B=0.5, y_tor=0.5)
    answer(attempt, I_bend=1)
    page = staff.get(reverse("sitting", args=[attempt.sitting_id])).text
    chain = page.split("How this mark came about")[2].split("</details>")[0]
    assert "A factor seems to be wrong in <math" in chain
    assert "has since changed this answer" in chain
    assert "earns 100 % of its points" in chain


def test_insight_counts_a_found_slip_once_a_student_though_it_was_mended(cast, staff):
    assignment = cast.set("bent-cantilever")
    (own,), (other,) = cast.start(assignment), cast.start(assignment, "classmate")
    answer(own, I_bend=2, y_BC=0.5)
    answer(own, I_bend=1, y_BC=1)
    answer(other, I_bend=2, y_BC=0.5)
    (counted,) = insight(assignment).mistakes
    assert (counted.slip.split(":")[:2], counted.students) == (["factor", "I"], 2)
    assert "comes out as if" in staff.get(reverse("insight", args=[assignment.id])).text


def test_the_share_is_set_by_api_and_shown_on_the_page(cast, staff):
    assignment, api = cast.set(template()), Api(cast.teacher).client
    address = f"/api/v1/assignments/{assignment.id}/"
    assert api.get(address).json()["unexplained"] == 50
    assert api.patch(address, {"unexplained": 20}, format="json").status_code == 200
    page = staff.get(reverse("assignment-rules", args=[assignment.id])).text
    assert 'name="unexplained" value="20"' in page


def test_the_api_tells_the_slip_and_a_sweep_through_it_earns_nothing(cast):
    (attempt,) = cast.start(cast.set("bent-cantilever", tries=None))
    api, key = Api(cast.members["student"].user).client, attempt.instance().key

    def send(**answers):
        url = f"/api/v1/attempts/{attempt.id}/submissions/"
        return api.post(url, {"answers": answers}, format="json").json()["marks"]

    told = send(I_bend=f"{2 * key('I_bend'):.4e}")["I_bend"]["feedback"]
    assert told["reason"] == "found_slip" and told["slip"]
    assert told["message"].endswith("as if I were π·d⁴/32.")
    assert send(y_BC=f"{1000 / 2.2 * key('y_BC'):.4e}")["y_BC"]["earned"] == 0
    swept = [send(I_bend=f"{factor * key('I_bend'):.4e}") for factor in (2.1, 2.2, 2.3)]
    assert [marks["y_BC"]["earned"] > 0 for marks in swept] == [False, True, False]


def test_on_paper_an_entry_that_was_replaced_counts_for_nothing(cast, staff):
    assignment = cast.set(template(), kind=Assignment.Kind.PAPER)
    print_exam(staff, assignment)
    attempt = Attempt.objects.get(sitting__enrolment=cast.members["student"])
    keys = attempt.instance().answers()
    for stress in (f"2*{keys['sigma']}", keys["sigma"]):
        answers = {"sigma": Typed(stress, "en"), "delta": Typed(f"2*{keys['delta']}", "en")}
        with locked(attempt):
            record(attempt, answers, timezone.now())
        assert credits(attempt)["delta"] == (stress != keys["sigma"])
    regrade(cast, assignment)
    assert credits(attempt) == {"sigma": 1, "delta": 0}
