"""One student's work, reached as they and their instructor reach it: by the pages or the API."""

import html
import re

from django.test import Client

from courses.models import Attempt, Sitting
from tests.support.api import Api
from tests.support.courses import run_jobs
from tests.support.templates import BAR

ROD = BAR + "  law: {formula: N*L/(E*A), symbols: [N, L, E, A]}\n"
"""Two numbers and a formula, of a point each."""


def words(response):
    """What a page says, without its markup."""
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


class Desk:
    def __init__(self, cast, assignment, name="student"):
        self.cast, self.assignment, self.member = cast, assignment, cast.members[name]
        self.page, self.api = Client(), Api(self.member.user)
        self.staff_page, self.staff_api = Client(), Api(cast.teacher)
        self.page.force_login(self.member.user)
        self.staff_page.force_login(cast.teacher)
        self.rules_path = f"assignments/{assignment.id}/"
        self.sitting_path = f"sittings/{self.sitting.id}/"
        self.path = f"attempts/{self.attempt.id}/"

    @property
    def sitting(self):
        return Sitting.objects.get(assignment=self.assignment, enrolment=self.member)

    @property
    def attempt(self):
        return Attempt.objects.filter(sitting=self.sitting).earliest("created")

    def start(self):
        self.api("post", f"{self.rules_path}sittings/")
        return self

    def value(self, part, factor=1):
        """The key times a factor, in the part's unit."""
        instance = self.attempt.instance()
        unit = instance.template.spec.parts[part].unit
        return f"{factor * instance.key(part) / unit.factor:.6f}"

    def send(self, route="submissions", locale="en", **answers):
        return self.api.send("post", f"{self.path}{route}/", {"answers": answers, "locale": locale})

    def post(self, route="", locale="en", fields=(), **answers):
        typed = {f"answer-{part}": text for part, text in answers.items()}
        return self.page.post(f"/{self.path}{route}", {"locale": locale, **typed, **dict(fields)})

    def seen(self):
        return self.page.get(f"/{self.path}")

    def summary(self):
        return self.page.get(f"/{self.rules_path}sit/")

    def reviewed(self):
        return self.staff_page.get(f"/{self.sitting_path}")

    def finish(self):
        return self.api("post", f"{self.sitting_path}finish/")

    def change_rules(self, **rules):
        return self.staff_api("patch", self.rules_path, rules)

    def post_rules(self, **changes):
        """The page's form as it stands, with these changes."""
        path = f"/{self.rules_path}rules/"
        fields = {field.name: field.value() for field in self.staff_page.get(path).context["form"]}
        return self.staff_page.post(path, typed_in(fields | changes))

    def post_as_staff(self, page, fields):
        assert self.staff_page.post(f"/{self.rules_path}{page}", fields).status_code == 302

    def set_extra_time(self, percent):
        """What the page says of it."""
        fields = {"last_name": self.member.last_name, "role": "student", "extra_time": percent}
        fields["section"] = self.sitting.enrolment.section
        path = f"/courses/{self.cast.course.id}/people/{self.member.id}/"
        return words(self.staff_page.post(path, fields, follow=True))

    def preview_regrade(self, **change):
        """The regrade's id, and its preview."""
        body = {"items": [{"id": self.attempt.item_id, **change}]}
        made = self.staff_api("post", f"{self.rules_path}regrades/", body)
        run_jobs()
        return made["id"], self.staff_api("get", f"jobs/{made['preview']}/")

    def regrade(self, rules=None, **change):
        regrade, _ = self.preview_regrade(**change)
        self.staff_api.done(self.staff_api("post", f"regrades/{regrade}/apply/", rules or {})["id"])


def typed_in(fields):
    """As a form sends them, in a course that keeps UTC."""
    return {
        name: value.strftime("%Y-%m-%dT%H:%M:%S") if hasattr(value, "strftime") else value
        for name, value in fields.items()
        if value is not None
    }
