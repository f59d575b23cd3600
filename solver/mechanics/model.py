"""A frame under one load case. All is in SI, and every array starts with the batch axis."""

from dataclasses import dataclass, field, fields, is_dataclass, replace
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
T = TypeVar("T")

NodeFreedom = tuple[str, int]
"""A node, and 0 to 5 for ux, uy, uz, rx, ry, rz."""


class Forces(NamedTuple):
    """Internal forces on the face that looks towards a bar's end, in the bar's axes."""

    N: Array
    Vy: Array
    Vz: Array
    T: Array
    My: Array
    Mz: Array


@dataclass(frozen=True)
class Spread:
    """A load that varies linearly between two fractions of a bar. What lies off it is ignored."""

    start: Array
    end: Array
    intensity: Array
    """(n, 2, 4): global qx, qy, qz and the torque per length, at `start` and at `end`."""


@dataclass(frozen=True)
class PointLoad:
    at: Array
    """A fraction of the bar."""
    action: Array
    """(n, 6): the global force and couple."""


@dataclass(frozen=True)
class Bar:
    start: str
    end: str
    rigidity: Array
    """(n, 4): EA, GJ, EIy and EIz. They are infinite in a rigid arm."""
    product: Array | None = None
    """EIyz, where y and z are not the principal axes."""
    rigid: bool = False
    tie: bool = False
    inextensible: bool = False
    """The limit of a growing EA, so that bars held at both ends still share a load by EA/L."""
    hinges: tuple[str, ...] = ()
    short_by: Array | None = None
    expansion: Array | None = None
    """(n, 3): the strain and the curvatures ry' and rz' that heat gives it when it is free."""
    spread: tuple[Spread, ...] = ()
    points: tuple[PointLoad, ...] = ()
    through: Array | None = None
    """(n, 3): a point, measured from its start, that makes it a circular arc."""
    present: Array | None = None
    """The variants that have this bar, if not all. In the others it must carry no load."""


@dataclass(frozen=True)
class Link:
    """Resists the sum of these movements, each times its weight, less the offset."""

    weights: dict[NodeFreedom, Array | float]
    """The first says whether the sum is a length or an angle."""
    offset: Array
    stiffness: Array | None = None
    """None if it is rigid."""
    one_way: bool = False
    """A rigid link that only keeps that amount from becoming positive."""


@dataclass(frozen=True)
class Frame:
    nodes: dict[str, Array]
    """(n, 3) each."""
    bars: dict[str, Bar]
    held: dict[NodeFreedom, Array]
    """The imposed movement of each held freedom."""
    loads: dict[NodeFreedom, Array] = field(default_factory=dict)
    links: dict[str, Link] = field(default_factory=dict)
    plane: bool = False
    """It moves in x-y only. Whatever acts on the other freedoms is left out."""

    @property
    def count(self) -> int:
        return len(next(iter(self.nodes.values())))

    def span(self, bar: Bar) -> Array:
        """From start to end. Where the bar is absent, any span that can be computed with."""
        span = self.nodes[bar.end] - self.nodes[bar.start]
        if bar.present is None:
            return np.asarray(span)
        return np.where(bar.present[:, None] | span.any(axis=1, keepdims=True), span, (1, 0, 0))


def take(batch: T, variants: Array | slice) -> T:
    """The same record for some of its variants."""
    taken: Any = batch
    if isinstance(batch, np.ndarray):
        taken = batch[variants]
    elif isinstance(batch, dict):
        taken = {key: take(value, variants) for key, value in batch.items()}
    elif isinstance(batch, tuple):
        taken = tuple(take(item, variants) for item in batch)
    elif is_dataclass(batch) and not isinstance(batch, type):
        taken = replace(
            batch, **{f.name: take(getattr(batch, f.name), variants) for f in fields(batch)}
        )
    return taken  # type: ignore[no-any-return]
