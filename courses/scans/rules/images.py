"""What is shown of a scan, and to whom."""

import base64
from typing import Any

import numpy as np
from django.db.models import QuerySet
from PIL import Image

from bank.printing.stamps import INSET, SIDE, Rectangle
from courses.coursework.rules import secrecy
from courses.models import Crop, Enrolment, Scan, Sitting
from courses.scans.pile import geometry
from courses.scans.pile.sorting import jpeg

ON_A_PAPER = (Scan.State.PLACED, Scan.State.LOOSE)
_THUMBNAIL = (500, 500)


def pages_of(sitting: Sitting) -> QuerySet[Scan]:
    """Its pages in order, and then its loose sheets."""
    return sitting.scans.filter(state__in=ON_A_PAPER).order_by("-state", "page", "created")


def visible_pages(sitting: Sitting, viewer: Enrolment) -> QuerySet[Scan]:
    """A student sees their own once it has been marked, and the marks are released."""
    own = sitting.enrolment_id == viewer.id and sitting.started
    shown = viewer.is_staff or (own and secrecy.released(sitting).marks)
    return pages_of(sitting) if shown else Scan.objects.none()


def may_see(scan: Scan, viewer: Enrolment) -> bool:
    if viewer.is_staff or not scan.sitting:
        return viewer.is_staff
    return visible_pages(scan.sitting, viewer).filter(id=scan.id).exists()


def opened(scan: Scan) -> Image.Image:
    with scan.open() as file:
        return Image.open(file, formats=["JPEG"]).copy()


def whole_page(scan: Scan, small: bool = False, nameless: bool = False) -> bytes:
    """Straightened, and without what lay around it, if its corners are known."""
    image, printout = opened(scan), scan.printout
    if scan.pose and printout:
        sheet, sharpness = geometry.sheet(printout.size), 1.7 if small else geometry.SHARPNESS
        thinning = 3 if small else 1  # or a thumbnail would skip over thin lines
        pose = np.diag([1, 1, thinning]) @ scan.pose
        image = geometry.cut(image.reduce(thinning), pose, sheet, sharpness)
        header = sheet._replace(bottom=INSET + SIDE)
        names = [header, _name_line(scan)] if scan.page == 1 else [header]
        for area in names if nameless else ():
            left, top, right, bottom = (round(edge * sharpness) for edge in area)
            image.paste(200, (left, top, right, bottom))
    else:
        image = image.rotate(-scan.turn, expand=True)
    if small:
        image.thumbnail(_THUMBNAIL)
    return jpeg(image)


def name_line(scan: Scan) -> bytes:
    return jpeg(geometry.cut(opened(scan), np.array(scan.pose), _name_line(scan)))


def answer(crop: Crop) -> bytes:
    return jpeg(geometry.cut(opened(crop.scan), np.array(crop.scan.pose), crop.rectangle))


def exported(person: Enrolment) -> dict[str, Any]:
    scans = Scan.objects.filter(sitting__enrolment=person, state__in=ON_A_PAPER)
    pages = [{"scan": s.id, "jpeg": base64.b64encode(whole_page(s)).decode()} for s in scans]
    return {"scanned_page": pages}


def _name_line(scan: Scan) -> Rectangle:
    assert scan.printout
    line = Rectangle(*scan.printout.name_line).grown(10, 4)
    return line._replace(top=line.top - 4)
