"""Tells which pages an image shows. In doubt it names none, and leaves that to a person."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from io import BytesIO

import numpy as np
import zxingcpp
from PIL import Image, ImageFilter, ImageOps

from bank.printing.stamps import CORNERS, Point, Rectangle, Stamp
from courses.scans.pile import geometry
from courses.scans.pile.faults import Unusable
from courses.scans.pile.files import Pages
from courses.scans.pile.geometry import Array, project, sheet
from courses.scans.pile.ink import is_blank

_QR = zxingcpp.BarcodeFormats(zxingcpp.BarcodeFormat.QRCode)
_MISFIT = 3.0  # mm between where a code is and where the others put it
_OFF_FRAME = 0.06  # of a scan's diagonal, between its corners and the page's

Codes = dict[int, list[Point]]
"""The four corners in the image of each code of a page, by the corner that it stands in."""


@dataclass(frozen=True)
class Sighting:
    image: Image.Image | None
    reason: str = ""
    """Why it cannot be placed. A stamp beside a reason is only a guess."""
    stamp: Stamp | None = None
    pose: Array | None = None


def sightings(pages: Pages, index: int) -> list[Sighting]:
    """At least one, and one for each page of a photo that shows several."""
    try:
        return identify(pages.page(index))
    except Unusable as fault:
        return [Sighting(None, fault.reason)]


def identify(image: Image.Image) -> list[Sighting]:
    seen = _codes(image)
    if not seen:
        return [Sighting(image, "blank" if is_blank(image) else "no_codes")]
    poses = {stamp: _pose(stamp, codes) for stamp, codes in seen.items()}
    faults = {stamp: _fault(stamp, image, seen, poses) for stamp in seen}
    if len(seen) == 1:
        ((stamp, fault),) = faults.items()
        return [Sighting(image, fault, stamp, None if fault else poses[stamp])]
    # Each is cut out, so that no student's page is kept with a classmate's.
    found = [_cut_out(image, stamp, poses[stamp]) for stamp in seen if not faults[stamp]]
    # One code may be the corner of the next sheet in the pile.
    if not found or any(faults[stamp] and len(seen[stamp]) > 1 for stamp in seen):
        found.append(Sighting(image, "overlap"))
    return found


def jpeg(image: Image.Image) -> bytes:
    image.save(out := BytesIO(), "JPEG", quality=75, comment=b"")
    return out.getvalue()


def _cut_out(image: Image.Image, stamp: Stamp, pose: Array) -> Sighting:
    page = geometry.cut(image, pose, sheet(stamp.size))
    return Sighting(page, "", stamp, geometry.filling(page, stamp.size))


def _codes(image: Image.Image) -> dict[Stamp, Codes]:
    seen: dict[Stamp, Codes] = defaultdict(dict)
    for attempt, enough in _treatments(image):
        scale = image.width / attempt.width
        for found in zxingcpp.read_barcodes(attempt, _QR, try_rotate=False, try_invert=False):
            if named := Stamp.parse(found.text):
                at = found.position
                points = (at.top_left, at.top_right, at.bottom_right, at.bottom_left)
                seen[named[0]].setdefault(named[1], [(p.x * scale, p.y * scale) for p in points])
        if all(len(codes) >= enough for codes in seen.values()) and (seen or is_blank(image)):
            break
    return seen


def _treatments(image: Image.Image) -> Iterator[tuple[Image.Image, int]]:
    """As it is, then against speckle, then against blur; each with the codes that are enough."""
    yield image, 4
    yield image.filter(ImageFilter.BoxBlur(1)), 3
    larger = ImageOps.contain(image, (3400, 3400), Image.Resampling.BILINEAR)
    yield ImageOps.autocontrast(larger).filter(ImageFilter.UnsharpMask(4, 200, 0)), 0


def _pairs(stamp: Stamp, codes: Codes) -> tuple[Array, Array]:
    on_page = [point for corner in codes for point in stamp.square(corner).corners()]
    return np.array(on_page), np.concatenate(list(codes.values()))


def _pose(stamp: Stamp, codes: Codes) -> Array:
    return (geometry.perspective if len(codes) > 2 else geometry.flat)(*_pairs(stamp, codes))


def _fault(
    stamp: Stamp, image: Image.Image, seen: dict[Stamp, Codes], poses: dict[Stamp, Array]
) -> str:
    codes, pose, page = seen[stamp], poses[stamp], sheet(stamp.size)
    # Two codes could be the edge of a page under another, unless the page fills the image.
    if len(codes) < 3 and not (len(codes) == 2 and len(seen) == 1 and _fills(image, pose, page)):
        return "few_codes"
    on_page, in_image = _pairs(stamp, codes)
    back = np.linalg.pinv(pose).astype(float)
    if np.linalg.det(pose) <= 0 or not np.abs(project(back, in_image) - on_page).max() < _MISFIT:
        return "distorted"
    for other in seen.keys() - {stamp}:
        if _within(page.grown(-3, -3), project(back, _pairs(other, seen[other])[1])):
            return "overlap"
        on_top = len(codes) == len(CORNERS) > len(seen[other])
        body = sheet(other.size).grown(-10, -10)
        grid = np.mgrid[body.left : body.right : 20j, body.top : body.bottom : 20j].reshape(2, -1)
        if not on_top and _within(page, project(back @ poses[other], grid.T)):
            return "overlap"
    return ""


def _fills(image: Image.Image, pose: Array, page: Rectangle) -> bool:
    frame = np.array(Rectangle(0, 0, *image.size).corners())
    gaps = np.linalg.norm(project(pose, page.corners())[:, None] - frame, axis=2).min(1)
    return bool(gaps.max() < _OFF_FRAME * np.hypot(*image.size))


def _within(area: Rectangle, points: Array) -> bool:
    return bool(((points > area[:2]) & (points < area[2:])).all(1).any())
