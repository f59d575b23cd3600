"""A standing cast, and a course with work in it."""

from dataclasses import dataclass, field

from django.contrib.auth.models import Permission, User

from bank.versions import add_version
from courses.assignments import rules as assignments
from courses.coursework.rules import sittings
from courses.coursework.rules.answering import submit
from courses.models import Assignment, Course, Enrolment, Role
from grading.marking.marks import Typed
from solver import jobs
from solver.models import Job
from tests.support.templates import builtin


def run_jobs():
    """Do the queued jobs here, as a worker would."""
    while job := Job.objects.filter(status="queued").order_by("created").first():
        jobs.run(job.id, worker="test")
        pauses = job.pauses
        job.refresh_from_db()
        assert job.finished or job.pauses > pauses


def account(name, teaches=False):
    user, _ = User.objects.get_or_create(username=name)
    if teaches:
        user.user_permissions.add(Permission.objects.get(codename="teach"))
    return user


@dataclass
class Class:
    """`members` has teacher, assistant, student and classmate. A colleague teaches elsewhere."""

    course: Course
    members: dict[str, Enrolment] = field(default_factory=dict)

    @classmethod
    def create(cls, **settings):
        made = cls(Course.objects.create(name="Strength of materials", **settings))
        roles = {"teacher": Role.INSTRUCTOR, "assistant": Role.ASSISTANT}
        for name in ("teacher", "assistant", "student", "classmate"):
            made.enrol(name, role=roles.get(name, Role.STUDENT))
        other = Course.objects.create(name="Another course")
        other.enrolments.create(user=account("colleague", teaches=True), role=Role.INSTRUCTOR)
        return made

    @property
    def teacher(self):
        return self.members["teacher"].user

    def enrol(self, name, **details):
        user = account(name, teaches=details.get("role") == Role.INSTRUCTOR)
        self.members[name] = self.course.enrolments.create(user=user, last_name=name, **details)
        return self.members[name]

    def draft(self, *problems, **rules):
        """`problems` are built-in ids or templates."""
        assignment = Assignment(course=self.course, **{"title": "Torsion", **rules})
        assignments.save_assignment(assignment, self.teacher)
        for problem in problems:
            version = add_version(builtin(problem) if isinstance(problem, str) else problem)
            assignments.add_problem(assignment, version)
        return assignment

    def publish(self, assignment):
        assignments.publish(assignment, self.teacher)
        run_jobs()
        assignment.refresh_from_db()
        return assignment

    def set(self, *problems, **rules):
        """A published assignment, with everybody's copy solved."""
        return self.publish(self.draft(*(problems or ["bent-cantilever"]), **rules))

    def start(self, assignment, name="student"):
        """The attempts of this member's sitting."""
        return sittings.attempts_of(sittings.start(assignment, self.members[name]))


def answer(attempt, **factors):
    """Submit each named part's key, times a factor."""
    instance = attempt.instance()
    parts = instance.template.spec.parts
    typed = {
        name: Typed(f"{factor * instance.key(name) / parts[name].unit.factor:.6e}", "en")
        for name, factor in factors.items()
    }
    return submit(attempt, typed)
