"""What kinds share whose key is the value of one step."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from typing import ClassVar, NamedTuple

from bank.kinds.base import Comparison, Names, Part, Value, Variant
from solver.errors import TorsorError, at, suggest
from solver.expressions.functions import Array
from solver.expressions.kinds import Kind, expect
from solver.expressions.tree import reads_structure
from solver.spec import ExprField, Identifier, Text
from solver.steps.batch import Batch
from solver.units import ONE, Unit


class Fault(NamedTuple):
    """Why the key in one row of a batch cannot be used."""

    row: int
    what: str
    advice: str


class StepPart(Part):
    step: Identifier | None = None
    model: ExprField | None = None

    hides_undefined: ClassVar[bool] = False
    """The key has a value even when a step that it is found from has none."""

    def key_step(self, name: str) -> str:
        return self.step or name

    def key(self, variant: Variant, name: str) -> Value:
        return variant.value(self.key_step(name))

    @property
    def key_unit(self) -> Unit:
        return ONE

    def subject(self, name: str) -> str:
        return super().subject(self.key_step(name))

    def label(self, option: str) -> Text | str:
        """Markup for a value of the step that is no number."""
        return option

    @abstractmethod
    def wanted(self) -> tuple[str, Kind]:
        """The field that says what the step must give, and what it says."""

    @abstractmethod
    def passes(self, keys: Array, answers: Array) -> Array: ...

    @abstractmethod
    def same(self, keys: Array, others: Array) -> Array:
        """But for round-off."""

    @abstractmethod
    def difference(self, first: Array, second: Array) -> Array: ...

    def faults(self, keys: Array) -> Iterator[Fault]:
        yield from ()

    def check_sample(self, name: str, keys: Sequence[Value]) -> None:
        """Raises if the keys of many variants show that the part cannot be marked fairly."""

    def check(self, name: str, names: Names) -> None:
        step, scope = self.key_step(name), names.scope
        if step not in scope.kinds:
            raise TorsorError(
                f"Nothing gives the key of '{name}'. Add a step that defines {step}, name one with "
                f"'step', or give a 'model'. {suggest(step, scope.kinds)}",
                ("step",),
            )
        field, wanted = self.wanted()
        with at(field):
            expect(scope.kinds[step], wanted, f"To suit this part, {step}")
        if self.model:
            with at("model"):
                scope.expect(self.model, wanted, "The model")
                if not reads_structure(self.model):
                    raise TorsorError(
                        "A model must read a result of the structure, like abs(B.rx)."
                    )

    def compare(self, name: str, batch: Batch, free: Mapping[str, float]) -> Comparison | None:
        if not self.model:
            return None
        keys, modelled = batch[self.key_step(name)], batch.value(self.model)
        sources = ("the steps give", "the structure gives")
        difference = self.difference(keys, modelled)
        return Comparison(name, "model", sources, keys, modelled, difference, self.key_unit)


def mistaken_answers(variant: Variant, name: str) -> dict[str, Value]:
    """What each declared mistake answers to a part, where that is wrong."""
    return {mistake: keys[name] for mistake, keys in variant.mistakes.items() if name in keys}
