"""Previewing and publishing a template. sympy may take any time, so no request solves one."""

from typing import Any

from django.template.loader import render_to_string
from django.utils import translation

from bank.batches import request_practice
from bank.contexts import solved
from bank.format.rewriting import with_steps
from bank.format.source import Source
from bank.memos.making import keep_example
from bank.presentation.drawings import example
from bank.template import Template
from bank.variants.derived import derive, with_derived_steps
from bank.variants.solving import cross_check
from bank.versions import add_version
from courses.authoring.rules import VERIFIED_VARIANTS, rewrite
from grading.verification import verify
from solver import jobs
from solver.errors import TorsorError
from solver.models import Job


def _template(job: Job) -> Template:
    return Template(Source(job.arguments["text"], job.arguments["name"]))


def preview(job: Job) -> dict[str, str]:
    """With `derive`, its steps are written out first, and the result has that `template` too."""
    template, result = _template(job), {}
    if job.arguments.get("derive"):
        result["template"] = with_steps(template.source, derive(template).derived)
        template = Template(Source(result["template"], template.source.name))
        if draft := job.arguments.get("draft"):
            jobs.commit(job)
            rewrite(draft, job.arguments["text"], result["template"])
    if with_derived_steps(template).underived:
        result["warning"] = template.underived
    with template.source.errors(), translation.override(job.arguments["locale"]):
        cross_check(template, example(template).batch())
        return result | {"html": render_to_string("bank/_solution.html", solved(example(template)))}


def publish(job: Job) -> dict[str, Any]:
    """Solve its equations, derive any missing steps, verify it, and make it a version."""
    template = with_derived_steps(_template(job))
    report = verify(template, job.arguments.get("variants", VERIFIED_VARIANTS))
    if not report.ok:
        raise TorsorError(report.errors[0])
    jobs.commit(job)
    version = add_version(template, job.owner)
    keep_example(template, version)
    if not version.variants.filter(practice=True).exists():
        request_practice(version)
    warnings = list(filter(None, [job.arguments.get("warning"), *report.warnings]))
    return {"problem": template.spec.id, "version": version.number, "warnings": warnings}
