"""Whatever leads to a course must say what becomes of it. See `holdings` for how."""

from django.apps import apps
from django.db import models
from django.test.utils import isolate_apps

from courses.lifecycle.rules.holdings import PERSONAL, RECORD, SETUP, holding, links, paths
from courses.models import Course, Enrolment


def unaccounted(tables):
    """Any link counts here, also those that the product does not follow."""
    near = {Course}
    for _ in tables:
        near |= {t for t in tables if any(link.related_model in near for link in links(t))}
    for table in near:
        kind, name = holding(table), table.__name__
        if kind not in (SETUP, PERSONAL, RECORD):
            yield f"{name} needs `holding`: is it copied, or exported and erased, or neither?"
        elif table not in paths(Course):
            yield f"{name} would outlive its course."
        elif (kind == PERSONAL) != (table in paths(Enrolment)):
            yield f"{name} is {kind}, which its links to an enrolment contradict."
        elif kind == SETUP:
            for link in links(table):
                if holding(link.related_model) in (PERSONAL, RECORD) and not link.null:
                    yield f"{name} cannot be copied without its {link.name}."


def test_every_model_that_leads_to_a_course_is_accounted_for():
    assert list(unaccounted(apps.get_models())) == []


@isolate_apps("courses")
def test_a_new_model_is_noticed():
    def model(name, **more):
        link = models.ForeignKey(Enrolment, models.SET_NULL, null=True, related_name="+")
        return type(name, (models.Model,), {"__module__": "courses.models", "who": link, **more})

    new = [model("Remark"), model("Photo", holding=PERSONAL)]
    faults = sorted(unaccounted([*apps.get_models(), *new]))
    assert [fault.split()[:2] for fault in faults] == [["Photo", "would"], ["Remark", "needs"]]
