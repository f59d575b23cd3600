"""For tests on the real server, with its own worker and sweeper."""

import json
import re

from tests.support.server import ROOT

_PRELUDE = f"""
import sys; sys.path.insert(0, {str(ROOT)!r})
from courses.models import *
from lms.models import *
"""


def register(server, registration):
    return server.python(_PRELUDE + f"print(Platform.objects.create(**{registration!r}).id)")


def set_work(server, platform):
    """The id of a published assignment, in the course that this platform has launched."""
    return server.python(
        _PRELUDE
        + f"""
from bank.models import Problem
from courses.assignments import rules as assignments
course = Context.objects.get(platform={platform!r}).course
teacher = course.enrolments.get(role="instructor").user
work = Assignment(course=course, title="Torsion")
assignments.save_assignment(work, teacher)
assignments.add_problem(work, Problem.objects.get(slug="bent-cantilever").version)
assignments.publish(work, teacher)
print(work.id)"""
    )


def key_of(server, frame, part):
    """For the attempt that the frame shows: the key, and the part's share of the points."""
    (attempt,) = re.findall(r"/attempts/([\w-]+)/", frame.url)
    code = f"""
instance = Attempt.objects.get(id={attempt!r}).instance()
parts = instance.template.spec.parts
share = parts[{part!r}].points / sum(part.points for part in parts.values())
print([float(instance.key({part!r}) / parts[{part!r}].unit.factor), float(share)])"""
    return json.loads(server.python(_PRELUDE + code))


def regrade(server, assignment, rtol):
    server.python(
        _PRELUDE
        + f"""
import time
from courses.regrading.rules.regrades import apply_regrade, request_regrade
work = Assignment.objects.get(id={assignment!r})
teacher = work.course.enrolments.get(role="instructor").user
regrade = request_regrade(work, teacher, {{work.items.get().id: {{"rtol": {rtol}}}}})
while not Regrade.objects.get(id=regrade.id).preview.finished:
    time.sleep(0.1)
apply_regrade(regrade, teacher)"""
    )


def embedded(page, lms_url, sub, link, shows):
    """Torsor's frame in the platform's page, once it shows this text."""
    page.goto(f"{lms_url}/course?as={sub}&link={link}")
    page.frame_locator("iframe").get_by_text(shows).first.wait_for()
    return page.main_frame.child_frames[0]


def start(frame):
    frame.get_by_role("button", name="Start").click()
    frame.wait_for_url("**/attempts/**")


def submit(frame, part, value):
    frame.fill(f"[name=answer-{part}]", f"{value:.6e}")
    frame.press(f"[name=answer-{part}]", "Enter")
    return frame.locator(".mark.correct, .mark.incorrect").first.get_attribute("class")
