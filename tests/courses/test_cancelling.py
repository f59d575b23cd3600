import pytest

from bank.batches import request_variants
from bank.printing import batch
from courses.assignments import rules as assignments
from courses.cancelling.rules import cancel
from courses.models import Printout
from courses.paper.rules import sheets
from courses.regrading import jobs as regrading
from courses.regrading.rules.regrades import apply_regrade, is_outdated, request_regrade
from solver import jobs
from solver.errors import Refused
from solver.models import Job
from tests.support.api import Api
from tests.support.courses import account, run_jobs
from tests.support.papers import print_exam
from tests.support.templates import template


def before(monkeypatch, module, name, act):
    """Somebody acts while the job runs, just before it calls this function."""
    real = getattr(module, name)

    def preceded(*arguments):
        act(Job.objects.get(status="running"))
        return real(*arguments)

    monkeypatch.setattr(module, name, preceded)


def test_a_cancelled_job_ends_as_failed_and_never_runs(version, teacher):
    job, api = request_variants(version, 500, owner=teacher), Api(teacher)
    path = f"jobs/{job.id}/cancel/"
    assert Api(account("other", teaches=True)).refusal("post", path) == (404, "not_found")
    for _ in range(2):
        shown = api("post", path)
        assert (shown["status"], shown["cancelled"]) == ("failed", True)
    assert not jobs.run(job.id, "test") and not job.variants.exists()
    ended = request_variants(version, 1, owner=teacher)
    run_jobs()
    assert api.refusal("post", f"jobs/{ended.id}/cancel/") == (409, "finished")


def test_the_page_of_a_job_cancels_it(version, teacher, as_user):
    job, client = request_variants(version, 500, owner=teacher), as_user(teacher)
    page, path = f"/batches/{job.id}/", f"/jobs/{job.id}/cancel/"
    assert path in client.get(page).text
    shown = client.post(path, {"next": page}, follow=True).text
    assert "Cancelled" in shown and path not in shown
    assert client.post(path, {"next": "//elsewhere.example/"})["Location"] == "/"


def test_cancelled_printing_takes_back_only_its_own_codes(cast, as_user, monkeypatch):
    exam, client = cast.set(template(), kind="paper"), as_user(cast.teacher)
    codes = exam.sittings.exclude(code="")

    def cancelled_printing():
        with monkeypatch.context() as patch:
            before(patch, batch, "print_papers", lambda job: cancel(job, cast.teacher, exam))
            job = print_exam(client, exam, unnamed=3)
        assert job.cancelled and not job.files.exists()

    cancelled_printing()
    assert not (codes.exists() or Printout.objects.exists() or assignments.has_work(exam))
    assert "Printing cancelled" in client.get(f"/courses/{cast.course.id}/history/").text
    assert print_exam(client, exam).status == "done"
    printed = set(codes.values_list("id", "code"))
    cancelled_printing()
    assert set(codes.values_list("id", "code")) == printed and len(printed) == 2


def test_a_regrade_is_cancelled_before_it_changes_anything_or_not_at_all(cast, monkeypatch):
    homework = cast.set(template(), sign_slip=0)
    regrade = request_regrade(homework, cast.teacher, credit={"sign_slip": 50})
    run_jobs()
    job = apply_regrade(regrade, cast.teacher)
    assistant = Api(cast.members["assistant"].user)
    assert assistant.refusal("post", f"jobs/{job.id}/cancel/")[0] == 403
    with monkeypatch.context() as patch:
        before(patch, regrading, "_adopt", lambda job: cancel(job, cast.teacher, homework))
        run_jobs()
    homework.refresh_from_db()
    assert homework.sign_slip == 0

    def refused(job):
        with pytest.raises(Refused, match="half done"):
            cancel(job, cast.teacher, homework)

    before(monkeypatch, regrading, "_regrade", refused)
    Api(cast.teacher).done(apply_regrade(regrade, cast.teacher).id)
    homework.refresh_from_db()
    assert homework.sign_slip == 50


@pytest.mark.parametrize("failed_before", [False, True])
def test_a_cancelled_regrade_outdates_no_preview_unless_it_had_failed(cast, failed_before):
    homework = cast.set(template())
    kept, other = (request_regrade(homework, cast.teacher) for _ in range(2))
    run_jobs()
    if failed_before:
        job = apply_regrade(other, cast.teacher)
        Job.objects.filter(id=job.id).update(status="failed", committed=True)
    cancel(apply_regrade(other, cast.teacher), cast.teacher, homework)
    kept.refresh_from_db()
    assert is_outdated(kept) == failed_before


def test_a_sheet_that_is_being_marked_is_finished(cast, monkeypatch):
    exam, api, refusals = cast.set(template(), kind="paper"), Api(cast.teacher), []
    job = sheets.start_marking(exam, cast.teacher, b"Code,1a\nABCD,1\n", "marks.csv")
    path = f"jobs/{job.id}/cancel/"
    before(monkeypatch, sheets, "find_paper", lambda _: refusals.append(api.refusal("post", path)))
    api.done(job.id)
    assert refusals == [(409, "not_cancellable")]


def test_a_class_is_not_left_without_its_copies(cast):
    homework = cast.draft(template())
    assignments.publish(homework, cast.teacher)
    path = f"jobs/{homework.preparation.id}/cancel/"
    assert Api(cast.teacher).refusal("post", path) == (409, "not_cancellable")
