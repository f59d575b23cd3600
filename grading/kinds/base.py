"""What marking may ask about an answer, whatever the kind of its part."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Set
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from bank.format.spec import Credit
from bank.kinds.base import Part
from bank.kinds.fields import Sign
from bank.variants.instance import Instance
from grading.answers import Judgement, Preview
from solver.expressions.functions import Array

P = TypeVar("P", bound=Part)

ABSURD = 100.0
"""An earlier answer this many times too large or too small is not followed."""
UNIT_SLIPS = ("power_of_ten", "degrees_for_radians")
ROUND = 3e-4
"""The precision of a round number. It is more often a guess than a result, unless it is exact."""

Values = Mapping[Any, Any]
"""Parameters and steps by name, in SI: a value each, or an array with one for each row."""


class Stated(NamedTuple):
    """What an answer says that a step is, in SI."""

    step: str
    value: Any
    sign: Sign = "exact"


class Marker(ABC, Generic[P]):
    """Marks one part of one variant."""

    messages: ClassVar[Mapping[str, str]] = {}
    """Untranslated, for the reasons that this kind adds to those of `grading.answers`."""
    general: ClassVar[bool] = False
    """Its answer must hold in every variant, so the `Values` that it is given have many rows."""

    def __init__(self, instance: Instance, name: str, part: P) -> None:
        self.instance, self.name, self.part = instance, name, part

    @abstractmethod
    def judge(self, text: str, locale: str) -> Judgement: ...

    def preview(self, text: str, locale: str) -> Preview | None:
        """How the text would be read, with no hint of the key. None if this kind is not typed."""
        return None

    def reads_alike(self, old: tuple[str, str], new: tuple[str, str]) -> bool:
        """Whether two texts, each with its locale, are one answer, whatever the key."""
        first, second = self.judge(*old), self.judge(*new)
        if "invalid" in (first.verdict, second.verdict):
            return False
        reading = first.expr or first.read_as
        return bool(reading) and reading == (second.expr or second.read_as)

    # Of an incorrect answer

    def mistake(self, text: str, locale: str, judged: Judgement, right: Set[str]) -> str | None:
        """The declared mistake that leads to it. `right` are the student's correct parts."""
        return None

    def reason(self, judged: Judgement) -> str:
        """The judgement's own, or a better one from what the template knows."""
        return judged.reason

    def credit(self, text: str, locale: str, judged: Judgement, policy: Credit) -> float:
        """The share of the part's points that it earns."""
        if judged.reason == "wrong_sign":
            return policy.sign_slip
        return policy.unit_slip if judged.reason in UNIT_SLIPS else 0.0

    # For follow-through

    def reads(self) -> frozenset[str]:
        """The steps that its key is found from."""
        return frozenset()

    def stated(self, judged: Judgement, values: Values) -> Stated | None:
        """What later parts may be followed from. `values` are the right ones."""
        return None

    def earned(self, judged: Judgement, values: Values) -> float:
        """The share of the part that the answer would earn if the steps had these values."""
        return 0.0

    def trivial(self, values: Values, claimed: Set[str]) -> bool:
        """Whether they leave nothing to work out. The `claimed` steps are the student's own."""
        return False

    # For the search for slips

    def precision(self, judged: Judgement) -> float:
        """How nearly a calculation must give the answer to be its source. 0 if it cannot tell."""
        return 0.0

    def ratios(self, judged: Judgement, values: Values) -> Array:
        """The key over the answer, for each row of values. Asked only where there is precision."""
        raise NotImplementedError
