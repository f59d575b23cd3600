"""The pictures of a diagram that a student draws: its grid, the structure over it, and its key."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from bank.caches import drawing_cache, per_template
from bank.curves import Axes, Curve, Piece, Point, outline, pieces_of
from bank.figures import Drawing
from bank.figures.drafting.canvas import Pen
from bank.figures.drafting.palette import INK
from bank.figures.drawn.grids import Grid, Trace
from bank.figures.drawn.strips import Strip, draw_strip
from bank.kinds.diagram import DiagramPart
from bank.presentation.drawings import scene_of
from bank.presentation.wording import Wording
from bank.template import Template
from bank.variants.instance import Instance
from solver.locales import gettext_noop, translate
from solver.notation import number_text

_ON_TENSION_SIDE = gettext_noop("It is drawn on the side in tension, so positive is down.")
_UNFOLDED = gettext_noop("The members are laid end to end.")
_KEY = Pen(1.6, INK, "6 4")


@dataclass(frozen=True)
class Board:
    instance: Instance
    name: str
    locale: str

    @property
    def part(self) -> DiagramPart:
        part = self.instance.template.spec.parts[self.name]
        assert isinstance(part, DiagramPart)
        return part

    @cached_property
    def axes(self) -> Axes:
        axes = self.part.entry(self.instance, self.name).axes
        assert axes
        return axes

    @property
    def key(self) -> Curve:
        return self.part.run(self.instance, self.name).curve

    @property
    def up(self) -> int:
        """The side is that of the worked solution's diagrams."""
        side = self.instance.template.spec.figure.diagrams.moments
        return -1 if self.part.of == "bending" and side == "tension" else 1

    @property
    def signs(self) -> str:
        notes = [self.axes.signs, *[_ON_TENSION_SIDE] * (self.up < 0)]
        notes += [_UNFOLDED] * bool(self.axes.corners)
        return " ".join(translate("bank", note, self.locale) for note in notes)

    @property
    def places(self) -> str:
        nodes = self.axes.nodes.items()
        return "; ".join(f"{node}: x = {number_text(x, self.locale)}" for node, x in nodes)

    def strip(self) -> Strip | None:
        template, ends = self.instance.template.whole, (self.part.along[0], self.part.along[-1])
        if self.axes.corners or _could_show_a_key(template):
            return None
        data = tuple(self.instance.parameters_json().items())
        return _strip(_Variant(template, data, self.instance), ends, self.locale)

    def grid(self, width: int = 360, height: int = 140) -> Grid:
        return Grid(self.axes, self.up, self.locale, width, height)

    def empty(self) -> Drawing:
        return self.grid(760, 280).drawing(self.axes.letter, self.places)

    def with_key(self, drawn: Sequence[Piece] = ()) -> Drawing:
        """The key, or a student's drawing with the key dashed over it."""
        key = self.part.key_markup(self.instance, self.name, self.locale)
        shown = drawn or pieces_of(self.key)
        peaks = [piece.peak for piece in shown if piece.peak][:6]
        traces = [
            Trace(outline(drawn or self.key), filled=True, labelled=_values(shown), peaks=peaks)
        ]
        traces += [Trace(outline(self.key), _KEY)] if drawn else []
        description = Wording(self.instance, self.locale).passage(key).plain()
        return self.grid().drawing(self.axes.letter, description, traces)


def _values(pieces: Sequence[Piece]) -> list[Point]:
    """Each once, and none if they would not fit."""
    points: list[Point] = []
    for piece in pieces if len(pieces) <= 12 else ():
        ends = [(piece.left, piece.start), (piece.right, piece.end)]
        level = piece.start == piece.end and not piece.curved
        points += [((piece.left + piece.right) / 2, piece.start)] if level else ends
    return list({f"{x:.6g} {value:.4g}": (x, value) for x, value in points if value}.values())


@dataclass(frozen=True)
class _Variant:
    template: Template
    name: tuple[tuple[str, str], ...]
    """Its data."""
    instance: Instance = field(compare=False)


@drawing_cache(1024)
def _strip(variant: _Variant, ends: tuple[str, str], locale: str) -> Strip | None:
    return draw_strip(scene_of(variant.instance, locale), *ends)


@per_template
def _could_show_a_key(template: Template) -> bool:
    """Drawn to scale, a load or a size that follows from one would."""
    assert template.spec.structure
    reached = (template.calculation.reach(item.expr) for item in template.spec.structure.inputs())
    return not frozenset().union(*reached).isdisjoint(template.key_steps.values())
