"""Spells out the short forms of a `structure:` block, before it is validated."""

from typing import Any

from solver.errors import TorsorError, at
from solver.structures.elements import CONSTANTS
from solver.structures.loads import HEAT, is_bare

MAX_NODES = 60
MAX_MEMBERS = 120
MAX_LOADS = 500


def limit(count: int, most: int, block: str) -> None:
    if count > most:
        raise TorsorError(f"A structure may have {most} {block}; this has {count}.", (block,))


def ends_named(name: str, nodes: list[str]) -> tuple[str, str] | None:
    """The two nodes that a name like AC spells, if there is just one such pair."""
    pairs = [(a, name[len(a) :]) for a in nodes if name.startswith(a)]
    pairs = [(a, b) for a, b in pairs if b in nodes and a != b]
    return pairs[0] if len(pairs) == 1 else None


def expanded(data: Any) -> Any:
    """Whatever is malformed is passed on, for validation to name."""
    if not isinstance(data, dict) or not isinstance(data.get("nodes"), dict):
        return data
    data, members, nodes = dict(data), data.get("members"), list(map(str, data["nodes"]))
    if isinstance(members, str | list):
        names = members if isinstance(members, list) else [members]
        if not all(isinstance(name, str) for name in names):
            raise TorsorError(
                "List names only, like [AB, BC], or map them, like {AB, BC: rigid}.", ("members",)
            )
        members = dict.fromkeys(names)
    if not isinstance(members, dict):
        return data
    limit(len(nodes), MAX_NODES, "nodes")
    limit(len(members), MAX_MEMBERS, "members")
    data["members"] = spelled = {}
    for name, member in members.items():
        with at("members", name):
            spelled[name] = _member(name, member, nodes)
    if "section" not in data and (given := [key for key in (*CONSTANTS, "tie") if key in data]):
        data["section"] = {key: data.pop(key) for key in given}
    if "loads" in data:
        data["loads"] = _loads(data["loads"], data)
    if isinstance(data.get("cases"), dict):
        data["cases"] = {key: _case(case, data) for key, case in data["cases"].items()}
    return data


def _member(name: object, member: object, nodes: list[str]) -> Any:
    """`AB`, which runs from A to B, `AB: rigid` and `AB: tie`."""
    if member == "tie":
        member = {"tie": ""}
    if member in ("", None, "rigid"):
        member = {"rigid": member == "rigid"}
    if not isinstance(member, dict):
        raise TorsorError("Describe the member, like {round: d}, or write rigid, or nothing.")
    if "from" in member or "to" in member:
        return member
    text = str(name)
    ends = [(a, text[len(a) :]) for a in nodes if text.startswith(a) and text[len(a) :] in nodes]
    if len(ends) != 1:
        raise TorsorError(
            f"The name '{text:.60}' does not say which two nodes the member joins. Name it after "
            "them, like AB, or give 'from' and 'to'."
        )
    return {"from": ends[0][0], "to": ends[0][1], **member}


def _case(case: Any, structure: dict[str, Any]) -> Any:
    if is_bare(case):
        return _loads(case, structure)
    if isinstance(case, dict) and "loads" in case:
        return {**case, "loads": _loads(case["loads"], structure)}
    return case


def _loads(loads: Any, structure: dict[str, Any]) -> Any:
    """One load for each member. The copies go last, so that errors keep their lines."""
    firsts, copies = [], list[Any]()
    for load in loads if isinstance(loads, list) else [loads]:
        if isinstance(load, dict) and structure.get("plane") in (True, "true") and "Mz" not in load:
            load = {"Mz" if key == "M" else key: value for key, value in load.items()}
        first, *others = _placed(load, structure) or [load]
        firsts.append(first)
        copies += others
        if copies:
            limit(len(firsts) + len(copies), MAX_LOADS, "loads")
    return firsts + copies


def _placed(load: Any, structure: dict[str, Any]) -> list[Any]:
    if not isinstance(load, dict) or load.keys() & {"at", "from", "to"}:
        return []
    members, nodes = structure["members"], list(map(str, structure["nodes"]))
    rest = {key: value for key, value in load.items() if key != "on"}
    elastic = [
        name for name, member in members.items() if member.get("rigid") not in (True, "true")
    ]
    names = load.get("on", elastic if load.keys() & set(HEAT) else [])
    placed = []
    for name in names if isinstance(names, list) else [names]:
        run = isinstance(name, str) and name not in members and ends_named(name, nodes)
        placed.append(rest | ({"from": run[0], "to": run[1]} if run else {"on": name}))
    return placed
