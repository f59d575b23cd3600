"""Previewing and publishing a template. sympy may take any time, so no request solves one."""

from typing import Any

from django.template.loader import render_to_string
from django.utils import translation

from bank.batches import request_practice
from bank.contexts import solved
from bank.format.source import Source
from bank.presentation.drawings import example
from bank.template import Template
from bank.variants.solving import cross_check
from bank.versions import add_version
from courses.authoring.rules import VERIFIED_VARIANTS
from grading.verification import verify
from solver.errors import TorsorError
from solver.models import Job


def preview(job: Job) -> dict[str, str]:
    template = Template(Source(job.arguments["text"], job.arguments["name"]))
    with template.source.errors(), translation.override(job.arguments["locale"]):
        cross_check(template, example(template).batch())
        return {"html": render_to_string("bank/_solution.html", solved(example(template)))}


def publish(job: Job) -> dict[str, Any]:
    """Solve its equations, verify it, and make it a version."""
    template = Template(Source(job.arguments["text"], job.arguments["name"]))
    report = verify(template, job.arguments.get("variants", VERIFIED_VARIANTS))
    if not report.ok:
        raise TorsorError(report.errors[0])
    version = add_version(template, job.owner)
    if not version.variants.filter(practice=True).exists():
        request_practice(version)
    warnings = list(filter(None, [job.arguments.get("warning"), *report.warnings]))
    return {"problem": template.spec.id, "version": version.number, "warnings": warnings}
