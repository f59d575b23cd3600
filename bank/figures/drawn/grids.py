"""Diagrams on their axes, or the empty grid for one."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from bank.curves import Axes, Point
from bank.figures.drafting.canvas import HIDDEN, OUTLINE, Canvas, Drawing, Pen
from bank.figures.drafting.lettering import SMALL, Caption
from bank.figures.drafting.palette import FAINT, INK, METAL, RESULT, RESULT_TINT
from solver.notation import number_text

_RULE = Pen(0.7, METAL)
_SQUARE = 20
_CLOSEST = 10


class Trace(NamedTuple):
    points: Sequence[Point]
    pen: Pen = Pen(2, RESULT)
    filled: bool = False
    labelled: Sequence[Point] = ()
    peaks: Sequence[Point] = ()
    """Labelled with their places too."""


class Grid(NamedTuple):
    axes: Axes
    up: int
    """1 if positive values are drawn upwards, and -1 if downwards."""
    locale: str
    width: int = 360
    height: int = 140

    def drawing(self, title: str, description: str, traces: Sequence[Trace] = ()) -> Drawing:
        """With no traces it is ruled, and its scale is left to whoever draws on it."""
        canvas = Canvas()
        heights = [self.up * value for trace in traces for _, value in trace.points]
        low, high = min([0.0, *heights]), max([0.0, *heights])
        low, high = (low, high) if high > low else (-1, 1)

        def place(x: float, value: float) -> complex:
            level = (self.up * value - low) / (high - low)
            return complex(self.width * x / self.axes.length, self.height * level)

        if not traces:
            self._rule(canvas)
        for trace in traces:
            path = [place(*point) for point in ((0, 0), *trace.points, (self.axes.length, 0))]
            if trace.filled:
                with canvas.underneath():
                    canvas.polygon(path, RESULT_TINT, None, solid=False)
            canvas.line(path, trace.pen)
        self._frame(canvas, place(0, 0), margin=22 if traces else 0)
        for trace in traces:
            for x, value in (*trace.labelled, *trace.peaks):
                toward, colour = 2j if self.up * value > 0 else -2j, trace.pen.colour
                text = self._number(value)
                if (x, value) in trace.peaks:
                    text += " (" + Caption.symbol("x") + " = " + self._number(x) + ")"
                canvas.label(text, place(x, value), toward=toward, size=SMALL, colour=colour)
        return canvas.finish(title, description)

    def rules(self) -> list[float]:
        """Where the upright lines stand: at round distances, as a beam's loads do."""
        gain = self.width / self.axes.length
        decade = 10.0 ** math.floor(math.log10(_CLOSEST / gain))
        step = next(n * decade * gain for n in (1, 2, 5, 10) if n * decade * gain >= _CLOSEST)
        return [n * step for n in range(int(self.width / step + 1e-6) + 1)]

    def _rule(self, canvas: Canvas) -> None:
        across, up = self.rules(), range(0, self.height + 1, _SQUARE)
        canvas.lines(([x, complex(x, self.height)] for x in across), _RULE)
        canvas.lines(([1j * y, complex(self.width, y)] for y in up), _RULE)

    def _frame(self, canvas: Canvas, origin: complex, margin: int) -> None:
        axes, top, free = self.axes, self.height + margin, -1e9
        canvas.line([origin, origin + self.width], OUTLINE)
        for place, node in axes.stations:
            x = self.width * place / axes.length
            canvas.line([complex(x, -margin), complex(x, top)], HIDDEN)
            canvas.write(
                Caption.symbol(*node.split("_", 1)) if node else Caption(),
                complex(x, top + 6),
                SMALL,
            )
            if x >= free:
                canvas.write(self._number(place), complex(x, -margin - 16), SMALL, FAINT)
                free = x + 30
        canvas.arrow([origin - 14, origin - 14 + 30j * self.up], Pen(1, INK), 7)
        canvas.write(Caption.upright("+"), origin - 26 + (22 * self.up - 5) * 1j, SMALL)
        ordinate = Caption.symbol(axes.letter) + f" ({axes.unit})"
        canvas.write(ordinate, complex(ordinate.extent(SMALL).real / 2 - 30, top + 26), SMALL)
        abscissa = Caption.symbol("x") + f" ({axes.length_unit})"
        canvas.write(abscissa, complex(self.width / 2, -margin - 36), SMALL)

    def _number(self, value: float) -> Caption:
        return Caption.upright(number_text(value, self.locale).replace("-", "−"))
