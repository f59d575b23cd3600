"""What can be told of an answer before a person looks at it."""

from typing import NamedTuple

from PIL import Image

from bank.printing.layouts import Area
from bank.printing.stamps import Rectangle
from courses.scans.pile.geometry import Array
from courses.scans.pile.handwriting import Reader
from courses.scans.pile.ink import writing


class Glance(NamedTuple):
    looks_blank: bool = False
    reading: str = ""


def glance(image: Image.Image, pose: Array, area: Area, reader: Reader | None = None) -> Glance:
    if not area.box:
        return Glance()
    if not (written := writing(image, pose, area.box)):
        return Glance(looks_blank=True)
    return Glance(reading=reader.read(written)[:100] if reader and area.numeric else "")


def surroundings(area: Area, rough: bool = False) -> Rectangle:
    """What a marker is shown: a number with its symbol and unit, or else the whole part."""
    shown = (
        area.whole._replace(left=area.box.left - 15) if area.numeric and area.box else area.whole
    )
    return shown.grown(12, 12) if rough else shown.grown(5, 2.5)
