"""Refuses a well-formed result that this structure does not have, and says what it would take."""

from typing import TYPE_CHECKING

from solver.errors import TorsorError
from solver.sections.points import check_point_result
from solver.sections.results import CONSTANTS, STRESSES, check_result
from solver.structures.loads import ACTIONS, FREEDOMS
from solver.structures.spec import Structure

if TYPE_CHECKING:
    from solver.structures.results import Reference

MAX_BUCKLING_MEMBERS = 30
AXIAL_STRESSES = ("sigma", "sigma_t", "sigma_c")
"""A member with no shape still has these, as long as it does not bend."""


def is_shapeless(structure: Structure, member: str) -> bool:
    section = structure.section_of(member)
    if not section:
        return not structure.is_tie(member)
    return bool(section.constants and not section.constants.given("h", "b", "Sz", "Sy"))


def check_readable(structure: Structure, reference: "Reference", text: str) -> None:
    block, name, quantity = reference.block, reference.name, reference.quantity
    if block == "nodes" and quantity in (*ACTIONS, "F"):
        _check_reaction(structure, reference.case, name, quantity)
    for member in (name,) if block == "members" else reference.among:
        check_member(structure, member, quantity, reference.layer)
    if block == "points" and (section := structure.section_of(structure.points[name].on)):
        check_point_result(section, structure.points[name].on, quantity)
    if quantity == "V" and reference.sign and not structure.plane:
        signed = text.replace(".V_m", ".Vy_m")
        raise TorsorError(f"V has a sign only with 'plane: true'. Add that, or read {signed}.")
    # Bare members are taken not to stretch, which would make a truss's movements zero.
    moves = quantity in (*FREEDOMS, "u", "elongation", "U") and not reference.where
    rigid = all(member.rigid for member in structure.members.values())
    if (moves or block == "energy") and structure.plane and structure.is_bare and not rigid:
        raise TorsorError(f"'{text}' depends on how stiff the members are. Give a section, or EI.")
    if block == "impact" and not any(load.drop for load in structure.loads_of(reference.case)):
        raise TorsorError("Nothing falls. Give a force its 'drop', like {at: B, Fy: -W, drop: h}.")
    if block == "buckling":
        if structure.has_gaps or any(member.curved for member in structure.members.values()):
            raise TorsorError("Buckling is found only where there are no stops, play or arcs.")
        if len(structure.members) > MAX_BUCKLING_MEMBERS:
            raise TorsorError(f"Buckling is found for up to {MAX_BUCKLING_MEMBERS} members.")


def _check_reaction(structure: Structure, case: str | None, node: str, action: str) -> None:
    held, support = structure.held(node, case), structure.supports.get(node)
    if held and action in (("F", "Fx", "Fy") if support and support.type == "roller" else ("F",)):
        return
    freedom = FREEDOMS[ACTIONS.index(action)] if action in ACTIONS else "anything"
    if freedom not in held:
        raise TorsorError(
            f"No support holds {freedom} at {node}, so there is no reaction {node}.{action}. Read "
            "the force of a member, spring or stop by that one's name."
        )


def check_member(structure: Structure, name: str, quantity: str, layer: str | None) -> None:
    if quantity not in CONSTANTS and quantity not in STRESSES:
        return
    if structure.members[name].rigid:
        raise TorsorError(f"{name} is rigid, so it has no {quantity}. Give it a section.")
    if structure.is_tie(name):
        if quantity in (*CONSTANTS, "q_T") and quantity not in ("A", "EA"):
            raise TorsorError(f"{name} is a tie, which has an area but no {quantity}.")
    elif quantity in AXIAL_STRESSES and is_shapeless(structure, name):
        return
    elif section := structure.section_of(name):
        check_result(section, name, quantity, layer)
    elif quantity not in ("EA", "GJ", "EIy", "EIz", "curvature", "twist_rate"):
        raise TorsorError(f"{name} has no section, so it has no {quantity}. Give it one.")
