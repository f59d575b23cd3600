"""One variant of a template, with its reference solution."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from bank.kinds.base import Value
from bank.template import Template
from bank.variants.stream import shuffled
from solver.notation import Symbol
from solver.steps.batch import Batch
from solver.units import Quantity, parse_quantity


@dataclass(frozen=True)
class Instance:
    template: Template
    seed: int | None
    parameters: Mapping[str, Quantity]
    steps: Mapping[str, Value]
    mistakes: Mapping[str, Mapping[str, Value]] = field(default_factory=dict)
    """For each declared mistake, the wrong answers that it leads to, by part."""
    rows: Mapping[str, str] = field(default_factory=dict)
    """The profile or row that each table drew. Its values are among the `parameters`."""
    solved: Mapping[str, Any] = field(default_factory=dict)
    """By part, a key that is not the value of a step."""
    address: str = field(default="", compare=False)
    """Where a worker finds it, if it is stored. An example has its template's."""

    @classmethod
    def from_json(
        cls,
        template: Template,
        seed: int | None,
        parameters: Mapping[str, str],
        solution: Mapping[str, Any],
    ) -> "Instance":
        values = {name: parse_quantity(parameters[name]) for name in template.spec.parameters}
        rows = {name: parameters[name] for name in template.spec.tables}
        template = (solution.get("derived") and template.worked) or template
        steps, solved = solution["steps"], solution.get("solved", {})
        return cls(template, seed, values, steps, solution["mistakes"], rows, solved)

    def parameters_json(self) -> dict[str, str]:
        return {name: str(datum) for name, datum in {**self.rows, **self.parameters}.items()}

    def solution_json(self) -> dict[str, Any]:
        derived = {"derived": True} if self.template.derived else {}
        solved = {"solved": self.solved} if self.solved else {}
        return {"steps": self.steps, "mistakes": self.mistakes, **derived, **solved}

    def asking(self, parts: Sequence[str], rtol: float | None) -> "Instance":
        """The same variant under `Template.asking`."""
        return replace(self, template=self.template.asking(tuple(parts), rtol))

    def value(self, name: str) -> Value:
        if name in self.parameters:
            return self.parameters[name].si
        return self.rows.get(name) or self.steps[name]

    def quantity(self, name: str) -> Quantity:
        unit = self.template.units[name]
        return self.parameters.get(name) or Quantity(float(self.steps[name]) / unit.factor, unit)

    def key(self, part: str) -> Value:
        """The right answer to one of the template's `step_parts`."""
        return self.template.step_parts[part].key(self, part)

    def answers(self) -> dict[str, str]:
        """Every part's key, as `torsor solve` spells it."""
        return {name: part.key_text(self, name) for name, part in self.template.spec.parts.items()}

    def symbol(self, name: str) -> Symbol:
        """Of a name in a formula. Students type those, so `notation` does not respell them."""
        declared = self.template.spec.symbols.get(name)
        kind = declared.unit.dimension if declared else self.template.kinds.get(name)
        return Symbol.of_kind(name, kind)

    def shuffled(self, items: list[str], stream: str) -> list[str]:
        return shuffled(items, self.seed or 0, stream)

    def batch(self) -> Batch:
        given = {name: quantity.si for name, quantity in self.parameters.items()}
        return self.template.batch({**given, **self.rows, **self.steps})
