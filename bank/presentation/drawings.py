"""A variant's figure and diagrams, and what an author should be warned of in them.

A figure shows symbols and is not to scale, so a variant borrows that of a stand-in whose sizes are
in the same order. Each is drawn once, not once a student, and no ruler can find a key in it.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from bank.caches import drawing_cache, per_template
from bank.figures import Drawing, Scene, draw_diagrams, draw_figure
from bank.figures.diagrams import diagrams_by_kind
from bank.figures.proportions import Proportions
from bank.template import Template
from bank.variants.chosen import instance_with
from bank.variants.draw import Sampler, Shortage
from bank.variants.instance import Instance
from solver.expressions.tree import Result, walk
from solver.locales import LANGUAGES
from solver.steps.batch import Batch

SAMPLES = 300
"""The variants among which stand-ins are found."""
_CHECKED = 6
_LEGIBLE = 800


@dataclass(frozen=True)
class StandIn:
    template: Template
    name: bytes
    batch: Batch = field(compare=False)

    def scene(self, locale: str) -> Scene:
        return _scene(self.template, self.batch, locale)


class _StandIns:
    def __init__(self, template: Template, lengths: bool = True) -> None:
        spec, graph = template.spec, template.calculation.graph
        self.template = template
        self.proportions = Proportions(spec.structure, spec.figure, spec.studies, lengths=lengths)
        needs = template.calculation.needs(*self.proportions.drawn)
        keys = set(template.key_steps.values()).intersection(
            needs.union(*map(graph.upstream, needs))
        )
        self.keys = {name: example(template).value(name) for name in keys}
        """The keys that the figure depends on, as they are in the example."""
        self.found: dict[bytes, StandIn] = {}
        self.counts: Counter[bytes] = Counter()
        for batch in _samples(template):
            for row, name in enumerate(self.proportions(self._without_keys(batch).value)):
                self.counts[name] += 1
                if name not in self.found:
                    self.found[name] = StandIn(
                        template, name, batch.where(np.arange(batch.size) == row)
                    )

    def of(self, instance: Instance) -> StandIn:
        """A variant whose order no sample has stands in for itself, though with other keys."""
        batch = self._without_keys(instance.batch())
        [name] = self.proportions(batch.value)
        if name in self.found:
            return self.found[name]
        values = np.array([batch.value(expr) for expr in self.proportions.drawn])
        return StandIn(self.template, name + values.tobytes(), batch)

    def _without_keys(self, batch: Batch) -> Batch:
        """So that not even the choice of a stand-in tells how large a key is."""
        masks = {
            name: value if isinstance(value, str) else np.copysign(value, batch[name])
            for name, value in self.keys.items()
        }
        return batch.assuming(masks) if masks else batch


@per_template
def _stand_ins(template: Template, lengths: bool = True) -> _StandIns:
    return _StandIns(template, lengths)


@lru_cache(maxsize=1)  # a figure's stand-ins and its sketches' are found one after the other
def _samples(template: Template) -> list[Batch]:
    if template.plain.single:
        return []
    batches = [example(template).batch()]
    with suppress(Shortage):
        batches += (chunk.batch for chunk in Sampler(template, seed=0).chunks(SAMPLES))
    return batches


def figure(instance: Instance, locale: str) -> Drawing | None:
    return _drawn(stand_in(instance), locale)


def stand_in(instance: Instance) -> StandIn:
    """The variant whose figure it borrows."""
    return _stand_ins(instance.template.plain).of(instance)


def arranged_like(instance: Instance) -> StandIn:
    """One of the few variants that a schematic drawing needs: its lengths may be in any order."""
    return _stand_ins(instance.template.whole, lengths=False).of(instance)


def commonest_stand_ins(template: Template, count: int) -> list[StandIn]:
    stand_ins = _stand_ins(template.plain)
    return [stand_ins.found[name] for name, _ in stand_ins.counts.most_common(count)]


def own_figure(instance: Instance, locale: str) -> Drawing | None:
    return draw_figure(scene_of(instance, locale))


def diagrams(instance: Instance, locale: str) -> list[Drawing]:
    """These show the variant's own results: they belong with the worked solution."""
    return draw_diagrams(scene_of(instance, locale))


def figure_doubts(*instances: Instance) -> Iterator[str]:
    """Of the figures that these variants are given, and the commonest others, in every language.

    Only the first is told, since the rest are much like it. Raises if one cannot be drawn at all.
    """
    for drawing in _typical_figures(instances):
        faults = drawing.faults()
        if max(drawing.frame.width, drawing.frame.height) > _LEGIBLE:
            faults.insert(0, "it must shrink to fit a page")
        if faults:
            yield (
                f"The figure is crowded: {'; '.join(faults[:3])}{'; …' * (len(faults) > 3)}. Leave "
                "some of it out with 'hide' or an empty label, or give 'dimensions' of your own."
            )
            return


def _typical_figures(instances: Sequence[Instance]) -> Iterator[Drawing]:
    commonest, languages = commonest_stand_ins(instances[0].template, _CHECKED), list(LANGUAGES)
    for typical in dict.fromkeys((*map(stand_in, instances), *commonest)):
        drawings = [drawing for each in languages if (drawing := _drawn(typical, each))]
        yield from drawings
        if len({drawing.labels for drawing in drawings}) == 1:
            del languages[1:]  # the figure has no words


def drawing_doubts(*instances: Instance) -> Iterator[str]:
    """What an author should look at, given a variant of each regime. Raises if drawing fails."""
    yield from figure_doubts(*instances)
    # Diagrams are the slow part, and nothing of an author's can fail in one language only.
    scenes = [scene_of(instance, LANGUAGES[-1]) for instance in instances]
    drawn = {kind for scene in scenes for kind, _ in diagrams_by_kind(scene)}
    for kind in scenes[0].figure.diagrams.show or ():
        if kind not in drawn:
            yield (
                f"No '{kind}' diagram is drawn: it is zero throughout, or it rests on a modulus or "
                "a section that is left out."
            )


def scene_of(instance: Instance, locale: str) -> Scene:
    return _scene(instance.template.whole, instance.batch(), locale)


@per_template
def example(template: Template) -> Instance:
    return instance_with(template)


@drawing_cache(2048)
def _drawn(stand_in: StandIn, locale: str) -> Drawing | None:
    return draw_figure(stand_in.scene(locale))


@per_template
def _reads(template: Template) -> frozenset[str]:
    models = (getattr(part, "model", None) for part in template.spec.parts.values())
    conditions = (trial.condition for trial in template.calculation.trials.values())
    exprs = (*template.calculation.formulas.values(), *conditions, *filter(None, models))
    results = (node for expr in exprs for node in walk(expr) if isinstance(node, Result))
    return frozenset(word for result in results for word in result.path)


def _scene(template: Template, batch: Batch, locale: str) -> Scene:
    named = (*template.key_steps.values(), *template.spec.parameters)
    return Scene(
        structure=template.spec.structure,
        figure=template.spec.figure,
        value=lambda expr: batch.value(expr)[0].item(),
        symbol=lambda name: template.symbol(name, locale),
        locale=locale,
        units=tuple(template.units[name] for name in named if name in template.units),
        reads=_reads(template),
        studies=template.spec.studies,
        solved=batch.study,
    )
