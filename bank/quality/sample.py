"""The variants that a template is judged on, side by side."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from bank.template import Template
from bank.variants.instance import Instance
from solver.errors import Location, TorsorError
from solver.expressions.functions import Array
from solver.expressions.tree import Expr, Name, names_in
from solver.steps.batch import Batch
from solver.units import Unit

Doubt = tuple[Location, str]

FULL = 200
"""The limits are set for so many variants. In fewer, a share must be clear of chance too."""
_FEWEST = 10
_NUDGE = 0.03


class Sample:
    def __init__(self, template: Template, batch: Batch) -> None:
        self.template, self.spec, self.batch, self.size = template, template.spec, batch, batch.size

    @classmethod
    def of(cls, template: Template, instances: Sequence[Instance]) -> "Sample":
        spec, steps = template.spec, template.calculation.formulas
        stored = (name for name in steps if all(name in each.steps for each in instances))
        names = (*spec.parameters, *spec.tables, *stored)
        columns = {name: [each.value(name) for each in instances] for name in names}
        return cls(template, template.batch(columns, len(instances)))

    @property
    def shows_shares(self) -> bool:
        return self.size >= _FEWEST

    def keys(self, part: str) -> Array:
        return self.batch[self.template.key_steps[part]]

    def margin(self, share: float) -> float:
        """How much further than a full sample this one may stray from a true share."""
        return 2 * math.sqrt(share * (1 - share)) * max(self.size**-0.5 - FULL**-0.5, 0)

    def often(self, happens: Array, share: float) -> bool:
        return bool(np.mean(happens) > share + self.margin(share))

    def reach(self, name: str) -> frozenset[str]:
        return self.template.calculation.reach(Name(name))

    def is_constant(self, name: str) -> bool:
        """Whether it is written so that no datum bears on it."""
        return self.reach(name).isdisjoint((*self.spec.parameters, *self.spec.tables))

    def settled(self, find: Callable[[Batch], Array]) -> Array | None:
        """None if the values rest on something that is nominal or left out."""
        try:
            with np.errstate(all="ignore"):
                values = find(self.batch)
                other = find(self._nudged) if self._nudged else values
        except TorsorError:
            return None
        return values if np.allclose(values, other, 1e-6, 0, equal_nan=True) else None

    def value(self, expr: Expr) -> Array | None:
        return self.settled(lambda batch: batch.value(expr))

    def place(self, name: str) -> Location:
        """Where a parameter or a step is defined."""
        if name in self.spec.drawn:
            return "parameters", name
        tables = (("parameters", n) for n, t in self.spec.tables.items() if name in t.columns)
        steps = (place for place, step in self.template.steps.items() if name in step.names)
        return next(iter((*tables, *steps)), ("parameters",))

    @cached_property
    def _nudged(self) -> Batch | None:
        """With another value for everything nominal."""
        let = self.spec.structure.let if self.spec.structure else {}
        nominal = [
            name for name, expr in let.items() if not names_in(expr) or self._is_hidden(name)
        ]
        factors = {name: 1 + _NUDGE * math.sqrt(i + 1) for i, name in enumerate(nominal)}
        values = {name: self.batch[name] * factor for name, factor in factors.items()}
        return self.batch.assuming(values) if values else None

    def _is_hidden(self, name: str) -> bool:
        """A nominal size may be tied to the data, like `d: L/50`, if no key rests on it."""
        assert self.spec.structure
        placing = names_in(*(x for node in self.spec.structure.nodes.values() for x in node))
        loading = names_in(*(i.expr for load in self.spec.structure.loads for i in load.inputs()))
        return name not in placing | loading and self.place(name)[0] == "structure"


def amount(value: float, unit: Unit) -> str:
    """To three figures, in words that need no translation."""
    return f"{float(f'{value / unit.factor:.3g}'):g} {unit}".removesuffix(" 1").strip()
