"""The jobs that print, export, and mark a spreadsheet. Each leaves notes for its page."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext as _

from bank.exports import files
from bank.exports.pools import Pool
from bank.models import Version
from bank.printing import batch
from bank.printing.papers import Exam
from bank.variants.draw import draw, draw_chunks
from courses.models import Assignment
from courses.paper.rules import printing, sheets
from courses.paper.rules.outputs import KEPT, listed
from grading.layouts import draw_layouts
from solver import jobs
from solver.errors import TorsorError
from solver.files import storing
from solver.models import Job, JobFile

Result = dict[str, Any]


def print_papers(job: Job) -> Result:
    options = job.arguments
    with _workshop(job) as folder:
        assignment = _assignment(job)
        students = printing.named_students(assignment, options["names"], options["group"])
        sittings = printing.reserve(assignment, students, options["unnamed"], job)
        papers = list(map(printing.paper_of, sittings))
        if not papers:
            raise TorsorError(_("There is nobody to print a paper for."))
        Job.objects.filter(id=job.id).update(total=len(papers))
        heading = {name: options[name] for name in ("date", "duration", "locale", "page_size")}
        exam = Exam(
            assignment.title,
            assignment.course.name,
            instructions=assignment.instructions,
            markdown=bool(assignment.instructions),
            **heading,
        )
        layouts = batch.print_papers(exam, papers, folder, lambda done, _: jobs.advance(job, done))
        jobs.commit(job)
        printing.keep_layouts(sittings, layouts)
        return {"notes": list(printing.repeats(papers))}


def export(job: Job) -> Result:
    options, notes = job.arguments, list[str]()
    kind, count, seed, locale = (options[name] for name in ("format", "count", "seed", "locale"))
    with _workshop(job) as folder:
        if "assignment" in options:
            assignment = _assignment(job)
            title, pools = assignment.title, _pools(assignment, count, seed)
            if assignment.items.exclude(topic="").exists():
                notes.append(
                    _("Every problem of a topic is exported. Choose among them in the LMS.")
                )
        else:
            template = Version.objects.get(id=options["version"]).template
            title = "Torsor" if kind == "moodle" else template.spec.title(locale)
            pools = [Pool(draw(template, count, seed), template.points)]
        path = folder / f"{kind}{files.SUFFIXES[kind]}"
        files.export(pools, kind, path, title, locale, lambda done, _total: jobs.advance(job, done))
        return {"notes": notes + files.report(pools, kind, options["reader"], locale)}


def mark_papers(job: Job) -> Result:
    with translation.override(job.arguments["reader"]):
        assignment, marked, notes = _assignment(job), 0, list[str]()
        jobs.commit(job)  # or only some of the class would have their marks
        outcomes = sheets.mark_rows(assignment, job.arguments["rows"], job.owner)
        for done, (entered, remarks) in enumerate(outcomes, 1):
            marked, notes = marked + entered, notes + remarks
            jobs.advance(job, done)
        return {"marked": marked, "notes": job.arguments["notes"] + notes}


def _pools(assignment: Assignment, count: int, seed: int) -> list[Pool]:
    pools: dict[object, Pool] = {}
    given: Counter[str] = Counter()
    for place, item in enumerate(assignment.items.all(), 1):
        if item.recipe:
            layouts = draw_layouts(item.recipe, count, seed, place, given)
            pools[place] = Pool([each.asking((), item.rtol) for each in layouts], item.points)
        for version in item.versions.order_by("problem__slug"):
            if (key := (version.id, tuple(item.parts))) not in pools:
                drawn = chain.from_iterable(draw_chunks(version.template, count, seed, item.regime))
                pools[key] = Pool(
                    [each.asking(item.parts, item.rtol) for each in drawn], item.points
                )
    return list(pools.values())


def _assignment(job: Job) -> Assignment:
    found = Assignment.objects.select_related("course").filter(id=job.arguments["assignment"])
    if not (assignment := found.first()):
        raise TorsorError(_("The assignment has been deleted."))
    return assignment


@contextmanager
def _workshop(job: Job) -> Iterator[Path]:
    """A folder whose files become the job's, if all goes well."""
    with (
        TemporaryDirectory() as folder,
        translation.override(job.arguments["reader"]),
        storing() as made,
    ):
        yield Path(folder)
        for path in sorted(Path(folder).iterdir()):
            made.append(JobFile(job=job, name=path.name))
            with path.open("rb") as file:
                made[-1].keep(file)
        subject = {k: v for k, v in job.arguments.items() if k in ("assignment", "problem")}
        earlier = listed(("print", "export"), **subject)
        earlier = earlier if "assignment" in subject else earlier.filter(owner=job.owner)
        with transaction.atomic():
            jobs.advance(job, job.done)
            dropped = [job.id, *earlier.values_list("id", flat=True)[KEPT:]]
            JobFile.objects.filter(job__in=dropped).delete()
            for row in made:
                row.save()
