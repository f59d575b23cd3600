"""A variant's figure and diagrams.

A figure shows symbols and is not to scale, so a variant borrows that of the nearest of a few
stand-ins. Each is drawn once, not once a student, and no ruler can find a key in it.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from bank.figures import Drawing, Scene, draw_diagrams, draw_figure
from bank.template import Template
from bank.variants.chosen import instance_with
from bank.variants.draw import Shortage, draw_chunks
from bank.variants.instance import Instance
from solver.dimensions import LENGTH
from solver.expressions.functions import Array
from solver.expressions.tree import Expr, Number

STAND_INS = 12
_CLEARLY = 0.15  # a length this much longer than another should not be drawn shorter


@dataclass(frozen=True)
class _Shape:
    signs: tuple[float, ...]
    """Of every value drawn: which way each arrow and member points."""
    longer: Array
    """The logarithm of the ratio of each length to each other."""

    def distance(self, other: "_Shape") -> float:
        reversed_ = (self.longer > _CLEARLY) & (other.longer < 0)
        return float(np.square(self.longer - other.longer).sum() + 2 * reversed_.sum())


def figure(instance: Instance, locale: str) -> Drawing | None:
    template, shape = instance.template.whole, _shape(instance)
    alike = [
        (n, own) for n, (_, own) in enumerate(_stand_ins(template)) if own.signs == shape.signs
    ]
    if not alike:
        return own_figure(instance, locale)
    return _stand_in_figure(
        template, min(alike, key=lambda pair: shape.distance(pair[1]))[0], locale
    )


def stand_in_figures(template: Template, locale: str) -> Iterator[Drawing | None]:
    """Every figure that a variant may borrow. Once drawn, they are kept."""
    return (_stand_in_figure(template, n, locale) for n in range(len(_stand_ins(template))))


def own_figure(instance: Instance, locale: str) -> Drawing | None:
    return draw_figure(_scene(instance, locale))


def diagrams(instance: Instance, locale: str) -> list[Drawing]:
    """These show the variant's own results: they belong with the worked solution."""
    return draw_diagrams(_scene(instance, locale))


@lru_cache(maxsize=256)
def example(template: Template) -> Instance:
    return instance_with(template)


@lru_cache(maxsize=256)
def _stand_ins(template: Template) -> list[tuple[Instance, _Shape]]:
    instances = [example(template)]
    with suppress(Shortage):
        for chunk in draw_chunks(template, STAND_INS - 1, seed=0):
            instances += chunk
    return [(instance, _shape(instance)) for instance in instances]


@lru_cache(maxsize=1024)
def _stand_in_figure(template: Template, number: int, locale: str) -> Drawing | None:
    return own_figure(_stand_ins(template)[number][0], locale)


@lru_cache(maxsize=256)
def _drawn_values(template: Template) -> dict[Expr, bool]:
    """Each expression that the figure may draw, and whether it is a length."""
    spec = template.spec
    inputs = [*(spec.structure.inputs() if spec.structure else ()), *spec.figure.inputs()]
    return {i.expr: i.dimension == LENGTH for i in inputs if not isinstance(i.expr, Number)}


def _shape(instance: Instance) -> _Shape:
    batch, drawn = instance.batch(), _drawn_values(instance.template.whole)
    values = np.array([batch.value(expr)[0] for expr in drawn])
    sizes = np.log(np.abs(values[list(drawn.values())]) + 1e-12)
    return _Shape(tuple(np.sign(values)), sizes[:, None] - sizes)


def _scene(instance: Instance, locale: str) -> Scene:
    template, batch = instance.template, instance.batch()
    return Scene(
        structure=template.spec.structure,
        figure=template.spec.figure,
        value=lambda expr: float(batch.value(expr)[0]),
        symbol=lambda name: template.symbol(name, locale),
        locale=locale,
    )
