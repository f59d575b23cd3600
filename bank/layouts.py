"""Generated problems, stored. Each layout is a version with one variant.

The versions of a recipe belong to one problem, which has no current one and so is not in the bank.
"""

from collections import Counter
from uuid import UUID

from django.db import transaction
from django.db.models import Max, QuerySet

from bank.batches import store_variants
from bank.builtin import algebra_of
from bank.models import Problem, Variant, Version
from bank.recipes import Recipe
from bank.variants.instance import Instance
from solver import jobs
from solver.models import Job

STOCK_BATCH = 6


@transaction.atomic
def store_layout(
    job: Job, recipe: Recipe, fingerprint: str, instance: Instance, practice: bool = False
) -> UUID:
    """Returns the id of its variant. With `practice`, it joins the stock."""
    template = instance.template.plain
    Problem.objects.get_or_create(slug=str(recipe))
    problem = Problem.objects.select_for_update().get(slug=str(recipe))
    version = Version.objects.create(
        problem=problem,
        number=problem.versions.aggregate(last=Max("number", default=0))["last"] + 1,
        source=template.source.text,
        layout=fingerprint,
        weights=list(template.part_points(1).items()),
        **algebra_of(template),
    )
    return store_variants(job, version, [instance], practice=practice)[0]


def layout_stock(recipe: Recipe) -> QuerySet[Variant]:
    return Variant.objects.filter(version__problem__slug=str(recipe), practice=True)


def fingerprints(variants: QuerySet[Variant]) -> Counter[str]:
    """How many of them have each layout."""
    return Counter(variants.exclude(version__layout="").values_list("version__layout", flat=True))


def request_layouts(recipe: Recipe) -> Job:
    """Top up the layouts that students practise on, unless that is under way."""
    active = Job.objects.filter(
        kind="stock_layouts",
        status__in=Job.ACTIVE,
        arguments__recipe=str(recipe),
    )
    return active.first() or jobs.enqueue("stock_layouts", {"recipe": str(recipe)}, STOCK_BATCH)


def discard_unused_layouts() -> None:
    Version.objects.exclude(layout="").filter(variants=None).only("id").delete()
