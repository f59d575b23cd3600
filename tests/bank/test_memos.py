"""Requests read what a worker has solved and drawn."""

import threading
from contextlib import contextmanager
from datetime import timedelta
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from bank import memos
from bank.batches import request_variants
from bank.figures import Scene
from bank.figures.drafting.canvas import Canvas
from bank.memos import asking, jobs, store
from bank.memos.making import keep_example
from bank.models import Memo, Variant, template_of
from bank.presentation import drawings
from bank.variants.draw import Sampler
from bank.versions import add_version
from courses.coursework.jobs import draw_coming_exams
from solver.models import Job
from solver.structures.analysis import Analysis
from tests.support.api import Api
from tests.support.courses import answer, run_jobs
from tests.support.needs import chromium
from tests.support.pages import signed_in, watched
from tests.support.templates import builtin
from torsor.backups import write_backup

PROBLEMS = ("bent-cantilever", "balcony-beam-diagrams")


def forget():
    """As a process that has just started."""
    store.read.cache_clear()
    template_of.cache_clear()


@pytest.fixture(autouse=True)
def _fresh():
    forget()


@contextmanager
def no_slow_work(drawing=Canvas):
    def refuse(*_, **__):
        raise AssertionError("A request solved, sampled or drew.")

    forget()
    with pytest.MonkeyPatch.context() as patch:
        for slow in (Analysis, Sampler, drawing):
            patch.setattr(slow, "__init__", refuse)
        yield


@pytest.fixture
def outside_a_transaction(monkeypatch):
    """As a real request is, so that it asks a worker. No broker hears of the job."""
    monkeypatch.setattr(asking, "connection", type("Free", (), {"in_atomic_block": False}))
    monkeypatch.setattr(asking, "BRIEFLY", timedelta(0))
    monkeypatch.setattr(asking, "NEGLECT", timedelta(minutes=1))


def page(client, name, *arguments):
    response = client.get(reverse(name, args=arguments))
    assert response.status_code == 200
    return response.text


def age_jobs():
    long_ago = timezone.now() - timedelta(minutes=2)
    asking.memo_jobs().update(created=long_ago, touched=long_ago)


@pytest.mark.usefixtures("outside_a_transaction")
def test_no_request_on_a_prepared_exam_solves_or_draws(cast, as_user):
    exam = cast.set(*PROBLEMS, kind="exam", minutes=60)
    student, api = as_user(cast.members["student"].user), Api(cast.members["student"].user)
    with no_slow_work():
        attempts = cast.start(exam)
        pages = [page(student, "attempt", attempt.id) for attempt in attempts]
        pages += [api("get", f"attempts/{a.id}/")["html"] for a in attempts]
        answer(attempts[0], **dict.fromkeys(attempts[0].instance().template.key_steps, 1.7))
        pages.append(Api(cast.teacher)("get", f"variants/{attempts[0].variant_id}/")["figure"])
    with no_slow_work(drawing=Scene):  # it plots what the student drew, on bare axes
        pages.append(page(as_user(cast.teacher), "sitting", attempts[0].sitting_id))
    assert all("Figure of the problem" in each for each in pages)
    assert 'class="strip"' in pages[1]
    assert not asking.memo_jobs().exists()


def test_a_stored_figure_is_the_one_that_its_variant_would_be_given(cast):
    cast.course.locale = "es"
    cast.course.save()
    cast.set("shaft-on-clamped-beam")
    own = {v: drawings.figure(v.instance(), "es").svg for v in Variant.objects.all()}
    assert len(set(own.values())) > 3
    with no_slow_work():
        assert {v: memos.figure(v.instance(), "es-AR").svg for v in own} == own


@pytest.mark.usefixtures("outside_a_transaction")
def test_pages_show_the_rest_and_ask_a_worker_once(version, teacher, as_user):
    client, variant = as_user(teacher), version.variants.first()
    keep_example(version.template, version)
    with no_slow_work():
        for _ in range(3):
            waiting = page(client, "variant-solution", variant.id)
    assert waiting.count("data-awaited") == 2 and 'class="keys"' in waiting
    kinds = sorted(job.arguments["kind"] for job in asking.memo_jobs())
    assert kinds == ["figure", "objection", "solution"]
    run_jobs()
    with no_slow_work():
        filled = page(client, "variant-solution", variant.id)
    assert "data-awaited" not in filled and "Diagrams" in filled


@pytest.mark.usefixtures("outside_a_transaction")
def test_the_rest_of_a_batch_waits_only_for_figures_that_are_new(teacher):
    request_variants(add_version(builtin("coaxial-shaft-twist")), 20, seed=1)
    run_jobs()
    first, *rest = (variant.instance() for variant in Variant.objects.all())
    assert not Memo.objects.exists()
    assert memos.figure(first, "en").awaited
    run_jobs()
    with no_slow_work():
        assert len({memos.figure(each, "en").svg for each in (first, *rest)}) == 1


@pytest.mark.usefixtures("outside_a_transaction")
def test_with_no_worker_one_request_at_a_time_draws(version):
    instance = version.variants.first().instance()
    assert memos.figure(instance, "en").awaited
    age_jobs()
    with asking._turn() as ours, no_slow_work():
        assert ours and memos.figure(instance, "en").awaited
    assert memos.figure(instance, "en").svg == drawings.figure(instance, "en").svg


@pytest.mark.usefixtures("outside_a_transaction")
def test_a_request_leaves_it_to_workers_that_are_drawing(version):
    first, second = (variant.instance() for variant in version.variants.all()[:2])
    memos.solution(first, "en"), memos.solution(second, "en")
    age_jobs()
    Job.objects.filter(id=asking.memo_jobs().first().id).update(status="running")
    with no_slow_work():
        assert memos.solution(first, "en").awaited and memos.solution(second, "en").awaited


@pytest.mark.usefixtures("outside_a_transaction")
def test_a_job_that_failed_costs_nobody_their_figure(version):
    instance = version.variants.first().instance()
    memos.figure(instance, "en")
    asking.memo_jobs().update(status="failed")
    assert "<svg" in memos.figure(instance, "en").svg


@pytest.mark.usefixtures("outside_a_transaction")
def test_the_api_waits_for_a_worker_or_else_draws(version, teacher, monkeypatch):
    first, second = version.variants.all()[:2]
    monkeypatch.setattr(asking, "NEGLECT", timedelta(seconds=0.1))
    assert "Worked solution" in memos.solution_html(first.instance(), "en")
    run_jobs()
    monkeypatch.setattr(asking.time, "sleep", lambda _: run_jobs())
    reply = Api(teacher)("get", f"variants/{second.id}/?lang=es")
    assert reply["figure"] == drawings.figure(second.instance(), "es").svg
    assert [job.status for job in asking.memo_jobs()] == ["done", "done"]


@pytest.mark.parametrize("change", ["release", "language"])
def test_a_coming_exam_is_drawn_again_when_its_figures_no_longer_serve(cast, monkeypatch, change):
    exam = cast.set(kind="exam", minutes=60)
    draw_coming_exams()
    run_jobs()
    instance, locale = cast.start(exam)[0].instance(), "es" if change == "language" else "en"
    if change == "release":
        monkeypatch.setattr(store, "EDITION", "later")
    cast.course.locale = locale
    cast.course.save()
    with no_slow_work(), pytest.raises(AssertionError, match="A request solved"):
        memos.figure(cast.start(exam)[0].instance(), locale)
    draw_coming_exams(), draw_coming_exams()
    assert Job.objects.filter(status="queued").count() == 1
    run_jobs()
    with no_slow_work():
        assert "<svg" in memos.figure(instance, locale).svg


@pytest.mark.usefixtures("outside_a_transaction")
def test_old_memos_and_their_jobs_are_swept(version):
    first, second = (variant.instance() for variant in version.variants.all()[:2])
    memos.solution(first, "en")
    run_jobs()
    Memo.objects.update(created=timezone.now() - store.KEPT)
    age_jobs()
    memos.solution(second, "en")
    run_jobs()
    jobs.sweep()
    assert Memo.objects.count() == asking.memo_jobs().count() == 1


@pytest.mark.django_db(transaction=True)
def test_a_backup_leaves_them_out():
    store.write({store.key("any"): "<svg/>"})
    write_backup(file := BytesIO())
    assert ZipFile(file).read("bank_memo.jsonl") == b""


def test_a_search_of_the_bank_solves_nothing(version, student, as_user):
    with no_slow_work():
        found = as_user(student).get(reverse("problems"), {"q": "clamped"}).text
    assert version.template.spec.title("en") in found


def test_a_page_fills_its_pictures_in(version, teacher, as_user, live_server, monkeypatch):
    """No worker runs here, so the server ends by drawing them itself."""
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")  # Playwright's loop is in this thread
    monkeypatch.setattr(asking, "BRIEFLY", timedelta(0))
    monkeypatch.setattr(asking, "NEGLECT", timedelta(minutes=1))
    keep_example(version.template, version)
    session = as_user(teacher).cookies["sessionid"].value
    with chromium() as browser:
        tab = watched(browser, live_server)
        tab.context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])
        tab.goto(reverse("variant-solution", args=[version.variants.first().id]))
        expect(tab.locator("[data-awaited]")).to_have_count(2)
        age_jobs()
        tab.locator(".diagrams svg").first.wait_for()
        expect(tab.locator("[data-awaited]")).to_have_count(0)
        expect(tab.locator(".columns figure svg")).to_be_visible()


@pytest.mark.usefixtures("outside_a_transaction")
def test_a_process_that_takes_answers_neither_waits_nor_draws(version, monkeypatch):
    first, second = (variant.instance() for variant in version.variants.all()[:2])
    memos.figure(first, "en")
    age_jobs()  # so the workers seem to be down
    monkeypatch.setattr(asking, "_hurried", threading.Event())
    asking.never_linger()
    with no_slow_work():
        assert memos.figure(first, "en").awaited and memos.solution(second, "en").awaited
    assert asking.memo_jobs().count() == 1


def test_a_worker_draws_what_a_student_practises_on(either, browser):
    tab = signed_in(browser, either, "student")
    tab.goto("/problems/balcony-beam-diagrams/")
    either.idle()
    tab.locator("form[action$='/practise/'] button").click()
    tab.locator(".strip svg").first.wait_for()
    expect(tab.locator("[data-awaited]")).to_have_count(0)
    expect(tab.locator(".statement figure svg")).to_be_visible()
    assert tab.locator(".strip").first.evaluate("strip => strip.style.width")
