"""The vocabulary of results: what `B.rx` or `case1.AB.M(L/2)` refers to, and its dimension."""

from collections.abc import Callable
from dataclasses import dataclass

from solver.dimensions import AREA, FORCE, INERTIA, LENGTH, MOMENT, NUMBER, STRESS
from solver.errors import TorsorError, suggest
from solver.expressions.kinds import Kind, Options, expect
from solver.expressions.tree import Expr, Option, Result
from solver.mechanics.stresses import MEASURES
from solver.structures.attachments import ACTIONS, FREEDOMS
from solver.structures.spec import NAMED, RESERVED, Structure

Vocabulary = dict[str, Kind]


def _all(names: str, kind: Kind) -> Vocabulary:
    return dict.fromkeys(names.split(), kind)


STATE = Options(frozenset({"open", "closed"}))
STRESSES = _all(" ".join(MEASURES), STRESS)
FORCES = _all("N Vy Vz V", FORCE) | _all("T My Mz M", MOMENT)
TRANSLATIONS = _all("ux uy uz", LENGTH)
ALONG = FORCES | STRESSES | TRANSLATIONS
"""What varies along a member."""
CONSTANTS = (
    _all("A", AREA)
    | _all("I Iy Iz J", INERTIA)
    | _all("EA", FORCE)
    | _all("EIy EIz GJ", MOMENT * LENGTH)
)
_MEMBER = ALONG | CONSTANTS | _all("L elongation", LENGTH) | _all("twist", NUMBER)
_NODE = (
    TRANSLATIONS
    | _all("u", LENGTH)
    | _all("rx ry rz", NUMBER)
    | _all("Fx Fy Fz", FORCE)
    | _all("Mx My Mz", MOMENT)
)
_TORSION: Vocabulary = {"T": MOMENT, "twist": NUMBER}


@dataclass(frozen=True)
class Reference:
    case: str | None
    block: str
    """One of `NAMED` or of `RESERVED`."""
    name: str
    quantity: str
    kind: Kind
    layer: str | None = None
    station: Expr | None = None
    among: tuple[str, ...] = ()
    """The members that `max` and `governing` look at."""


def result_kind(
    structure: Structure, result: Result, kind_of_argument: Callable[[Expr], Kind]
) -> Kind:
    reference = resolve(structure, result)
    if reference.station:
        what = f"The distance along {reference.name} in {'.'.join(result.path)}()"
        expect(kind_of_argument(reference.station), LENGTH, what)
    return reference.kind


def resolve(structure: Structure, result: Result) -> Reference:
    text, path = ".".join(result.path), list(result.path)
    case = path.pop(0) if path[0] in structure.cases else None
    blocks = {name: block for block in NAMED[:-1] for name in getattr(structure, block)}
    blocks |= {name: name for name in RESERVED}
    if path[0] not in blocks:
        known = [*blocks, *(() if case else structure.cases)]
        raise TorsorError(f"The structure has nothing named '{path[0]}'. {suggest(path[0], known)}")
    name, block = path[0], blocks[path[0]]
    layer = _layer(structure, name, path.pop(1)) if block == "members" and len(path) == 3 else None
    vocabulary = _vocabulary(structure, block, name, layer)
    quantity = ".".join(path[1:])
    if quantity not in vocabulary:
        raise TorsorError(f"'{text}' is not a result. {suggest(quantity, vocabulary)}")

    if block == "members" and (quantity in CONSTANTS or quantity == "L"):
        case = case or structure.load_cases[0]
    elif case not in structure.load_cases:
        raise TorsorError(
            f"Say which load case '{text}' is for, like {structure.load_cases[0]}.{text}."
        )
    elif name in structure.absent_in(case) and block != "nodes":
        raise TorsorError(f"The case {case} is without {name}, so '{text}' has no value.")
    if block == "nodes" and quantity in ACTIONS:
        _check_reaction(structure, case, name, quantity)

    kind = vocabulary[quantity]
    if block in RESERVED:
        among = _among(structure, result)
        for member in among:
            _check_member(structure, member, quantity)
        kind = Options(frozenset(among)) if block == "governing" else kind
        return Reference(case, block, name, quantity, kind, among=among)
    if block == "members":
        _check_member(structure, name, quantity)
    if len(result.arguments) > (along := block == "members" and quantity in ALONG):
        takes = "one argument, the distance from the member's start" if along else "no argument"
        raise TorsorError(f"'{text}' takes {takes}.")
    return Reference(case, block, name, quantity, kind, layer, next(iter(result.arguments), None))


def _vocabulary(structure: Structure, block: str, name: str, layer: str | None) -> Vocabulary:
    match block:
        case "nodes":
            return _NODE
        case "members" if layer:
            return _all("N", FORCE) | _all("T My Mz M", MOMENT) | STRESSES | CONSTANTS
        case "members":
            return _MEMBER
        case "springs":
            return _TORSION if structure.springs[name].about else {"F": FORCE, "elongation": LENGTH}
        case "stops":
            return {"F": FORCE, "state": STATE}
        case "couplings":
            return _TORSION | {"state": STATE}
        case "points":
            return STRESSES
    return FORCES | STRESSES


def _layer(structure: Structure, member: str, layer: str) -> str:
    section = structure.section_of(member)
    layers = (section and section.layers) or {}
    if layer not in layers:
        raise TorsorError(f"{member} has no layer '{layer}'. {suggest(layer, layers)}")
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


def _check_reaction(structure: Structure, case: str | None, node: str, action: str) -> None:
    freedom = FREEDOMS[ACTIONS.index(action)]
    if freedom not in structure.held(node, case):
        raise TorsorError(
            f"No support holds {freedom} at {node}, so there is no reaction {node}.{action}. Read "
            "the force of a member, spring or stop by that one's name."
        )


def _check_member(structure: Structure, name: str, quantity: str) -> None:
    member, section = structure.members[name], structure.section_of(name)
    if member.rigid and quantity in STRESSES | CONSTANTS:
        raise TorsorError(f"{name} is rigid, so it has no {quantity}. Give it a section.")
    if member.tie and quantity in CONSTANTS and quantity not in ("A", "EA"):
        raise TorsorError(f"{name} is a tie, which has an area but no {quantity}.")
    if section and section.constants and quantity in STRESSES:
        raise TorsorError(
            f"{name} has constants but no shape, so it has no {quantity}. Give it a shape, or "
            "work the stress out from its forces."
        )
    unequal = section and (section.rectangle or (section.constants and not section.constants.I))
    if quantity == "I" and unequal:
        raise TorsorError(f"{name} has no single I. Read {name}.Iy or {name}.Iz.")
