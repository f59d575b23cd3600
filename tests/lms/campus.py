"""Torsor and the strict platform together, with Django's test client for a browser."""

from datetime import timedelta
from urllib.parse import parse_qsl, urlsplit

from django.db.models import F
from django.test import Client

from courses.models import Enrolment
from lms import jobs
from lms.models import Column, Delivery, Platform
from lms.protocol import keys
from tests.support.courses import Class, run_jobs


class Campus:
    def __init__(self, lms, platform=None):
        self.lms, lms.tool_keys = lms, keys.key_set()
        self.platform = platform or Platform.objects.create(**lms.registration)

    def login(self, client, sub, link="menu"):
        """The state and the claims with which the platform would answer."""
        sent = client.post("/lti/login/", self.lms.login_parameters(sub, link))
        assert sent["Location"].startswith(self.lms.url + "/auth?")
        asked = dict(parse_qsl(urlsplit(sent["Location"]).query))
        return asked["state"], self.lms.claims(asked)

    def launch(self, sub, link="menu", changes=None, sign=None, client=None):
        """The page that it ends on. A claim changed to None is left out."""
        client = client or Client()
        state, claims = self.login(client, sub, link)
        claims = {k: v for k, v in (claims | (changes or {})).items() if v is not None}
        form = {"state": state, "id_token": (sign or self.lms.sign)(claims)}
        return client.post("/lti/launch/", form, follow=True)

    def member(self, sub):
        return Enrolment.objects.get(user__lms_person__sub=sub)

    def open_course(self):
        """The teacher's first launch, which brings the class list."""
        self.teacher = self.launch("teacher").client
        run_jobs()
        members = {sub: self.member(sub) for sub in self.lms.people}
        self.cast = Class(members["teacher"].course, members)
        self.tab = f"/courses/{self.cast.course.id}/lms/"
        return self.cast

    def set(self, *problems, **rules):
        """A published assignment whose activity has been opened, and the platform's column."""
        assignment = self.cast.set(*problems, **rules)
        link = self.lms.add_link(assignment.id)
        self.launch("teacher", link)
        return assignment, self.lms.columns[self.lms.links[link][1]]

    def work(self, after=2):
        """Sweep and run the jobs, as if this many seconds had passed."""
        Delivery.objects.update(free=F("free") - timedelta(seconds=after))
        Column.objects.update(
            resume=F("resume") - timedelta(seconds=after),
            review=F("review") - timedelta(seconds=after),
            read_at=F("read_at") - timedelta(seconds=after),
        )
        jobs.sweep()
        run_jobs()

    def press(self, **button):
        """A button of the LMS tab. Returns the tab once the workers are done."""
        self.teacher.post(self.tab, button)
        self.work()
        return self.teacher.get(self.tab).text

    def status(self, sub="ana"):
        return Delivery.objects.get(enrolment=self.member(sub)).status
