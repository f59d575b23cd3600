"""Tries a draft on a sample, to settle its sizes, its constraints and its example."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from bank.figures import draw_figure
from bank.format.source import Source
from bank.generation.dice import Unfit, insist
from bank.generation.draft import Block, Draft
from bank.generation.writing import Noted, written
from bank.presentation.drawings import StandIn
from bank.template import Template
from bank.variants.draw import magnitudes_at
from bank.variants.solving import AGREEMENT, disagreement, mistaken_keys, parameter_batch
from bank.variants.stream import pick, seeds_from
from solver.expressions.functions import Array
from solver.expressions.parse import parse_expression
from solver.locales import LANGUAGES

SAMPLE = 400
SIZES = 3
"""How many neighbours in its stock a problem draws from."""
ACCEPTED = 0.3
"""The least share of draws that must meet the constraints."""
NEGLIGIBLE = 0.08
"""A key that is a smaller share of its like is the difference of large numbers, or zero."""
APART = 0.03
"""How far a key stays from a datum or another key: three times its tolerance."""
_FRESH = 1000
"""The draws on which the derived steps are checked."""
_UNNOTICED = 0.2
"""A mistake is dropped if it passes every part in this share of the variants, or more."""
_PAGE = 720
_NEAR = 0.15  # a pair that comes this close in the sample may meet in some other variant


class Trial:
    def __init__(self, draft: Draft) -> None:
        self.draft, self.stock = draft, draft.stock
        bare = replace(draft, parameters=self._parameters(slice(None)))
        self.template = Template(Source(written(bare.template("trial", 1)), "trial"))
        self.drawn = _sample(self.template, SAMPLE)
        self.batch = parameter_batch(self.template, self.drawn, SAMPLE)

    def settled(self) -> Draft:
        """Raises `Unfit` if too few of its variants are believable and worth asking."""
        believable = self._meets(self.draft.limits)
        kept, drawn = self._sizes(believable)
        rows = drawn & believable
        insist(rows.sum() >= ACCEPTED * drawn.sum(), "seldom believable")
        keys = list(self.template.key_steps)
        bounded = " ".join(self.draft.limits)
        floors = [self._floor(key, rows) for key in keys if f"<= {key} <=" not in bounded]
        rows &= self._meets(floors)
        gaps = [gap for n, key in enumerate(keys) if (gap := self._gap(key, keys[:n], rows))]
        rows &= self._meets(gaps)
        insist(rows.sum() >= ACCEPTED * drawn.sum(), "a key is often trivial")
        require = [
            *_noted(self.draft.limits, "A believable structure"),
            *_noted(floors, "No key near zero"),
            *_noted(gaps, "No key near a datum or another key"),
        ]
        mistakes = {name: self.draft.mistakes[name] for name in self._telling_mistakes(rows)}
        example = int(np.argmax(rows))
        self._check_figure(example)
        parameters = self._with_example(self._parameters(kept), example)
        return replace(self.draft, parameters=parameters, require=require, mistakes=mistakes)

    def _values(self, expression: str) -> Array:
        return self.batch.value(parse_expression(expression))

    def _meets(self, conditions: list[str]) -> Array:
        return np.asarray(np.all([np.ones(SAMPLE, bool), *map(self._values, conditions)], axis=0))

    def _parameters(self, kept: slice) -> Block:
        sized = {self.stock.name: self.stock.parameter(kept)} if self.stock else {}
        return self.draft.parameters | sized

    def _sizes(self, believable: Array) -> tuple[slice, Array]:
        """The neighbouring sizes that serve most often, and the rows that drew one of them."""
        if not self.stock:
            return slice(None), np.ones(SAMPLE, bool)
        sizes, drawn = list(self.stock.sizes), self.drawn[self.stock.name]
        runs = [slice(first, first + SIZES) for first in range(len(sizes) - SIZES + 1)]
        best = max(runs, key=lambda run: believable[np.isin(drawn, sizes[run])].mean())
        return best, np.isin(drawn, sizes[best])

    def _like(self, key: str, names: list[str]) -> list[str]:
        return [name for name in names if self.template.kinds[name] == self.template.kinds[key]]

    def _floor(self, key: str, rows: Array) -> str:
        """It keeps its usual sign, and a fair share of its usual size."""
        usual, unit = float(np.median(self._values(key)[rows])), self.template.units[key]
        like = self._like(key, list(self.template.key_steps))
        scales = [self.draft.scales[key]] if key in self.draft.scales else like
        scale = max(np.median(abs(self._values(each)[rows])) for each in scales)
        insist(abs(usual) > NEGLIGIBLE * scale, "a key is negligible")
        floor = float(f"{usual / unit.factor / 4:.1g}")
        return f"{key} {'>=' if usual > 0 else '<='} {floor:g}[{self.draft.parts[key]['unit']}]"

    def _gap(self, key: str, earlier: list[str], rows: Array) -> str | None:
        gaps = []
        for other in self._like(key, [*self.template.spec.parameters, *earlier]):
            ratios = self._values(key)[rows] / self._values(other)[rows]
            if ratios.size and abs(ratios).min() < 1 + _NEAR and abs(ratios).max() > 1 - _NEAR:
                gaps.append(f"abs({key}/{other} {'-' if ratios[0] > 0 else '+'} 1)")
        if not gaps:
            return None
        return f"{gaps[0]} > {APART}" if len(gaps) == 1 else f"min({', '.join(gaps)}) > {APART}"

    def _telling_mistakes(self, rows: Array) -> Iterator[str]:
        """Those that show in an answer. A reversed couple, say, may leave every magnitude alone."""
        batch, template = self.batch.where(rows), self.template
        for mistake, answers in mistaken_keys(template, batch):
            passed = [
                part.passes(batch[template.key_steps[name]], answers[name])
                for name, part in template.step_parts.items()
            ]
            if np.all(passed, axis=0).mean() < _UNNOTICED:
                yield mistake

    def _check_figure(self, row: int) -> None:
        """A family keeps its sizes in one order, so this figure is that of every variant."""
        stand_in = StandIn(self.template, b"", self.batch.where(np.array([row])))
        figure = draw_figure(stand_in.scene(LANGUAGES[0]))
        assert figure
        insist(max(figure.frame.width, figure.frame.height) <= _PAGE, "the figure is too large")
        insist(not figure.faults(), "the figure is crowded")

    def _with_example(self, parameters: Block, row: int) -> Block:
        shown = {}
        for name, parameter in parameters.items():
            value = self.drawn[name][row].item()
            shown[name] = parameter | {"example": value if isinstance(value, str) else f"{value:g}"}
        return shown


def check_steps(template: Template) -> None:
    """Steps come from a sample, and may miss a rare case, such as a moment that changes sign.

    These draws are others, and include the 200 variants that `verify` and publishing take.
    """
    if not template.worked:
        raise Unfit("no steps are derived")
    drawn = _sample(template, _FRESH)
    batch, by_hand = (parameter_batch(each, drawn, _FRESH) for each in (template, template.worked))
    met = np.all([batch.value(condition) for condition in template.spec.require], axis=0)
    insist(met.mean() >= ACCEPTED, "few draws are accepted")
    missed = disagreement(template, batch.where(met), by_hand.where(met))
    insist((missed <= AGREEMENT).all(), "the steps miss a key")


def _sample(template: Template, count: int) -> dict[str, Array]:
    """The sampler's first draws, with any repeats, so that one solution serves them all."""
    spec, seeds = template.spec, seeds_from(0, 0, count)
    magnitudes: dict[str, Array] = {}
    for name, drawn in spec.drawn.items():
        magnitudes |= magnitudes_at(spec, name, pick(seeds, name, drawn.count))
    return magnitudes


def _noted(conditions: list[str], comment: str) -> list[str]:
    return [Noted(each).under(comment) for each in conditions[:1]] + conditions[1:]
