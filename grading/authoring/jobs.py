"""The job that previews a draft. sympy may take any time, so no request solves one."""

from django.template.loader import render_to_string
from django.utils import translation

from bank.contexts import solved
from bank.format.source import Source
from bank.presentation.drawings import example
from bank.template import Template
from bank.variants.keys import cross_check
from solver.models import Job


def preview(job: Job) -> dict[str, str]:
    template = Template(Source(job.arguments["text"], job.arguments["name"]))
    with template.source.errors(), translation.override(job.arguments["locale"]):
        cross_check(template, example(template).batch())
        return {"html": render_to_string("bank/_solution.html", solved(example(template)))}
