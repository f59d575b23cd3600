"""The kinds of part. Each has one module here, and one in `grading.kinds`."""

from typing import Annotated, Any

from pydantic import BeforeValidator

from bank.kinds.base import Part
from bank.kinds.choice import ChoicePart
from bank.kinds.diagram import DiagramPart
from bank.kinds.formula import EquationPart, FormulaPart
from bank.kinds.lightest import LightestPart
from bank.kinds.number import IntegerPart, NumberPart
from solver.errors import TorsorError

KINDS: dict[str, type[Part]] = {
    "numeric": NumberPart,
    "integer": IntegerPart,
    "symbolic": FormulaPart,
    "equation": EquationPart,
    "choice": ChoicePart,
    "diagram": DiagramPart,
}
_CLASSES: list[type[Part]] = [*KINDS.values(), LightestPart]
FIELDS = dict.fromkeys(field for kind in _CLASSES for field in kind.model_fields)
"""Those of every kind."""


def _read(data: Any) -> Any:
    if not isinstance(data, dict):
        return data
    implied = (name for name, kind in KINDS.items() if kind.implied_by(data))
    name = data.get("kind", "choice" if "lightest" in data else next(implied, "numeric"))
    if not isinstance(name, str) or name not in KINDS:
        *others, last = map(repr, KINDS)
        raise TorsorError(f"'kind' should be {', '.join(others)} or {last}.", ("kind",))
    kind = LightestPart if name == "choice" and "lightest" in data else KINDS[name]
    foreign = (data.keys() & FIELDS) - (kind.model_fields.keys() - kind.refuses)
    if data.keys() <= FIELDS.keys():  # or else a misspelt field is the likelier cause
        for field in sorted(foreign):
            raise TorsorError(f"A {name} part has no '{field}'. Remove it.", (field,))
        for field in kind.requires:
            if data.get(field) in (None, [], {}):
                raise TorsorError(f"A {name} part needs '{field}'.")
    own = {field: value for field, value in data.items() if field not in foreign}
    return kind.model_validate(own | {"kind": name})


PartField = Annotated[Part, BeforeValidator(_read)]
