"""Puts the loads of one case on the nodes and bars that bear them."""

from collections import defaultdict

import numpy as np

from solver.errors import Location
from solver.expressions.functions import Array
from solver.mechanics.bars import local_axes
from solver.mechanics.model import NodeFreedom, PointLoad, Spread
from solver.mechanics.numerics import TIE, snap
from solver.mechanics.piecewise import between
from solver.structures.geometry import Flaw, Geometry, Stretch, covers
from solver.structures.loads import ACTIONS, FREEDOMS, INTENSITIES, ZERO, Load


def direction(angle: Array) -> Array:
    """(3, n): anticlockwise from x. A right angle leaves no round-off."""
    return snap(np.array([np.cos(angle), np.sin(angle), 0 * angle]), 1e-14)


class Loading:
    def __init__(self, geometry: Geometry) -> None:
        self.geometry, self.structure, self.value = geometry, geometry.structure, geometry.value
        self.actions: dict[NodeFreedom, Array] = {}
        self.imposed: dict[NodeFreedom, Array] = {}
        self.spread: dict[str, list[Spread]] = defaultdict(list)
        self.points: dict[str, list[PointLoad]] = defaultdict(list)
        self.heat: dict[str, Array] = {}
        """By member, (2, n): the rise at its top and at its bottom."""
        self.flaws: list[Flaw] = []

    def add(self, load: Load, location: Location, factor: Array | float = 1.0) -> None:
        """`factor` multiplies a force or couple."""
        if load.drop:
            what, mend = "The weight falls a negative height", "Give the size of its fall."
            self.flaws.append(Flaw(self.value(load.drop) < 0, what, mend, (*location, "drop")))
        if load.at:
            for freedom, movement in load.components(FREEDOMS).items():
                self.imposed[load.at, FREEDOMS.index(freedom)] = self.value(movement)
            for index, action in enumerate(self.action(load) * factor):
                self.actions[load.at, index] = self.actions.get((load.at, index), 0) + action
        elif load.kind == "heat":
            self._add_heat(load, self._stretches(load, location))
        elif load.kind == "point":
            self._add_point(load, location, self.action(load) * factor)
        else:
            self._add_spread(load, location)

    def action(self, load: Load) -> Array:
        """(6, n): the global force and couple."""
        value = self.value
        action = np.array([value(getattr(load, name) or ZERO) for name in ACTIONS])
        if load.F and load.angle:
            action[:3] += value(load.F) * direction(value(load.angle))
        if load.Ft or load.Fn:
            x, y, _ = self._axes(load)
            action[:3] += x * value(load.Ft or ZERO) + y * value(load.Fn or ZERO)
        if load.rim:
            pulley, arm = self.structure.pulleys[str(load.at)], np.zeros_like(action[:3])
            radius = value(pulley.radius or ZERO) + value(pulley.diameter or ZERO) / 2
            arm["xyz".index(load.rim[1])] = radius if load.rim[0] == "+" else -radius
            action[3:] += np.cross(arm, action[:3], axis=0)
        return action

    def _axes(self, load: Load) -> Array:
        return local_axes(self.geometry.span(*self.structure.line_of(load))).transpose(1, 2, 0)

    def _stretches(self, load: Load, location: Location) -> list[Stretch]:
        first, last = self.structure.line_of(load)
        found = self.geometry.stretches(first, last, load.on)
        if load.on:
            return found
        if load.kind != "heat":
            found = self.geometry.bearers(found)
        what = f"No single straight run of beams leads from {first} to {last}"
        mend = "Put the load 'on' each member that bears it."
        self.flaws.append(Flaw(~covers(found, len(self.value(ZERO))), what, mend, location))
        return found

    def _fraction(self, load: Load, field: str, location: Location) -> Array:
        first, last = self.structure.line_of(load)
        fraction = self.value(getattr(load, field)) / self.geometry.distance(first, last)
        what = f"This load lies beyond {load.on or first + last}"
        mend = (
            f"Its '{field}' is measured from {first}, and goes no further than {last}. For a load "
            "over several members, give 'from' and 'to' in place of 'on'."
        )
        self.flaws.append(Flaw(np.abs(fraction - 0.5) > 0.5 + TIE, what, mend, (*location, field)))
        return np.asarray(fraction.clip(0, 1))

    def _add_point(self, load: Load, location: Location, action: Array) -> None:
        place = self._fraction(load, "x", location)
        for segment, a, b in self._stretches(load, location):
            if (bears := between(place, a, b)).any():
                at = np.where(bears, (place - a) / (b - a), 0.0)
                self.points[segment].append(PointLoad(at, (action * bears).T))
                self._check_tie(segment, action * bears, location)

    def _add_spread(self, load: Load, location: Location) -> None:
        zero = self.value(ZERO)
        start = self._fraction(load, "start", location) if load.start else zero
        end = self._fraction(load, "end", location) if load.end else zero + 1
        mend = "Both 'start' and 'end' are distances from the member's start."
        self.flaws.append(
            Flaw(start > end + TIE, "This load ends before it starts", mend, location)
        )
        sizes = np.array(
            [
                [self.value((getattr(load, q) or (ZERO,))[i]) for q in (*INTENSITIES, "qt", "qn")]
                for i in (0, -1)
            ]
        )
        if load.projected or load.qt or load.qn:
            x, y, _ = self._axes(load)
            sizes[:, :3] *= np.hypot(x[[1, 2, 0]], x[[2, 0, 1]]) if load.projected else 1
            sizes[:, :3] += sizes[:, 4:5] * x + sizes[:, 5:6] * y
        for segment, a, b in self._stretches(load, location):
            intensity, width = sizes[:, :4] * (a != b), np.where(a == b, 1, b - a)
            intensity[:, 3] *= np.sign(width)  # a torque is about the bar's own x
            spread = Spread((start - a) / width, (end - a) / width, intensity.transpose(2, 0, 1))
            self.spread[segment].append(spread)
            for each in intensity:
                self._check_tie(segment, each, location)

    def _check_tie(self, name: str, action: Array, location: Location) -> None:
        member, start, end, _ = self.geometry.segments[name]
        if self.structure.is_tie(member):
            span, force = self.geometry.span(start, end).T, action[:3]
            across = np.abs(np.cross(span, force, axis=0)).max(axis=0)
            bent = across > TIE * np.abs((span * force).sum(axis=0))
            what = f"{member} is a tie, and takes only forces along it"
            mend = "For a bar that bends, give it a section and hinges."
            self.flaws.append(Flaw(bent | (np.abs(action[3:]) > 0).any(0), what, mend, location))

    def _add_heat(self, load: Load, stretches: list[Stretch]) -> None:
        rises = [
            self.value(load.heat or face or ZERO) for face in (load.heat_top, load.heat_bottom)
        ]
        shares: dict[str, Array] = {}
        for segment, a, b in stretches:
            member = self.geometry.segments[segment].member
            share = np.abs(b - a) * self.geometry.distance(*self.structure.line_of(load))
            whole = self.geometry.distance(*self.geometry.ends(member))
            shares[member] = shares.get(member, 0) + share / whole
        for member, share in shares.items():
            what, mend = f"Only a part of {member} is heated", "Make that part a member of its own."
            partly = np.abs(share - share.round()) > 1e-6
            self.flaws.append(Flaw(partly, what, mend, ("members", member)))
            self.heat[member] = self.heat.get(member, 0) + np.array(rises) * share.round()
