"""Templates with only a section or a state of stress, which ask for results drawn at random."""

import re

from solver.sections.results import CONSTANTS, STRESSES
from solver.unit_systems import System
from tests.support.stepless import from_data

_DATA = {
    "h": (120, 240, "mm"), "b": (60, 110, "mm"), "t": (6, 10, "mm"), "u": (8, 14, "mm"),
    "N": (-90, 50, "kN"), "V": (5, 40, "kN"), "M": (2, 9, "kN*m"), "My": (-3, 2.1, "kN*m"),
    "T": (0.1, 0.9, "kN*m"), "E": (70, 210, "GPa"), "nu": (0.2, 0.35, ""), "a": (10, 74, "deg"),
    "s": (-80, 80, "MPa"), "w": (-40, 120, "MPa"), "v": (-55, 45, "MPa"), "p": (1, 3, "MPa"),
    "ea": (-300, 500, "um/m"), "eb": (-110, 690, "um/m"), "ec": (-420, 380, "um/m"),
}  # fmt: skip
_SIZES = {"h": "h", "b": "b", "tw": "t", "tf": "u"}
_PLATES = {
    "upper": {"b": "b", "h": "u", "y": "h + u/2"},
    "stem": {"b": "t", "h": "h", "y": "h/2"},
    "lower": {"b": "2*b", "h": "t", "y": "-t/2"},
}
_BONDED = {
    "wood": {"b": "b", "h": "h", "y": "t + h/2", "E": "E/20"},
    "steel": {"b": "b", "h": "t", "y": "t/2", "E": "E"},
}
_FLITCHED = {
    "wood": {"b": "b", "h": "h", "y": 0, "z": "(b + t)/2", "E": "E/20"},
    "steel": {"b": "t", "h": "h/2", "y": 0, "E": "E"},
    "twin": {"b": "b", "h": "h", "y": 0, "z": "-(b + t)/2", "E": "E/20"},
}
_LAYERS = {"core": {"round": "b", "E": "E/3"}, "sleeve": {"tube": ["h", "b"]}}

_NORMAL = "A Iz Iy sigma sigma_t sigma_c curvature theta_n"
_GEOMETRY = f"{_NORMAL} y_c z_c Iyz I1 I2 r_z r_min Sz Sy Sz_top Zz Zy y_p Q"
_TORSION = "J tau twist_rate von_mises tresca sigma_1 sigma_3 tau_max"
_POINT = "K.sigma K.tau K.von_mises"
_OPEN = f"{_GEOMETRY} {_TORSION} theta_1 theta_2 y_s z_s web.sigma_c flange.tau"
_SHEAR = f"tau_V q flange.q flange.Q flange.tau_V web.tau_V {_POINT} K.Q K.tau_V"
_SKEW = "tau_V web.tau_V flange.tau_V flange.q"
_IN_WEB, _ON_TOP = {"from_top": "h/4"}, {"from_top": 0, "from_right": "b/4"}
_SIDE = {"z": "h/2"}

SECTIONS = {
    "round": ({"round": "h"}, _SIDE, f"{_GEOMETRY} {_TORSION} {_POINT} tau_V"),
    "inside a bar": ({"round": "h"}, {"y": "t", "z": "u"}, f"{_POINT} K.Q K.tau_V"),
    "tube": ({"tube": ["h", "b"]}, _SIDE, f"{_GEOMETRY} {_TORSION} {_POINT} tau_V"),
    "thin tube": ({"thin_tube": ["h", "t"]}, _SIDE, f"{_GEOMETRY} {_TORSION} {_POINT} q_T tau_V"),
    "slit tube": ({"slit_tube": ["h", "t"]}, _SIDE, f"{_GEOMETRY} {_TORSION} e z_s tau_V"),
    "rectangle": ({"rectangle": ["b", "h"]}, {"z": "b/2"}, f"{_GEOMETRY} J tau tau_V {_POINT}"),
    "i": ({"i": _SIZES}, _ON_TOP, f"{_OPEN} {_SHEAR}"),
    "tee": ({"tee": _SIZES, "flip": "y"}, _IN_WEB, f"{_OPEN} {_SHEAR} flange.N"),
    "channel": ({"channel": _SIZES | {"midline": True}}, _ON_TOP, f"{_OPEN} {_SHEAR} e"),
    "gutter": ({"channel": _SIZES, "turn": "90[deg]"}, {"from_bottom": 0}, f"{_OPEN} tau_V q"),
    "box": ({"box": _SIZES}, _ON_TOP, f"{_OPEN} {_SHEAR} A_m q_T"),
    "zed": ({"zed": _SIZES}, {"from_top": 0, "from_left": 0}, f"{_OPEN} K.sigma {_SKEW}"),
    "angle": ({"angle": _SIZES}, {"from_top": 0, "from_left": 0}, f"{_OPEN} K.sigma {_SKEW}"),
    "braced": ({"angle": _SIZES, "braced": True}, {"from_top": 0, "from_left": 0}, _NORMAL),
    "purlin": ({"i": _SIZES, "turn": "a"}, {"y": "t/4"}, f"{_NORMAL} Iyz I1 theta_1 K.sigma"),
    "plates": (
        {"plates": _PLATES},
        _IN_WEB,
        f"{_GEOMETRY} J tau y_s z_s tau_V upper.q stem.tau_V K.tau_V",
    ),
    "bonded": ({"plates": _BONDED}, _IN_WEB, f"{_NORMAL} y_c EIz tau_V steel.q wood.N K.sigma"),
    "flitched": ({"plates": _FLITCHED}, _IN_WEB | {"z": "t"}, f"{_NORMAL} steel.Mz wood.tau_V"),
    "layers": ({"layers": _LAYERS}, _SIDE | {"layer": "sleeve"}, f"sigma {_TORSION} {_POINT}"),
    "ipe": ({"profile": "IPE 240"}, _IN_WEB, f"{_GEOMETRY} {_TORSION} {_SHEAR}"),
    "upn": ({"profile": "UPN 200", "flip": "z"}, _ON_TOP, f"{_GEOMETRY} e z_s tau_V K.sigma"),
}
"""A shape, a point of it, and results that are worked by hand."""

_OF_A_STATE = """sigma_1 sigma_2 sigma_avg tau_max sigma_I sigma_II sigma_III tau_abs tresca
von_mises rankine theta_1 theta_2 theta_p theta_s sigma_n sigma_t tau_nt sigma_x tau_xy sigma_z
eps_x eps_y gamma_xy eps_z eps_1 eps_2 eps_avg gamma_max gamma_abs eps_n eps_t gamma_nt eps_v u"""
_STRAINS = {"eps_x": "ea", "eps_y": "eb", "gamma_xy": "ec"}
STATES = {
    "element": {"sigma_x": "s", "sigma_y": "w", "tau_xy": "v"},
    "biaxial": {"sigma_x": "s", "sigma_y": "-w - p/7", "sigma_z": "v"},
    "shear": {"tau_xy": "v"},
    "strains": _STRAINS,
    "plane strain": _STRAINS | {"eps_z": 0},
    "rosette": {"rosette": {"angles": [0, "45[deg]", "90[deg]"], "strains": ["ea", "eb", "ec"]}},
    "any rosette": {
        "rosette": {"angles": ["a", "-a/3", "100[deg]"], "strains": ["ea", "eb", "ec"]}
    },
    "cylinder": {"cylinder": {"p": "p", "d": "h", "t": "t/4", "N": "N", "T": "T", "M": "M"}},
    "pipe": {"cylinder": {"p": "p", "r": "h", "t": "t", "open": True}},
}


def _unit(result):
    quantity = result.split("(")[0].split(".")[-1]
    if quantity.startswith("theta"):
        return "deg"
    if quantity.startswith(("eps", "gamma")):
        return "um/m"
    if quantity[:2] in ("ux", "uy", "uz", "Fy"):
        return "mm" if quantity[0] == "u" else "N"
    kind = (CONSTANTS | STRESSES).get(quantity)
    return (
        str(System("N", "mm").unit(kind)) if kind else {"N": "N", "Mz": "N*m"}.get(quantity, "MPa")
    )


def study(results, **blocks):
    used = set(re.findall(r"\w+", re.sub(r"'\w+':", "", str(blocks))))
    parameters = {
        name: {"from": low, "to": high, "step": (high - low) / 8} | ({"unit": unit} if unit else {})
        for name, (low, high, unit) in _DATA.items()
        if name in used
    }
    parts = {
        f"p{index}": {"unit": (unit := _unit(result)), "atol": f"1e-3 {unit}", "model": result}
        for index, result in enumerate(results)
    }
    head = {"format": 1, "id": "case", "title": "Case", "statement": "A case."}
    return from_data(head | {"parameters": parameters} | blocks | {"parts": parts})


def random_section(kind, draw, count=7):
    shape, point, results = SECTIONS[kind]
    forces = {"M": draw.choice(["M", "-M"]), "V": "V", "T": "T"}
    forces |= {name: name for name in ("N", "My") if draw.random() < 0.5}
    if kind in ("bonded", "flitched"):
        del forces["T"]
    section = shape | forces | {"E": "E", "nu": "nu", "points": {"K": point}}
    asked = draw.sample(results.split(), min(count, len(results.split())))
    return study([f"section.{name}" for name in asked], section=section)


def random_state(kind, draw, count=12):
    state = STATES[kind] | {"E": "E", "nu": "nu", "angle": "a"}
    return study([f"state.{name}" for name in draw.sample(_OF_A_STATE.split(), count)], state=state)
