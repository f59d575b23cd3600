"""The results of a cross-section: their dimensions, when they exist, and how they are read."""

import numpy as np

from solver.dimensions import AREA, FORCE, INERTIA, LENGTH, MASS, MOMENT, NUMBER, STRESS
from solver.errors import TorsorError, suggest
from solver.expressions.kinds import Kind
from solver.expressions.tree import Result
from solver.mechanics.model import Array, Forces
from solver.mechanics.numerics import TIE, snap
from solver.mechanics.stresses import MEASURES
from solver.sections.cross_section import CrossSection
from solver.sections.geometry import Vector
from solver.sections.spec import Section
from solver.sections.walled import Rolled

Vocabulary = dict[str, Kind]


def alike(names: str, kind: Kind) -> Vocabulary:
    return dict.fromkeys(names.split(), kind)


def look_up(result: Result, quantity: str, vocabulary: dict[str, Kind]) -> Kind:
    text = ".".join(result.path)
    if quantity not in vocabulary:
        raise TorsorError(f"'{text}' is not a result. {suggest(quantity, vocabulary)}")
    if result.arguments:
        raise TorsorError(f"'{text}' takes no argument.")
    return vocabulary[quantity]


OF_A_PART = (
    alike("A", AREA)
    | alike("I Iy Iz Iyz J", INERTIA)
    | alike("Q", LENGTH**3)
    | alike("EA", FORCE)
    | alike("EIy EIz GJ", MOMENT * LENGTH)
)
CONSTANTS = (
    OF_A_PART
    | alike("h b y_c z_c y_p y_s z_s e r_y r_z r_min", LENGTH)
    | alike("A_m", AREA)
    | alike("Sz Sy Sz_top Sz_bottom Zz Zy", LENGTH**3)
    | alike("I1 I2", INERTIA)
    | alike("theta_1 theta_2", NUMBER)
    | alike("mass", MASS / LENGTH)
)
STRESSES = (
    alike(" ".join(MEASURES), STRESS)
    | alike("sigma_t sigma_c tau_V", STRESS)
    | alike("q q_T", FORCE / LENGTH)
    | alike("twist_rate curvature", LENGTH**-1)
    | alike("theta_n", NUMBER)
)
"""What depends on the forces."""

BENDS_SIDEWAYS = (
    "The section of %s has a product of inertia, so it would bend out of the plane. Remove "
    "'plane: true', or add 'braced: true' to the section if it is held sideways."
)

_NORMAL = ("sigma", "sigma_t", "sigma_c")
_SHAPES_WITH = {
    "e": ("channel", "profile", "slit_tube"),
    "A_m": ("box", "thin_tube"),
    "q_T": ("box", "thin_tube"),
    "mass": ("profile",),
}
_CONSTANTS_FOR = (
    dict.fromkeys(_NORMAL, ("h", "Sz", "b", "Sy"))
    | dict.fromkeys(("h", "y_c", "Sz", "Sz_top", "Sz_bottom"), ("h", "Sz"))
    | dict.fromkeys(("b", "z_c", "Sy"), ("b", "Sy"))
    | {"Zz": ("Zz",)}
    | dict.fromkeys(
        ("Q", "q", "tau_V", "Zy", "y_p", "y_s", "z_s", *MEASURES.keys() - {"sigma"}), ()
    )
)
"""A section of constants must give one of these."""
_ONE_MATERIAL = ("Sz", "Sy", "Sz_top", "Sz_bottom", "Zz", "Zy", "y_p", "r_y", "r_z", "r_min")


def check_result(section: Section, name: str, quantity: str, part: str | None = None) -> None:
    """Raises if this section does not have one of `CONSTANTS` or `STRESSES`."""
    if part and quantity in CONSTANTS.keys() - OF_A_PART.keys() | {"theta_n", "q_T"}:
        raise TorsorError(f"{quantity} is of the whole section. Read {name}.{quantity}.")
    if quantity in _SHAPES_WITH and section.shape not in _SHAPES_WITH[quantity]:
        raise TorsorError(f"Only a {' or '.join(_SHAPES_WITH[quantity])} has {quantity}.")
    given = section.constants
    if given and quantity in _CONSTANTS_FOR and not given.given(*_CONSTANTS_FOR[quantity]):
        mend = " or ".join(_CONSTANTS_FOR[quantity][:2]) or "a shape"
        raise TorsorError(
            f"{name} has constants but no shape, so it has no {quantity}. Give it {mend}, or "
            "work the result out from its forces."
        )
    if given and given.Iyz and quantity in _NORMAL:
        raise TorsorError(
            f"The constants of {name} do not say where its corners are. Read the stress at a "
            "point, or give it a shape."
        )
    round_ = section.shape in ("round", "tube", "thin_tube", "slit_tube", "layers")
    if quantity == "I" and not (round_ or (given and given.I)):
        raise TorsorError(f"{name} has no single I. Read {name}.Iy or {name}.Iz.")
    if section.layers and quantity in ("tau_V", "q", "Q"):
        raise TorsorError("A section of layers has no shear-force stress.")


def _only_modulus(section: CrossSection, quantity: str) -> Array:
    first, *others = (piece.E for piece in section.pieces.values())
    if any((np.abs(other - first) > TIE * first).any() for other in others):
        raise TorsorError(f"The section is of several materials, so it has no single {quantity}.")
    return first


def _moment(section: CrossSection, part: str | None) -> list[Vector]:
    """The integrals of E y and E z over each of a part's pieces, or above the centroid."""
    if not part:
        return [section.level_cut(0 * section.rigidity[0]).moment]
    pieces = (section.pieces[name] for name in section.parts[part])
    return [(p.E * p.A * p.y, p.E * p.A * p.z) for p in pieces]


def first_moment(section: CrossSection, moment: Vector) -> Array:
    return np.asarray(np.abs(section.placing.outwards(*moment)[0]) / _only_modulus(section, "Q"))


def constant(section: CrossSection, quantity: str, part: str | None = None) -> Array:
    if quantity in _ONE_MATERIAL:
        _only_modulus(section, quantity)
    match quantity:
        case "A" | "J":
            return section.total(quantity, None, part)
        case "EA" | "GJ":
            return section.total(quantity[1], quantity[0], part)
        case "I" | "Iy" | "Iz" | "Iyz" | "EIy" | "EIz":
            moments = section.second_moments(part, weighted=quantity[0] == "E")
            return moments[{"y": 0, "yz": 2}.get(quantity.lstrip("EI"), 1)]
        case "Q":
            return np.asarray(np.max([first_moment(section, m) for m in _moment(section, part)], 0))
        case "y_c" | "z_c":
            return section.reach(*_towards(quantity[0], -1))
        case "h" | "b":
            axis = "y" if quantity == "h" else "z"
            return section.reach(*_towards(axis, 1)) + section.reach(*_towards(axis, -1))
        case "Sz" | "Sy" | "Sz_top" | "Sz_bottom":
            return _elastic_modulus(section, quantity)
        case "Zz" | "Zy":
            return section.own_plastic(section.direction(*_towards(_OTHER[quantity[1]], 1)))[0]
        case "y_p":
            return section.own_plastic(section.direction(1, 0))[1] + section.reach(-1, 0)
        case "y_s" | "z_s":
            return section.placing.outwards(*section.own_shear_centre)[quantity == "z_s"]
        case "r_y" | "r_z" | "r_min":
            inertia = constant(section, {"r_y": "Iy", "r_z": "Iz", "r_min": "I2"}[quantity])
            return np.sqrt(inertia / constant(section, "A"))
        case "I1" | "I2" | "theta_1" | "theta_2":
            return _principal(section, quantity)
    return section.special(quantity)


_OTHER = {"y": "z", "z": "y"}


def _towards(axis: str, sign: int) -> tuple[int, int]:
    return (sign, 0) if axis == "y" else (0, sign)


def _elastic_modulus(section: CrossSection, quantity: str) -> Array:
    across, signs = _OTHER[quantity[1]], {"Sz_top": [1], "Sz_bottom": [-1]}.get(quantity, [1, -1])
    fibre = np.max([section.reach(*_towards(across, sign)) for sign in signs], axis=0)
    modulus = constant(section, f"I{quantity[1]}") / fibre
    if isinstance(section, Rolled):  # the table's, unless it is another fibre's or axis's
        listed = section.own_modulus(section.direction(*_towards(across, 1)))
        return np.where(np.abs(modulus / listed - 1) < 0.012, listed, modulus)
    return np.asarray(modulus)


def _principal(section: CrossSection, quantity: str) -> Array:
    """About an axis at the angle a from z, I is its mean + half cos 2a - Iyz sin 2a."""
    Iy, Iz, Iyz = section.second_moments(None, weighted=False)
    mean, sign = (Iz + Iy) / 2, 1 if quantity[-1] == "1" else -1
    half = snap((Iz - Iy) / 2, 1e-12 * mean)
    if quantity[0] == "I":
        return np.asarray(mean + sign * np.hypot(half, Iyz))
    return folded(np.arctan2(-Iyz, half) / 2 + (sign < 0) * np.pi / 2)


def folded(direction: Array) -> Array:
    """The same direction, above -90° and up to 90°."""
    return np.asarray(direction - np.pi * np.ceil(direction / np.pi - 0.5 - 1e-12))


def stress(section: CrossSection, quantity: str, forces: Forces, part: str | None = None) -> Array:
    """One of `STRESSES`, for the whole of a member's forces."""
    if quantity in _NORMAL:
        forces = forces._replace(T=0 * forces.T)
    match quantity:
        case "sigma_t" | "sigma_c":  # with no shear stress, these principal stresses are they
            return stress(section, "sigma_1" if quantity == "sigma_t" else "sigma_3", forces, part)
        case "tau_V":
            return section.shear(forces, part)
        case "q":
            return np.asarray(np.max([section.flow(forces, m) for m in _moment(section, part)], 0))
        case "q_T":
            return np.asarray(np.abs(forces.T) / (2 * section.special("A_m")))
        case "twist_rate":
            return np.asarray(forces.T / section.rigidity[1])
        case "curvature" | "theta_n":
            along_y, along_z = section.placing.outwards(*section.strain(section.inwards(forces))[1])
            size = np.hypot(along_y, along_z)
            if quantity == "curvature":
                return np.asarray(size)
            return np.where(
                size > 0, folded(np.arctan2(-snap(along_z, 1e-12 * size), along_y)), np.nan
            )
    return MEASURES[quantity](*section.worst(forces, quantity, part)[2:])
