"""Several machines at once, on PostgreSQL, where transactions really do overlap."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from tests.support.needs import eventually, postgres_database
from tests.support.server import ROOT


def test_a_class_launches_and_answers_while_several_workers_send(tmp_path):
    with postgres_database() as url:
        settings = {"TORSOR_HOME": str(tmp_path), "TORSOR_DATABASE_URL": url}
        env = os.environ | settings | {"DJANGO_SETTINGS_MODULE": "torsor.settings"}
        subprocess.run(
            [sys.executable, "-m", "tests.lms.test_machines"], cwd=ROOT, env=env, check=True
        )


def together(function, arguments):
    from django.db import connection

    def run(argument):
        try:
            return function(argument)
        finally:
            connection.close()

    with ThreadPoolExecutor(8) as pool:
        return list(pool.map(run, arguments))


def scenario(lms):
    from courses.models import Course, Sitting
    from lms.grades import sending
    from lms.models import Column, Delivery
    from tests.lms.campus import Campus
    from tests.lms.platform import LEARNER
    from tests.support.courses import answer

    students = [f"student{n}" for n in range(6)]
    lms.people |= {name: [LEARNER] for name in students}
    campus = Campus(lms)
    pages = together(campus.launch, sorted(students * 2))
    assert not (refused := [page.text for page in pages if page.status_code != 200]), refused
    assert Course.objects.get().enrolments.count() == len(students)
    assignment = campus.open_course().set()
    link = lms.add_link(assignment.id, maximum=assignment.points)

    def sit(name):
        campus.launch(name, link)
        (attempt,) = campus.cast.start(assignment, name)
        for factor in (1, 2, 1):
            answer(attempt, y_A=factor, y_AB=1)
            sending.send_due(campus.platform)

    together(sit, students)

    def all_sent():
        together(lambda _: sending.send_due(campus.platform), range(4))
        assert not Column.objects.get().fault and not Delivery.objects.exclude(fault="")
        return not Delivery.objects.exclude(status="sent")

    eventually(all_sent)
    scores = Sitting.objects.exclude(score=None)
    assert lms.columns[1].grades == dict(
        scores.values_list("enrolment__user__lms_person__sub", "score")
    )
    assert len(scores) == len(students)


if __name__ == "__main__":
    import django
    from django.core.management import call_command
    from django.test.utils import setup_test_environment

    from tests.lms.platform import Platform

    django.setup()
    setup_test_environment()
    call_command("migrate", verbosity=0)
    with Platform() as platform:
        scenario(platform)
