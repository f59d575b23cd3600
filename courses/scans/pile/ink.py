"""Whether anything is written on a page or in a box."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageFilter

from bank.printing.stamps import Rectangle
from courses.scans.pile.geometry import SHARPNESS, Array, cut

_DARKER = 0.84  # than the paper around it: light pencil is, and what shows through is not
_FRAME = 1.0  # mm inside a box's line, which may be a little out of place
_SPECK = 0.4  # mm², less than a minus sign


def is_blank(image: Image.Image) -> bool:
    """The margins, with their shadows, staples and punched holes, do not count."""
    small = image.reduce(max(max(image.size) // 700, 1))
    margin = min(small.size) // 12
    small = small.crop((margin, margin, small.width - margin, small.height - margin))
    paper = np.asarray(small.filter(ImageFilter.BoxBlur(12)))
    return bool(np.median(paper) > 100 and (np.asarray(small) < _DARKER * paper).sum() < 25)


def writing(image: Image.Image, pose: Array, box: Rectangle) -> Image.Image | None:
    """What is written in a box, trimmed at its sides. None if it is empty."""
    inside = cut(image, pose, box.grown(-_FRAME, -_FRAME))
    ink = _ink(inside)
    # A line from edge to edge is the frame of a page that was not quite flat.
    ink[ink.mean(1) > 0.9] = False
    if ink.sum() < _SPECK * SHARPNESS**2:
        return None
    first, last = np.flatnonzero(ink.any(0))[[0, -1]] / SHARPNESS + box.left + _FRAME
    edge = box.grown(-_FRAME / 2, -_FRAME / 2)
    left, right = max(first - 2, edge.left), min(last + 2, edge.right)
    return cut(image, pose, edge._replace(left=left, right=right))


def _ink(image: Image.Image) -> NDArray[np.bool_]:
    grey = np.asarray(image.filter(ImageFilter.BoxBlur(0.7)))
    return np.asarray(grey < _DARKER * np.percentile(grey, 75))
