"""Whether two texts are one answer. It never looks at a key, so it may be told at any time."""

import math

from bank.variants.instance import Instance
from grading.answers import NumberKey
from grading.answers.reading.errors import Unreadable
from grading.answers.reading.quantities import read_quantity
from grading.kinds import marker
from grading.kinds.number import NumberMarker
from grading.marking.marks import Typed


def repeats(instance: Instance, part: str, old: Typed, new: Typed) -> bool:
    """A space, another decimal mark, the unit spelt out or another language changes nothing."""
    if old == new:
        return True
    reader = marker(instance, part)
    if old.text.strip() == new.text.strip():  # a locale may refuse a text, but never alters it
        return reader.judge(*old).verdict != "invalid"
    if isinstance(reader, NumberMarker):
        return _same_number(reader.around(1.0), old, new)
    first, second = reader.judge(*old), reader.judge(*new)
    if "invalid" in (first.verdict, second.verdict):
        return False
    return bool(reading := first.expr or first.read_as) and reading == (
        second.expr or second.read_as
    )


def _same_number(rules: NumberKey, *both: Typed) -> bool:
    try:
        old, new = (read_quantity(t.text, rules.unit, rules.unit_shown, t.locale) for t in both)
    except Unreadable:
        return False
    return (
        old.quantity.unit.dimension == new.quantity.unit.dimension
        and math.isclose(old.quantity.si, new.quantity.si, rel_tol=1e-13)
        and (not rules.sigfigs or old.figures == new.figures)
    )
