"""How each kind of part is read and judged. Its fields and its key are in `bank.kinds`."""

from typing import Any

from bank.variants.instance import Instance
from grading.kinds.base import Marker
from grading.kinds.choice import ChoiceMarker
from grading.kinds.diagram import DiagramMarker
from grading.kinds.formula import FormulaMarker
from grading.kinds.number import IntegerMarker, NumberMarker

MARKERS: dict[str, type[Marker[Any]]] = {
    "numeric": NumberMarker,
    "integer": IntegerMarker,
    "symbolic": FormulaMarker,
    "equation": FormulaMarker,
    "choice": ChoiceMarker,
    "diagram": DiagramMarker,
}
MESSAGES = {reason: text for kind in MARKERS.values() for reason, text in kind.messages.items()}


def marker(instance: Instance, name: str) -> Marker[Any]:
    part = instance.template.spec.parts[name]
    return MARKERS[part.kind](instance, name, part)
