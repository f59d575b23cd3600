"""Whether two texts are one answer. It never looks at a key, so it may be told at any time."""

from bank.variants.instance import Instance
from grading.kinds import marker
from grading.marking.marks import Typed


def repeats(instance: Instance, part: str, old: Typed, new: Typed) -> bool:
    """A space, another decimal mark, the unit spelt out or another language changes nothing."""
    if old == new:
        return True
    reader = marker(instance, part)
    if old.text.strip() == new.text.strip():  # a locale may refuse a text, but never alters it
        return reader.judge(*old).verdict != "invalid"
    return reader.reads_alike(old, new)
