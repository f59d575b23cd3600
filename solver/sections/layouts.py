"""The named shapes, as rectangles in terms of their outer sizes h, b, tw and tf."""

from collections.abc import Mapping
from typing import NamedTuple

from solver.expressions.parse import parse_expression
from solver.expressions.tree import Expr, substitute


class Rectangle(NamedTuple):
    """Its width along z, its depth along y, and its centre."""

    b: Expr
    h: Expr
    y: Expr
    z: Expr


_WEB = "tw, h - 2*tf, h/2, {}"
_TOP = "b, tf, h - tf/2, {}"
_BOTTOM = "b, tf, tf/2, {}"
_LEFT, _RIGHT = "-(b - tw)/2", "(b - tw)/2"


def _flanged(top: str, web: str, bottom: str) -> dict[str, str]:
    return {"top": _TOP.format(top), "web": _WEB.format(web), "bottom": _BOTTOM.format(bottom)}


# y is measured from the lowest fibre.
_LAYOUTS = {
    "rectangle": {"web": "b, h, h/2, 0"},
    "i": _flanged("0", "0", "0"),
    "tee": {"flange": _TOP.format(0), "web": "tw, h - tf, (h - tf)/2, 0"},
    "channel": _flanged("0", _LEFT, "0"),
    "zed": _flanged(_LEFT, "0", _RIGHT),
    "box": {
        "top": _TOP.format(0),
        "left": _WEB.format(_LEFT),
        "right": _WEB.format(_RIGHT),
        "bottom": _BOTTOM.format(0),
    },
    "angle": {"web": f"tw, h - tf, (h + tf)/2, {_LEFT}", "flange": _BOTTOM.format(0)},
    "profile": _flanged("0", "z_w - b/2", "0"),
}
_FROM_MIDLINES = {
    "i": ("h + tf", "b"),
    "tee": ("h + tf/2", "b"),
    "channel": ("h + tf", "b + tw/2"),
    "zed": ("h + tf", "b + tw/2"),
    "box": ("h + tf", "b + tw"),
    "angle": ("h + tf/2", "b + tw/2"),
}
WEBS = ("web", "left", "right")
"""The walls that stand upright. The others are flanges."""


def rectangles(shape: str, sizes: Mapping[str, Expr]) -> dict[str, Rectangle]:
    return {
        name: Rectangle(*(substitute(parse_expression(part), sizes) for part in text.split(",")))
        for name, text in _LAYOUTS[shape].items()
    }


def outer_sizes(shape: str, midline: Mapping[str, Expr]) -> dict[str, Expr]:
    h, b = (substitute(parse_expression(text), midline) for text in _FROM_MIDLINES[shape])
    return {**midline, "h": h, "b": b}


def walls(shape: str) -> dict[str, tuple[str, ...]]:
    """The rectangles that each name of a wall stands for."""
    names = _LAYOUTS[shape]
    return {name: (name,) for name in names} | {
        "web": tuple(name for name in names if name in WEBS),
        "flange": tuple(name for name in names if name not in WEBS),
    }
