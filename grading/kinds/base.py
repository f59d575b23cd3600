"""What marking may ask about an answer, whatever the kind of its part."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Set
from typing import ClassVar, Generic, NamedTuple, TypeVar

from bank.format.spec import Credit
from bank.kinds.base import Part, Value
from bank.kinds.fields import Sign
from bank.variants.instance import Instance
from grading.answers import Judgement, Preview
from solver.steps.batch import Batch

P = TypeVar("P", bound=Part)

ABSURD = 100.0
"""An earlier answer this many times too large or too small is not followed."""
_UNIT_SLIPS = ("power_of_ten", "degrees_for_radians")


class Stated(NamedTuple):
    """What an answer says that a step is, in SI."""

    step: str
    value: float
    sign: Sign


class Marker(ABC, Generic[P]):
    """Marks one part of one variant."""

    messages: ClassVar[Mapping[str, str]] = {}
    """Untranslated, for the reasons that this kind adds to those of `grading.answers`."""

    def __init__(self, instance: Instance, name: str, part: P) -> None:
        self.instance, self.name, self.part = instance, name, part

    @abstractmethod
    def judge(self, text: str, locale: str) -> Judgement: ...

    def preview(self, text: str, locale: str) -> Preview | None:
        """How the text would be read, with no hint of the key. None if nothing is typed."""
        return None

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
        return policy.unit_slip if judged.reason in _UNIT_SLIPS else 0.0

    # For follow-through

    def stated(self, judged: Judgement) -> Stated | None:
        """What later parts may be followed from."""
        return None

    def followable(self, judged: Judgement) -> Value | None:
        """The answer as a value of the part's step, if earlier answers could make it right."""
        return None

    def follows(self, answer: Value, followed: Batch, claimed: Set[str]) -> bool:
        """Whether it is earned in `followed`, where the `claimed` steps are the student's own."""
        return False
