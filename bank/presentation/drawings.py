"""A variant's figure and diagrams."""

from functools import lru_cache

from bank.figures import Drawing, Scene, draw_diagrams, draw_figure
from bank.template import Template
from bank.variants.chosen import instance_with
from bank.variants.instance import Instance
from solver.steps.batch import Batch


def figure(instance: Instance, locale: str) -> Drawing | None:
    """Where the drawing depends on a key it takes the example's, so no ruler can find one."""
    template = instance.template
    keys = {step for step in template.key_steps.values() if step not in instance.parameters}
    batch = instance.batch().assuming({step: example(template).value(step) for step in keys})
    return draw_figure(_scene(template, batch, locale))


def diagrams(instance: Instance, locale: str) -> list[Drawing]:
    """These show results: they belong with the worked solution."""
    return draw_diagrams(_scene(instance.template, instance.batch(), locale))


@lru_cache(maxsize=256)
def example(template: Template) -> Instance:
    return instance_with(template)


def _scene(template: Template, batch: Batch, locale: str) -> Scene:
    return Scene(
        structure=template.spec.structure,
        figure=template.spec.figure,
        value=lambda expr: float(batch.value(expr)[0]),
        symbol=lambda name: template.symbol(name, locale),
        locale=locale,
    )
