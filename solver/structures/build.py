"""Builds the engine's frame from a structure and the values of its expressions."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from solver.errors import TorsorError, at
from solver.expressions.functions import Array
from solver.expressions.tree import Expr, Name
from solver.mechanics.model import Bar, Frame
from solver.mechanics.numerics import TIE
from solver.sections.build import cross_section
from solver.sections.cross_section import CrossSection
from solver.sections.heat import expansion
from solver.sections.results import BENDS_SIDEWAYS
from solver.sections.spec import Constants, Section
from solver.sections.stand_ins import StandIns, typical_modulus
from solver.structures.geometry import Flaw, Geometry, Segment
from solver.structures.linkage import link_flaws, links_of
from solver.structures.loading import Loading
from solver.structures.loads import FREEDOMS, ZERO

_UNKNOWN = Section.model_construct(constants=Constants.model_construct())
_TIE = Section.model_construct(round=Name("diameter of a tie"))
_TYPICAL_AREA = 1e-4


class Builder:
    """What the structure leaves out gets a stand-in value, and another if it is in `varied`."""

    def __init__(self, geometry: Geometry, varied: Collection[str] = ()) -> None:
        self.geometry, self.structure, self.value = geometry, geometry.structure, geometry.value
        modulus = typical_modulus(geometry.inputs, self.value)
        self.stand_ins = StandIns(self.value, varied, modulus)
        self._built: dict[object, CrossSection] = {}
        self.sections = {
            name: self._section(name)
            for name, member in self.structure.members.items()
            if not member.rigid
        }

    def loading(self, case: str | None, impact: Array | float = 1.0) -> Loading:
        """`impact` multiplies a falling weight."""
        loading = Loading(self.geometry)
        own = case is not None and self.structure.cases[case].loads is not None
        for index, load in enumerate(self.structure.loads_of(case)):
            location = ("cases", str(case), "loads", index) if own else ("loads", index)
            loading.add(load, location, impact if load.drop else 1.0)
        return loading

    def frame(self, case: str | None, loading: Loading) -> Frame:
        structure, zero = self.structure, self.value(ZERO)
        possible = self._possible.copy()
        for flaw in (*self.flaws, *loading.flaws):
            if flaw.variants.all() and flaw.variants.size:
                raise flaw.error()
            possible &= ~flaw.variants
        held = {
            (node, FREEDOMS.index(freedom)): zero
            for node in structure.nodes
            for freedom in sorted(structure.held(node, case))
            if freedom not in ("ux", "uy") or not structure.on_track(node, case)
        }
        nodes, segments = self.geometry.nodes, self.geometry.segments
        return Frame(
            nodes={name: np.where(possible, place.T, np.nan).T for name, place in nodes.items()},
            bars={name: self._bar(name, segment, loading) for name, segment in segments.items()},
            held=held | loading.imposed,
            loads=loading.actions,
            links=dict(links_of(self.geometry, structure.absent_in(case))),
            plane=structure.plane,
        )

    def unstrained(self, case: str | None, loading: Loading) -> Frame:
        """The frame without its misfits."""
        frame = self.frame(case, loading)
        return replace(
            frame,
            bars={name: replace(bar, short_by=None) for name, bar in frame.bars.items()},
            links={n: replace(link, offset=0 * link.offset) for n, link in frame.links.items()},
        )

    @cached_property
    def flaws(self) -> list[Flaw]:
        """Those that keep a variant from being solved, whatever its loads."""
        return [*link_flaws(self.geometry), *self._member_flaws(), *self._plane_flaws()]

    def _member_flaws(self) -> Iterator[Flaw]:
        geometry = self.geometry
        for name, member in self.structure.members.items():
            if member.centre:
                ends = (geometry.nodes[end] for end in geometry.ends(name))
                near, far = (
                    np.linalg.norm(e - geometry.point(member.centre), axis=1) for e in ends
                )
                what = f"The ends of {name} are not equally far from its centre"
                location = ("members", name, "centre")
                yield Flaw(np.abs(near - far) > 1e-6 * far, what, "Move one.", location)
                half = geometry.distance(*geometry.ends(name)) > (near + far) * (1 - 1e-6)
                mend = "Give a point that it goes 'through' in place of its centre."
                yield Flaw(
                    half, f"{name} is a half circle, which could go either way", mend, location
                )
            elif member.through:
                arm = self.through(name)
                span = geometry.span(*geometry.ends(name))
                flat = np.linalg.norm(np.cross(arm, span), axis=1) <= 1e-6 * np.vecdot(span, span)
                what, mend = f"{name} is not curved", "Give a point off the line of its ends."
                yield Flaw(flat, what, mend, ("members", name, "through"))

    def _plane_flaws(self) -> Iterator[Flaw]:
        if not self.structure.plane:
            return
        places = {("nodes", name): place for name, place in self.structure.nodes.items()}
        for name, member in self.structure.members.items():
            if point := member.centre or member.through:
                places["members", name] = point
        for location, (_, _, z) in places.items():
            off = np.abs(self.value(z)) > TIE * self.geometry.size
            mend = "Give it z = 0, or remove 'plane: true'."
            yield Flaw(off, f"{location[1]} is out of the plane x-y", mend, location)
        for name, section in self.sections.items():
            if (np.abs(section.product) > 0).any():
                raise TorsorError(BENDS_SIDEWAYS % name, ("members", name))

    @cached_property
    def _possible(self) -> Array:
        """What the engine cannot see for itself in lengths and rigidities."""
        structure, value = self.structure, self.value
        exprs = {given.expr for given in self.geometry.inputs}
        checks = [np.isfinite(value(expr)) for expr in exprs]
        checks += [value(c.play) >= 0 for c in structure.couplings.values() if c.play]
        checks += [value(p.radius or p.diameter or ZERO) > 0 for p in structure.pulleys.values()]
        checks += [section.possible for section in self._built.values()]
        return np.asarray(np.all(checks, axis=0))

    def _section(self, name: str) -> CrossSection:
        structure, member, size = self.structure, self.structure.members[name], self.geometry.size
        own = structure.described_by(name) is member
        key = name if own else (member.E, member.G, member.nu, member.alpha)
        if key in self._built:
            return self._built[key]
        section, sizes = structure.section_of(name) or _UNKNOWN, {}
        if structure.is_tie(name):  # it only stretches, so a round bar of its area will do
            if given := structure.area_of(name):
                area = self.value(given)
            else:
                area = self.stand_ins.constant(name, _TIE, "A", self.value(ZERO) + _TYPICAL_AREA)
            section, sizes = _TIE, {_TIE.round: 2 * np.sqrt(area / np.pi)}

        def value(expr: Expr) -> Array:
            return sizes[expr] if expr in sizes else self.value(expr)

        with at(*(("members", name) if own else ("section",))):
            built = cross_section(name, section, (member, structure), value, self.stand_ins, size)
        return self._built.setdefault(key, built)

    def _expansion(self, member: str, heat: Array) -> Array:
        """(n, 3): its free strain, ry' and rz'."""
        with at("members", member):
            if member in self.sections:
                strain, about_z, about_y = expansion(self.sections[member], *heat)
                return np.transpose([strain, about_y, about_z])
            alpha = self.structure.members[member].alpha or self.structure.alpha
            if not alpha or np.nan_to_num(heat[0] - heat[1]).any():
                raise TorsorError("A rigid member takes only a uniform heat, and needs 'alpha'.")
            return np.outer(self.value(alpha) * heat[0], (1, 0, 0))

    def rigidity(self, member: str) -> Array:
        """(4, n): EA, GJ, EIy and EIz."""
        if member not in self.sections:
            return np.full((4, len(self.value(ZERO))), np.inf)
        given = [self.structure.rigidity_of(member, key) for key in ("EA", "GJ", "EI", "EI")]
        own = zip(given, self.sections[member].rigidity, strict=True)
        return np.array([self.value(whole) if whole else worked for whole, worked in own])

    def through(self, name: str) -> Array:
        """A point of an arc, measured from its start."""
        member, geometry = self.structure.members[name], self.geometry
        start, end = (geometry.nodes[node] for node in geometry.ends(name))
        point = geometry.point(member.centre or member.through or ())
        if member.centre:
            middle = (start + end) / 2 - point
            scale = np.linalg.norm(start - point, axis=1) / np.linalg.norm(middle, axis=1)
            point = point + middle * scale[:, None]
        return np.asarray(point - start)

    def _bar(self, name: str, segment: Segment, loading: Loading) -> Bar:
        structure, geometry, whole = self.structure, self.geometry, segment.member
        member, section = structure.members[whole], self.sections.get(whole)
        ends, heat = (segment.start, segment.end), loading.heat.get(whole)
        short_by = self.value(member.short_by) if member.short_by else None
        if short_by is not None and name != whole:
            short_by = (
                short_by * geometry.distance(*ends) / geometry.distance(*geometry.ends(whole))
            )
        return Bar(
            *ends,
            rigidity=self.rigidity(whole).T,
            product=section.product if section and (abs(section.product) > 0).any() else None,
            rigid=member.rigid,
            tie=structure.is_tie(whole),
            inextensible=structure.is_inextensible(whole),
            hinges=tuple(node for node in ends if node in (*member.hinge, *structure.hinges)),
            short_by=short_by,
            expansion=None if heat is None else self._expansion(whole, heat),
            spread=tuple(loading.spread[name]),
            points=tuple(loading.points[name]),
            through=self.through(whole) if member.curved else None,
            present=segment.present,
        )
