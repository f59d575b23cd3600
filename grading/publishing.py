"""The job that solves a template's equations, verifies it, and makes it a version."""

from typing import Any

from django.contrib.auth.models import User

from bank.batches import request_practice
from bank.format.source import Source
from bank.template import Template
from bank.versions import add_version
from grading.verification import verify
from solver import jobs
from solver.errors import TorsorError
from solver.models import Job

VERIFIED_VARIANTS = 200


def request_publication(
    source: Source, owner: User | None = None, variants: int = VERIFIED_VARIANTS
) -> Job:
    arguments = {"name": source.name, "text": source.text, "variants": variants}
    return jobs.enqueue("publish", arguments, owner=owner)


def publish(job: Job) -> dict[str, Any]:
    template = Template(Source(job.arguments["text"], job.arguments["name"]))
    report = verify(template, job.arguments.get("variants", VERIFIED_VARIANTS))
    if not report.ok:
        raise TorsorError(report.errors[0])
    version = add_version(template, job.owner)
    if not version.variants.filter(practice=True).exists():
        request_practice(version)
    return {"problem": template.spec.id, "version": version.number, "warnings": report.warnings}
