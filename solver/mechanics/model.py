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
class Bar:
    start: str
    end: str
    rigidity: Array
    """(n, 4): EA, GJ, EIy and EIz. They are infinite in a rigid arm."""
    rigid: bool = False
    tie: bool = False
    inextensible: bool = False
    """The limit of a growing EA, so that bars held at both ends still share a load by EA/L."""
    hinges: tuple[str, ...] = ()
    short_by: Array | None = None
    load: Array | None = None
    """(n, 2, 4): global qx, qy, qz and the torque per length, at the start and at the end."""


@dataclass(frozen=True)
class Link:
    """Resists `sign * (movement of node - that of other) - offset` along one freedom."""

    node: str
    other: str | None
    freedom: int
    sign: int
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

    @property
    def count(self) -> int:
        return len(next(iter(self.nodes.values())))


def take(batch: T, variants: Array | slice) -> T:
    """The same record for some of its variants."""
    taken: Any = batch
    if isinstance(batch, np.ndarray):
        taken = batch[variants]
    elif isinstance(batch, dict):
        taken = {key: take(value, variants) for key, value in batch.items()}
    elif is_dataclass(batch) and not isinstance(batch, type):
        taken = replace(
            batch, **{f.name: take(getattr(batch, f.name), variants) for f in fields(batch)}
        )
    return taken  # type: ignore[no-any-return]
