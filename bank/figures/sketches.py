"""A structure or a part of it, with further arrows: a free body, a cut, a released structure."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from bank.figures import arrows
from bank.figures.arranging import lay_out
from bank.figures.dimension_lines import Measure, draw_chain
from bank.figures.drafting.canvas import HIDDEN, Canvas, Drawing, Pen
from bank.figures.drafting.geometry import arc, unit
from bank.figures.drafting.lettering import Caption
from bank.figures.drafting.palette import RESULT
from bank.figures.figure import draw_letters, draw_structure, draw_triad
from bank.figures.measures import draw_measures
from bank.figures.places import Mark
from bank.figures.scene import Scene
from bank.figures.spec import Place
from bank.figures.view import Vector
from solver.structures.loads import Load

UNKNOWN = Pen(2.1, RESULT)

Where = Place | Mark | Vector


class Sketch:
    """In the view and proportions of the problem's figure. Directions are global vectors."""

    def __init__(
        self,
        scene: Scene,
        *,
        members: Mapping[str, tuple[float, float]] | Iterable[str] | None = None,
        without: Iterable[str] = (),
        loads: Sequence[Load] | None = None,
        to_scale: bool = False,
    ) -> None:
        """`members` are those kept, perhaps each between two fractions of its length.

        `without` names supports (by node), springs, stops, couplings and gears. `loads` take the
        place of the structure's own.
        """
        assert scene.structure
        layout = lay_out(scene, scene.structure, to_scale=to_scale)
        if members is not None:
            kept = members if isinstance(members, Mapping) else dict.fromkeys(members, (0.0, 1.0))
            layout = replace(layout, members=dict(kept))
        if loads is not None:
            loaded = scene.structure.model_copy(update={"loads": tuple(loads), "cases": {}})
            layout = replace(layout, scene=replace(scene, structure=loaded))
        self.layout, self.canvas = replace(layout, without=frozenset(without)), Canvas()
        draw_structure(self.canvas, self.layout)

    def position(self, where: Where) -> Vector:
        if isinstance(where, np.ndarray):
            return where
        return self.layout.node(where) if isinstance(where, str) else self.layout.position(where)

    def force(self, where: Where, way: Vector, caption: Caption, pen: Pen = UNKNOWN) -> None:
        at, view = self.position(where), self.layout.view
        arrows.force(self.canvas, view(at), view(way), caption, self._girth(at) + 1.5, pen, 44)

    def couple(self, where: Where, axis: Vector, caption: Caption, pen: Pen = UNKNOWN) -> None:
        """By the right-hand rule."""
        at, view = self.position(where), self.layout.view
        arrows.couple(self.canvas, view, view(at), axis, self._girth(at), caption, pen)

    def cut(self, member: str, N: Caption, V: Caption, M: Caption) -> Vector:
        """Positive forces on the face of a member that is kept in part, in a side view.

        One with an empty caption is left out. Returns where the face is.
        """
        layout, canvas = self.layout, self.canvas
        first, last = layout.members[member]
        fraction, sign = (last, 1) if last < 1 else (first, -1)
        face, radius = layout.point(member, fraction), layout.radius(member)
        at, out = layout.view(face), sign * unit(layout.view(layout.tangent(member, fraction)))
        up = 1j * out * sign * (-1 if (out * sign).real < -1e-6 else 1)
        if M or V:
            canvas.line([at - up * (radius + 9), at + up * (radius + 9)], HIDDEN)
        shear = [at + 9 * out + 22 * sign * up, at + 9 * out - 24 * sign * up]
        moment = arc(at + 4 * out, 27 * out, 27 * up, -55, 62)
        normal = [at + out * (38 if M else 16 if V else 1), at + out * (76 if M else 52)]
        for caption, path, toward in ((V, shear, -sign * up), (M, moment, up), (N, normal, out)):
            if caption:
                canvas.arrow(path, UNKNOWN, 11)
                canvas.label(caption, path[-1], toward=2 * toward, colour=RESULT)
        return face

    def dimension(self, start: Where, end: Where, caption: Caption) -> None:
        measure = Measure(self.position(start), self.position(end), caption)
        draw_chain(self.canvas, self.layout.view, [[measure]])

    def finish(self, title: str, description: str, *, dimensions: bool = True) -> Drawing:
        draw_letters(self.canvas, self.layout)
        if dimensions:
            draw_measures(self.canvas, self.layout)
        if not self.layout.view.flat:
            draw_triad(self.canvas, self.layout.view)
        return self.canvas.finish(title, description)

    def _girth(self, at: Vector) -> float:
        return max(map(self.layout.radius, self.layout.through(at)), default=4.0)
