"""A page's pose: the 3 × 3 projective map from its millimetres to the pixels of an image."""

import numpy as np
from numpy.typing import ArrayLike, NDArray
from PIL import Image

from bank.printing.stamps import SIZES, Rectangle

Array = NDArray[np.float64]
SHARPNESS = 7
"""Pixels a millimetre of what is cut out."""


def sheet(size: str) -> Rectangle:
    return Rectangle(0, 0, *SIZES[size])


def project(pose: Array, points: ArrayLike) -> Array:
    mapped = np.asarray(points, float) @ pose[:, :2].T + pose[:, 2]
    return np.asarray(mapped[:, :2] / mapped[:, 2:])


def perspective(on_page: ArrayLike, in_image: ArrayLike) -> Array:
    """By least squares, from four points or more."""
    (x, y), (u, v) = np.asarray(on_page, float).T, np.asarray(in_image, float).T
    one, zero = np.ones_like(x), np.zeros_like(x)
    across = np.stack([x, y, one, zero, zero, zero, -u * x, -u * y], 1)
    down = np.stack([zero, zero, zero, x, y, one, -v * x, -v * y], 1)
    terms = np.linalg.lstsq(np.vstack([across, down]), np.concatenate([u, v]))[0]
    return np.append(terms, 1).reshape(3, 3)


def flat(on_page: ArrayLike, in_image: ArrayLike) -> Array:
    """Only turned, scaled and shifted, as by a scanner."""
    source, target = (np.asarray(points, float) @ [1, 1j] for points in (on_page, in_image))
    turn, shift = np.linalg.lstsq(np.stack([source, np.ones_like(source)], 1), target)[0]
    rows = [[turn.real, -turn.imag, shift.real], [turn.imag, turn.real, shift.imag], [0, 0, 1]]
    return np.array(rows)


def filling(image: Image.Image, size: str, turn: int = 0) -> Array:
    """Of a page that fills the image, and is upright after `turn` degrees clockwise."""
    frame = Rectangle(0, 0, *image.size).corners()
    return perspective(sheet(size).corners(), np.roll(frame, turn // 90, axis=0))


def cut(
    image: Image.Image, pose: Array, area: Rectangle, sharpness: float = SHARPNESS
) -> Image.Image:
    """Upright and to scale."""
    size = round((area.right - area.left) * sharpness), round((area.bottom - area.top) * sharpness)
    terms = pose @ [[1 / sharpness, 0, area.left], [0, 1 / sharpness, area.top], [0, 0, 1]]
    data = (terms / terms[2, 2]).ravel()[:8].tolist()
    return image.transform(
        size, Image.Transform.PERSPECTIVE, data, Image.Resampling.BILINEAR, fillcolor=255
    )
