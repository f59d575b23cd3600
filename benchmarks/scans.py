"""Times the worker's job of sorting and cropping a pile, against rasterising its pages alone.

The pile is six papers, written on, spoilt as by a copier at 200 dpi, and repeated. Each run has a
process of its own, so that its peak memory is its own.
"""

import argparse
import multiprocessing
import os
import resource
from contextlib import closing
from itertools import cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory

import django

from benchmarks.papers import CASES, Cost, timed

MAX_RATIO, MAX_MEGABYTES, MAX_GROWTH = 2, 400, 1.2
A_FILE = 120


def prepare(pile: Path) -> None:
    """Prints an exam, and makes the PDF that its copier would."""
    django.setup()
    import numpy as np
    from django.core.management import call_command

    from courses.models import Printout
    from courses.paper.rules import outputs
    from tests.support import scanner
    from tests.support.courses import Class, run_jobs

    call_command("migrate", verbosity=0)
    cast = Class.create()
    exam = cast.set(*CASES["plain"].problems.split(), kind="paper")
    options = {"names": False, "group": "", "unnamed": 6, "page_size": "a4"}
    job = outputs.start_printing(exam, cast.teacher, **outputs.usual_printing(exam) | options)
    run_jobs()
    pages, before = scanner.printed(job.files.get(name="exams.pdf").read(), 200), 0
    for printout in Printout.objects.order_by("id"):
        for area in printout.areas:
            if area["box"]:
                scanner.write(pages[before + area["page"] - 1], area["box"], "123.4")
        before += printout.pages
    random = np.random.default_rng(0)
    spoilt = [scanner.copied(page, random) for page in pages]
    pile.write_bytes(scanner.saved(list(islice(cycle(spoilt), A_FILE)), dpi=200, quality=60))


def rasterise(pile: Path, files: int) -> Cost:
    """With the same code as the job."""
    from courses.scans.pile.files import Pages

    def work() -> None:
        for _ in range(files):
            with pile.open("rb") as file, closing(Pages(file)) as pages:
                for index in range(pages.count):
                    pages.page(index)

    return timed(work)


def sort(pile: Path, files: int) -> Cost:
    """From the stored upload to pages in the storage, and their crops in the database."""
    django.setup()
    from django.core.files.uploadedfile import UploadedFile

    from courses.models import Assignment, Crop, Scan
    from courses.scans.rules.uploads import start_sorting
    from tests.support.courses import account, run_jobs

    Scan.objects.all().delete()
    with pile.open("rb") as file:
        upload = UploadedFile(file, pile.name, size=pile.stat().st_size)
        start_sorting(Assignment.objects.get(), account("teacher"), [upload] * files)
    cost = timed(run_jobs)
    assert Scan.objects.exclude(pose=None).count() == files * A_FILE
    assert Crop.objects.exists() and not Crop.objects.filter(looks_blank=True).exists()
    return cost._replace(megabytes=resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pages", type=int, default=1200)
    files = max(parser.parse_args().pages // A_FILE, 1)
    with TemporaryDirectory() as home:
        for name in [name for name in os.environ if name.startswith("TORSOR_")]:
            del os.environ[name]
        os.environ.update(TORSOR_HOME=home, DJANGO_SETTINGS_MODULE="torsor.settings")
        with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
            pool.apply(prepare, (pile := Path(home, "pile.pdf"),))
            few, full = pool.apply(sort, (pile, 1)), pool.apply(sort, (pile, files))
            alone = pool.apply(rasterise, (pile, files))
    ratio, work = full.seconds / alone.seconds, full.processor_seconds / alone.processor_seconds
    print(f"{A_FILE} pages: {few}\n{files * A_FILE} pages: {full}\nRasterising alone: {alone}")
    print(f"{ratio:.2f} times rasterising alone; {work:.2f} times in processor time")
    if ratio > MAX_RATIO or full.megabytes > min(MAX_MEGABYTES, MAX_GROWTH * few.megabytes):
        raise SystemExit(f"Expected {MAX_RATIO} at most, in level memory under {MAX_MEGABYTES} MB.")


if __name__ == "__main__":
    main()
