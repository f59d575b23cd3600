"""Rolled steel profiles. Each table in `tables/` credits its source."""

import csv
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from solver.dimensions import AREA, INERTIA, LENGTH, MASS
from solver.errors import TorsorError, suggest
from solver.expressions.functions import Array
from solver.units import Quantity, parse_unit

COLUMNS = (
    dict.fromkeys(("h", "b", "tw", "tf", "r", "z_c", "z_w", "e", "r_y", "r_z"), LENGTH)
    | {"mass": MASS / LENGTH, "A": AREA}
    | dict.fromkeys(("Iz", "Iy", "J"), INERTIA)
    | dict.fromkeys(("Sz", "Sy", "Zz", "Zy"), LENGTH**3)
)
"""z is the strong axis. `z_c` and `z_w` place the centroid and the web's middle from the left."""

_SERIES = re.compile(r"IPE|HEA|HEB|UPN|W\d*")
_LOOKS = re.compile(r"(IPE|HE|UPN|UNP)[ AB_-]*\d.*|W ?\d+ ?[x×].*", re.IGNORECASE)


@dataclass(frozen=True)
class Profile:
    name: str
    values: Mapping[str, Quantity]


def _key(name: str) -> str:
    """Alike for `HEB 200`, `heb200` and `HE 200 B`, and for `W12x26` and `W 12 × 26`."""
    bare = re.sub(r"[\s_-]", "", name.upper()).replace("×", "X").replace("UNP", "UPN")
    return re.sub(r"^HE(\d+)([AB])$", r"HE\2\1", bare)


@cache
def _catalogue() -> dict[str, Profile]:
    profiles = {}
    for path in sorted(Path(__file__).with_name("tables").glob("*.csv")):
        lines = path.read_text().splitlines()
        units, *rows = csv.DictReader(line for line in lines if not line.startswith("#"))
        for row in rows:
            name = row.pop("name")
            values = {key: Quantity(float(row[key]), parse_unit(units[key])) for key in row}
            profiles[_key(name)] = Profile(name, values | _derived(values))
    return profiles


def _derived(values: Mapping[str, Quantity]) -> dict[str, Quantity]:
    unit = values["h"].unit
    lengths = {f"r_{axis}": (values[f"I{axis}"].si / values["A"].si) ** 0.5 for axis in "yz"}
    radii = {key: Quantity(float(f"{r / unit.factor:.4g}"), unit) for key, r in lengths.items()}
    return radii | {"z_w": Quantity(values["tw" if values["e"].si else "b"].magnitude / 2, unit)}


def names_a_profile(text: str) -> bool:
    """Whether it is meant as one, rightly spelt or not."""
    return bool(_LOOKS.fullmatch(text))


def is_series(text: str) -> bool:
    return bool(_SERIES.fullmatch(_key(text)))


def profile(name: str) -> Profile:
    if found := _catalogue().get(_key(name)):
        return found
    kin = _series(re.split(r"X|(?<=[A-Z]{3})", _key(name))[0])
    mend = suggest(name, kin) if kin else "The series are IPE, HEA, HEB, UPN and W, like W12x26."
    raise TorsorError(f"There is no profile '{name:.40}'. {mend}")


def _series(prefix: str) -> list[str]:
    if not _SERIES.fullmatch(prefix):
        return []
    start = f"{prefix}X" if prefix[-1].isdigit() else prefix
    return [each.name for key, each in _catalogue().items() if key.startswith(start)]


def listed(text: str) -> list[str]:
    """One profile, a series such as `IPE` or `W12`, or a stretch of one: `IPE 200 to IPE 400`."""
    first, _, last = text.partition(" to ")
    if not last:
        return _series(_key(text)) or [profile(text).name]
    first, last = profile(first).name, profile(last).name
    series = _series(re.split(r"[ \d]", first)[0])
    if last not in series[series.index(first) :]:
        raise TorsorError(f"{last} does not come after {first} in one series.")
    return series[series.index(first) : series.index(last) + 1]


def tabulated(names: Array, column: str) -> Array:
    """In SI. It is nan for the empty name, which stands where no profile serves."""
    distinct, positions = np.unique(names, return_inverse=True)
    values = [profile(name).values[column].si if name else np.nan for name in distinct.tolist()]
    return np.array(values)[positions]
