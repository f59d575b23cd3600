"""The vocabulary of results: what `B.rx` or `case1.AB.M(L/2)` refers to, and its dimension."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from solver.dimensions import FORCE, LENGTH, MOMENT, NUMBER
from solver.errors import TorsorError, suggest
from solver.expressions.kinds import Kind, Options, expect
from solver.expressions.tree import Expr, Option, Result
from solver.sections.points import POINT
from solver.sections.results import CONSTANTS, STRESSES, Vocabulary, alike
from solver.structures.readable import check_readable
from solver.structures.shorthand import ends_named
from solver.structures.spec import NAMED, RESERVED, Structure

Line = str | tuple[str, str]
"""A member, or the straight run of members between two nodes."""

STATE = Options(frozenset({"open", "closed"}))
FORCES = alike("N Vy Vz V", FORCE) | alike("T My Mz M", MOMENT)
MOVEMENTS = alike("ux uy uz", LENGTH) | alike("rx ry rz", NUMBER)
ALONG = FORCES | STRESSES | MOVEMENTS
"""What varies along a member."""
ENERGIES = ("axial", "torsion", "bending")
WHOLES: dict[str, Vocabulary] = {
    "energy": alike(" ".join(("total", *ENERGIES)), MOMENT),
    "impact": {"factor": NUMBER, "static": LENGTH, "deflection": LENGTH},
    "buckling": {"factor": NUMBER},
}
"""Results of the whole structure. An author's own use of such a name comes first."""

_CURVES = FORCES | MOVEMENTS
_SIDES = ("_left", "_right")
_QUALIFIED = re.compile(rf"(x_)?({'|'.join(_CURVES)})(?:_(max|min|left|right))?")
_RUN = (
    {q + end: kind for q, kind in _CURVES.items() for end in ("", "_max", "_min")}
    | {q + side: kind for q, kind in _CURVES.items() for side in _SIDES}
    | {f"x_{q}{end}": LENGTH for q in _CURVES for end in ("", "_max", "_min")}
    | {"L": LENGTH, "elongation": LENGTH, "twist": NUMBER, "U": MOMENT}
)
_TORSION: Vocabulary = {"T": MOMENT, "twist": NUMBER}
_VOCABULARIES: dict[str, Vocabulary] = WHOLES | {
    "nodes": MOVEMENTS | {"u": LENGTH} | alike("Fx Fy Fz F", FORCE) | alike("Mx My Mz", MOMENT),
    "members": _RUN | STRESSES | CONSTANTS | {"EI": MOMENT * LENGTH},
    "layers": FORCES | STRESSES | CONSTANTS,
    "runs": _RUN | STRESSES,
    "stops": {"F": FORCE, "state": STATE},
    "couplings": _TORSION | {"state": STATE},
    "gears": {"F": FORCE},
    "points": POINT,
    **{name: {q: kind for q, kind in ALONG.items() if q != "theta_n"} for name in RESERVED},
}


@dataclass(frozen=True)
class Reference:
    case: str | None
    block: str
    """One of `NAMED`, `RESERVED` or `WHOLES`, or "runs"."""
    name: str
    quantity: str
    kind: Kind
    layer: str | None = None
    station: Expr | None = None
    among: tuple[str, ...] = ()
    """The members that `max` and `governing` look at."""
    run: tuple[str, str] | None = None
    sign: int = 0
    """Asks for the greatest (1) or least (-1) value in place of the largest in size."""
    where: bool = False
    """Asks for the place of that value."""
    left: bool = False
    """At a jump, asks for the side towards the start."""

    @property
    def line(self) -> Line:
        return self.run or self.name


def result_kind(
    structure: Structure, result: Result, kind_of_argument: Callable[[Expr], Kind]
) -> Kind:
    reference = resolve(structure, result)
    if reference.station:
        what = f"The distance along {reference.name} in {'.'.join(result.path)}()"
        expect(kind_of_argument(reference.station), LENGTH, what)
    return reference.kind


def resolve(structure: Structure, result: Result) -> Reference:
    text, found = ".".join(result.path), _named(structure, result)
    quantity, linear = found.quantity, found.block in ("members", "runs")
    if linear and quantity in (*CONSTANTS, "L"):
        found = replace(found, case=found.case or structure.load_cases[0])
    elif found.case not in structure.load_cases:
        raise TorsorError(
            f"Say which load case '{text}' is for, like {structure.load_cases[0]}.{text}."
        )
    elif found.name in structure.absent_in(found.case) and found.block != "nodes":
        raise TorsorError(
            f"The case {found.case} is without {found.name}, so '{text}' has no value."
        )

    if found.block in RESERVED:
        among = _among(structure, result)
        kind = Options(frozenset(among)) if found.block == "governing" else found.kind
        found = replace(found, kind=kind, among=among)
    elif (sided := quantity.endswith(_SIDES)) > len(result.arguments):
        raise TorsorError(f"Give '{text}' the distance from the member's start, like {text}(a).")
    elif len(result.arguments) > (along := linear and (quantity in ALONG or sided)):
        takes = "one argument, the distance from the member's start" if along else "no argument"
        raise TorsorError(f"'{text}' takes {takes}.")
    elif result.arguments:
        found = replace(found, station=result.arguments[0])
    if linear and (form := _QUALIFIED.fullmatch(quantity)):
        sign = {"max": 1, "min": -1}.get(form[3], 0)
        quantity = "Mz" if sign and form[2] == "M" else form[2]  # sagging, in space too
        found = replace(found, quantity=quantity, sign=sign, where=bool(form[1]))
        found = replace(found, left=form[3] == "left")
    check_readable(structure, found, text)
    return found


def _named(structure: Structure, result: Result) -> Reference:
    path = list(result.path)
    whole = len(path) == 2 and path[1] in WHOLES.get(path[0], ())
    case = path.pop(0) if path[0] in structure.cases and not whole else None
    blocks = {name: name for name in (*RESERVED, *WHOLES)}
    blocks |= {name: block for block in NAMED[:-1] for name in getattr(structure, block)}
    name = path[0]
    run = None if name in blocks else ends_named(name, list(structure.nodes))
    if name not in blocks and not run:
        known = [*blocks, *(() if case else structure.cases)]
        raise TorsorError(f"The structure has nothing named '{name}'. {suggest(name, known)}")
    block = blocks.get(name, "runs")
    layer = _layer(structure, name, path.pop(1)) if block == "members" and len(path) == 3 else None
    if block == "springs":
        linear: Vocabulary = {"F": FORCE, "elongation": LENGTH}
        vocabulary = (_TORSION if structure.springs[name].about else linear) | {"U": MOMENT}
    else:
        vocabulary = _VOCABULARIES["layers" if layer else block]
    quantity = ".".join(path[1:])
    if structure.plane and quantity == ("M" if block == "nodes" else "I"):
        quantity += "z"
    if run and quantity in CONSTANTS:
        members = ", ".join(structure.members)
        raise TorsorError(f"{name} is not a member. Read {quantity} of one: {members}.")
    if quantity not in vocabulary:
        text, near = ".".join(result.path), suggest(quantity, vocabulary)
        plain = [q for q in vocabulary if q in _CURVES or not _QUALIFIED.fullmatch(q)]
        mend = near if near.endswith("?") else suggest(quantity, plain)
        raise TorsorError(f"'{text}' is not a result. {mend}")
    kind = vocabulary[quantity]
    return Reference(
        case, block, name, "EIz" if quantity == "EI" else quantity, kind, layer, run=run
    )


def _layer(structure: Structure, member: str, layer: str) -> str:
    section = structure.section_of(member)
    parts = section.parts if section else {}
    if layer not in parts:
        raise TorsorError(f"{member} has no layer '{layer}'. {suggest(layer, parts)}")
    return layer


def _among(structure: Structure, result: Result) -> tuple[str, ...]:
    names = []
    for argument in result.arguments:
        if not isinstance(argument, Option):
            raise TorsorError(
                f'Name the members in quotes, like {".".join(result.path)}("AB", "BC").'
            )
        if argument.id not in structure.members:
            mend = suggest(argument.id, structure.members)
            raise TorsorError(f"Unknown member '{argument.id}'. {mend}")
        names.append(argument.id)
    elastic = [name for name, member in structure.members.items() if not member.rigid]
    return tuple(names or elastic or structure.members)
