"""A sheet that remembers where its ink is, so that labels and dimension lines can avoid it."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

import numpy as np

from bank.figures.drafting.geometry import Box, Points, arc, chords, sample, unit
from bank.figures.drafting.labels import Request, place
from bank.figures.drafting.lettering import ASCENT, FONTS, SIZE, Caption, xml_text
from bank.figures.drafting.palette import FAINT, INK, PAPER

_PADDING = 10.0


@dataclass(frozen=True, slots=True)
class Pen:
    width: float = 1.3
    colour: str = INK
    dashes: str = ""

    def svg(self) -> str:
        dashes = f' stroke-dasharray="{self.dashes}"' if self.dashes else ""
        return f'stroke="{self.colour}" stroke-width="{self.width:.3g}"{dashes}'


OUTLINE = Pen()
THIN = Pen(0.8, FAINT)
HIDDEN = Pen(0.9, FAINT, "4 3")
CENTRE_LINE = Pen(0.7, FAINT, "12 3 1 3")


@dataclass(frozen=True, slots=True)
class Label:
    text: str
    box: Box
    on_ink: bool
    """Whether no clear place was found, so that it covers a line."""


@dataclass(frozen=True, slots=True)
class Drawing:
    title: str
    svg: str
    description: str
    labels: tuple[Label, ...]
    frame: Box
    """What the SVG shows, in the coordinates of the labels' boxes."""

    def faults(self) -> list[str]:
        """What a careful draughtsman would object to in the lettering."""
        pairs = combinations(self.labels, 2)
        return [
            *(f"{a.text} overlaps {b.text}" for a, b in pairs if a.box.overlaps(b.box)),
            *(f"{a.text} is clipped" for a in self.labels if not self.frame.contains(a.box)),
            *(f"{a.text} covers a line" for a in self.labels if a.on_ink),
        ]


class Canvas:
    """Later marks cover earlier ones. Labels are placed last, and the frame fits round it all."""

    def __init__(self) -> None:
        self._marks: list[str] = []
        self._ink: list[Points] = []
        self._requests: list[Request] = []
        self._labels: list[Label] = []
        self._texts: list[str] = []

    @property
    def ink(self) -> Points:
        """Points that sample everything drawn so far."""
        if len(self._ink) != 1:
            self._ink = [np.concatenate([np.empty(0, complex), *self._ink])]
        return self._ink[0]

    def specks(self, spacing: float) -> Points:
        """The ink, and where labels are likely to go, on a grid so that nothing counts twice."""
        wanted = [request.footprint() for request in self._requests if not request.leader]
        return np.asarray(
            np.unique((np.concatenate([self.ink, *wanted]) / spacing).round()) * spacing
        )

    @property
    def box(self) -> Box:
        ink = self.ink if self.ink.size else np.zeros(1, complex)
        return Box(*map(float, (ink.real.min(), ink.imag.min(), ink.real.max(), ink.imag.max())))

    @contextmanager
    def underneath(self) -> Iterator[None]:
        """What is drawn inside goes under all that is there already."""
        above, self._marks = self._marks, []
        yield
        self._marks += above

    def line(self, points: Sequence[complex], pen: Pen = OUTLINE) -> None:
        self._marks.append(f'<path d="{_path(points)}" {pen.svg()}/>')
        self._ink.append(sample(points))
        if pen.width > 4:
            steps = np.gradient(self._ink[-1])
            edge = 0.5j * pen.width * steps / np.maximum(np.abs(steps), 1e-9)
            self._ink += [self._ink[-1] + edge, self._ink[-1] - edge]

    def lines(self, segments: Iterable[Sequence[complex]], pen: Pen = THIN) -> None:
        if drawn := list(segments):
            self._marks.append(f'<path d="{"".join(map(_path, drawn))}" {pen.svg()}/>')
            self._ink += map(sample, drawn)

    def polygon(
        self, points: Sequence[complex], fill: str, pen: Pen | None = OUTLINE, *, solid: bool = True
    ) -> None:
        """Labels may lie on a polygon that is not `solid`."""
        stroke = f" {pen.svg()}" if pen else ""
        self._marks.append(f'<path d="{_path(points)}Z" fill="{fill}"{stroke}/>')
        self._ink.append(sample([*points, points[0]]))
        if solid:
            for a, b in chords(points, 1, 8):
                self._ink.append(np.arange(a.real, b.real, 8) + 1j * a.imag)

    def circle(
        self, centre: complex, radius: float, fill: str = PAPER, pen: Pen | None = OUTLINE
    ) -> None:
        self._marks.append(
            f'<circle cx="{centre.real:.1f}" cy="{-centre.imag:.1f}" r="{radius:.1f}" '
            f'fill="{fill}"{f" {pen.svg()}" if pen else ""}/>'
        )
        self._ink.append(centre + _ring(radius))

    def hatch(
        self, outline: Sequence[complex], direction: complex = 1 + 1j, spacing: float = 5.5
    ) -> None:
        if path := "".join(map(_path, chords(outline, direction, spacing))):
            self._marks.append(f'<path d="{path}" {Pen(0.7, FAINT).svg()}/>')

    def head(self, tip: complex, direction: complex, length: float, colour: str) -> None:
        back = -unit(direction) * length
        barbs = [tip + back * (1 + 0.3j), tip + back * 0.88, tip + back * (1 - 0.3j)]
        self.polygon([tip, *barbs], colour, None, solid=False)

    def arrow(self, points: Sequence[complex], pen: Pen, head: float = 9) -> None:
        """Along a polyline to its last point. The shaft stops short, to keep the tip sharp."""
        *shaft, tip = points
        while len(shaft) > 1 and abs(tip - shaft[-1]) < 0.85 * head:
            shaft.pop()
        direction = unit(tip - shaft[-1])
        self.line([*shaft, tip - direction * head * 0.8], pen)
        self.head(tip, direction, head, pen.colour)

    def label(
        self,
        caption: Caption,
        *anchors: complex,
        toward: complex = 1j,
        clearance: float = 0,
        size: float = SIZE,
        colour: str = INK,
        leader: bool = False,
    ) -> None:
        if caption:
            self._requests.append(
                Request(caption, anchors, toward, clearance, size, colour, leader)
            )

    def crowding(self, line: Sequence[complex], margin: float) -> int:
        """How much ink lies within `margin` of a straight line."""
        start, end = line
        offsets = (self.ink - (start + end) / 2) / unit(end - start)
        along = np.abs(offsets.real) < abs(end - start) / 2
        return int(np.count_nonzero(along & (np.abs(offsets.imag) < margin)))

    def free_spot(self, own: Box, margin: float, widest: float) -> complex:
        """The shift that puts a box clear of the ink and enlarges the drawing least."""
        box, half = self.box, complex(own.width / 2 + margin, own.height / 2 + margin)
        xs = np.arange(box.left - half.real - 8, box.right + half.real + 16, 8)
        ys = np.arange(box.bottom - half.imag - 8, box.top + half.imag + 16, 8)
        ink = self.specks(8)
        in_column = np.abs(ink.real - xs[:, None]) < half.real
        in_row = np.abs(ink.imag - ys[:, None]) < half.imag
        covered = in_column.astype(np.float32) @ in_row.T.astype(np.float32)
        width = np.maximum(box.right, xs + own.width / 2) - np.minimum(box.left, xs - own.width / 2)
        height = np.maximum(box.top, ys + own.height / 2) - np.minimum(
            box.bottom, ys - own.height / 2
        )
        costs = (width + 9 * np.maximum(width - widest, 0))[:, None] + height + 1e6 * covered
        costs += 0.06 * (xs[:, None] + 2 * ys)  # low and to the left, other things being equal
        i, j = np.unravel_index(costs.argmin(), costs.shape)
        return complex(xs[i], ys[j]) - own.centre

    def inset(self, other: "Canvas", shift: complex) -> None:
        """Copy another canvas onto this one."""
        move = f"translate({shift.real:.1f} {-shift.imag:.1f})"
        self._marks.append(f'<g transform="{move}">{"".join(other._marks)}</g>')
        self._ink.append(other.ink + shift)
        self._requests += (r.moved(shift) for r in other._requests)

    def settle(self) -> Box:
        """Place the labels that were asked for. Returns the box round everything."""
        # Labels with a leader can go anywhere, so they choose last.
        for request in sorted(self._requests, key=lambda request: request.leader):
            spot = place(request, self.ink, [label.box for label in self._labels])
            self._labels.append(Label(str(request.caption), spot.box, spot.on_ink))
            self._texts.append(request.caption.svg(spot.box.centre, request.size, request.colour))
            if spot.leader:
                self.line(spot.leader, THIN)
                self.circle(spot.leader[0], 1.2, INK, None)
        self._requests = []
        boxes = [self.box, *(label.box for label in self._labels)]
        return Box.around(corner for box in boxes for corner in box.corners)

    def write(self, caption: Caption, baseline: complex, size: float, colour: str = INK) -> None:
        """Centred just there, which must be clear of what has settled."""
        if caption:
            half = caption.extent(size) / 2
            centre = baseline + 1j * (ASCENT * size - half.imag)
            self._labels.append(
                Label(str(caption), Box.around((centre - half, centre + half)), False)
            )
            self._texts.append(caption.svg(centre, size, colour))

    def finish(self, title: str, description: str) -> Drawing:
        tight = self.settle()
        frame = Box(
            round(tight.left - _PADDING),
            round(tight.bottom - _PADDING),
            round(tight.right + _PADDING),
            round(tight.top + _PADDING),
        )
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{frame.width}" '
            f'height="{frame.height}" viewBox="{frame.left} {-frame.top} {frame.width} '
            f'{frame.height}"><title>{xml_text(title)}</title><desc>{xml_text(description)}</desc>'
            f'<path d="{_path(frame.corners)}Z" fill="{PAPER}"/>'
            f'<g fill="none" stroke-linecap="round" stroke-linejoin="round">{"".join(self._marks)}'
            f'</g><g font-family="{FONTS}" text-anchor="middle">{"".join(self._texts)}</g></svg>'
        )
        return Drawing(title, svg, description, tuple(self._labels), frame)


def side_by_side(canvases: Iterable[Canvas], gap: float, widest: float) -> Canvas:
    """With their origins level, in as many rows as they need."""
    whole, left, level = Canvas(), 0.0, 0.0
    for canvas in canvases:
        if left and left + canvas.box.width > widest:
            left, level = 0.0, whole.box.bottom - gap - canvas.box.top
        whole.inset(canvas, complex(left - canvas.box.left, level))
        left += canvas.box.width + gap
    return whole


@lru_cache(maxsize=64)
def _ring(radius: float) -> Points:
    return sample(arc(0, radius, 1j * radius))


def _path(points: Sequence[complex]) -> str:
    return "M" + "L".join(f"{point.real:.1f} {-point.imag:.1f}" for point in points)
