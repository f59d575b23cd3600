"""Takes a person out of rows that are not theirs, and that stay when they are erased."""

from django.db.models import QuerySet

from courses.lifecycle.rules.holdings import held_by
from courses.lifecycle.rules.mentions import BLANK, Mentions
from courses.models import Appeal, Attempt, Enrolment
from solver.models import Job, JobFile


def clear_history(person: Enrolment, mentions: Mentions) -> None:
    """Of the others' entries. A paper may have been taken from them under a name now changed."""
    course = person.course
    present = set(map(str, course.enrolments.all()))
    for id, before in course.audit_trail.values_list("id", "data"):
        data = mentions.blanked(before)
        if "taken_from" in data and data["taken_from"] not in present:
            data["taken_from"] = BLANK
        if person.user and data.get("user") == person.user.username:
            data["user"] = BLANK
        if data != before:
            course.audit_trail.filter(id=id).update(data=data)


def clear_comments(person: Enrolment, mentions: Mentions) -> None:
    """A comment on a classmate's mark may name them, as may an appeal, its reply or a notice."""
    for appeal in held_by(person.course)[Appeal].values("id", "reason", "reply"):
        if (blanked := mentions.blanked(appeal)) != appeal:
            Appeal.objects.filter(id=blanked.pop("id")).update(**blanked)
    for exam in person.course.assignments.exclude(notices=[]).select_for_update():
        exam.notices = mentions.blanked(exam.notices)
        exam.save(update_fields=["notices"])
    commented = held_by(person.course)[Attempt].exclude(overrides={})
    for id, before in commented.select_for_update(of=["self"]).values_list("id", "overrides"):
        if (after := mentions.blanked(before)) != before:
            Attempt.objects.filter(id=id).update(overrides=after)


def clear_jobs(jobs: QuerySet[Job], mentions: Mentions) -> None:
    """Printed files go whole, and a sheet's rows and notes, which may name them any way."""
    JobFile.objects.filter(job__in=jobs.exclude(kind="export")).delete()
    for job in jobs.filter(status__in=[Job.Status.DONE, Job.Status.FAILED]):
        before = {"arguments": job.arguments, "result": job.result, "error": job.error}
        after = mentions.dropped(before)
        if "rows" in job.arguments:
            after["arguments"]["rows"] = after["result"]["notes"] = []
        if after != before:
            Job.objects.filter(id=job.id).update(**after)
