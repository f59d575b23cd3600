"""What a diagram's signs mean, in words and on a small element."""

from bank.figures.drafting.canvas import THIN, Canvas, Pen
from bank.figures.drafting.geometry import arc, rectangle
from bank.figures.drafting.lettering import SIZE, Caption
from bank.figures.drafting.palette import FAINT, METAL

_SIZE = 14.0
_LEADING = 17.0
_PEN = Pen(1.1, FAINT)


def add_heading(
    canvas: Canvas, heading: Caption, *remarks: str, element: str = "", below: bool = False
) -> None:
    """Above all that is drawn, or `below` it. `element` names the force that is shown positive."""
    box = canvas.settle()
    level = box.bottom - 7 - _LEADING * len(remarks) if below else box.top + 14
    for remark in reversed(remarks):
        canvas.write(Caption.upright(remark), complex(box.centre.real, level), _SIZE, FAINT)
        level += _LEADING
    baseline = complex(box.centre.real - 34 * bool(element), level + 5)
    canvas.write(heading, baseline, SIZE)
    if element:
        _element(canvas, baseline + heading.extent(SIZE).real / 2 + 42 + 6j, element)


def _element(canvas: Canvas, at: complex, force: str) -> None:
    canvas.polygon(rectangle(at, 8, 7j), METAL, THIN)
    canvas.lines([at - 3 * way, at + 3 * way] for way in (1, 1j))
    for side in (-1, 1):
        face = at + 8 * side
        if force == "V":
            canvas.arrow([face + side * (5 + 10j), face + side * (5 - 10j)], _PEN, 7)
        elif force == "M":
            canvas.arrow(arc(face, 11 * side, 11j, -60, 68), _PEN, 7)
        else:
            canvas.arrow([face, face + 18 * side], _PEN, 7)
            if force == "T":
                canvas.head(face + 23 * side, side, 7, FAINT)
