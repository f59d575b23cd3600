"""Letters a skeleton and gives it data: the start of every family's draft."""

from collections import Counter

from bank.generation.draft import Block, Draft
from bank.generation.skeleton import Feature, Skeleton, Vector
from bank.generation.wording import Text, listed, say, shown, symbol

Letters = dict[Vector, str]

_FREE = "CDEFGHJLMNOQ"
"""A and B are the supports, and K is asked about."""
_SYMBOLS = {"force": "P", "couple": "M", "uniform": "q", "triangular": "q", "torque": "m"}
_TRICKY = ("couple", "triangular")


def begin(
    skeleton: Skeleton, ranges: Block, *, plane: bool, named: Letters | None = None, taken: str = ""
) -> tuple[Draft, Letters]:
    """`ranges` has the module `a`, and each load by its own name or by its symbol.

    No node gets a letter in `taken`, which stand for data.
    """
    given = dict(zip(skeleton.supports, "ABC", strict=False)) | (named or {})
    members = skeleton.members(*given)
    free = (letter for letter in _FREE if letter not in (*given.values(), *taken))
    places = dict.fromkeys(place for member in members for place in member)
    letters = {place: given.get(place) or next(free) for place in places}
    names = numbered([_SYMBOLS[load.kind] for load in skeleton.loads])
    loads = {
        "M0" if name == "M" else name: q for name, q in zip(names, skeleton.loads, strict=True)
    }
    structure = {
        "plane": plane,
        "nodes": {letter: _coordinates(place) for place, letter in letters.items()},
        "members": [letters[start] + letters[end] for start, end in members],
        "hinges": [letters[place] for place in skeleton.hinges],
        "supports": {letters[place]: support for place, support in skeleton.supports.items()},
        "loads": [_entry(load, name, letters) for name, load in loads.items()],
    }
    draft = Draft(
        skeleton,
        parameters={"a": ranges["a"]} | {n: ranges.get(n) or ranges[n[0]] for n in loads},
        structure={key: block for key, block in structure.items() if block},
        loads=[_words(load, name, letters, plane) for name, load in loads.items()],
    )
    # One is enough, since it solves the structure again for every draw.
    for name, load in sorted(loads.items(), key=lambda item: item[1].kind not in _TRICKY):
        if mistake := _mistake(load, plane):
            hint = say(f"loads.{mistake[0]}", load=symbol(name))
            draft.mistake(mistake[0], {name: times(mistake[1], name, zero=f"0*{name}")}, hint)
            break
    return draft, letters


def carries(draft: Draft) -> Text:
    return say("loads.carries", loads=listed(draft.loads))


def times(count: int, name: str, zero: str = "0") -> str:
    return {0: zero, 1: name, -1: f"-{name}"}.get(count, f"{count}*{name}")


def numbered(symbols: list[str]) -> list[str]:
    """P, q and P become P1, q and P2."""
    seen: Counter[str] = Counter()
    names = []
    for each in symbols:
        seen[each] += 1
        names.append(f"{each}{seen[each]}" if symbols.count(each) > 1 else each)
    return names


def _coordinates(place: Vector) -> str | list[str]:
    written = [times(size, "a") for size in place]
    return written if place.z else written[:2] if place.y else written[0]


def _entry(load: Feature, name: str, letters: Letters) -> Block:
    *first, last = (letters[place] for place in load.places)
    size, axis = times(sum(load.direction), name), load.direction.axis
    if not first:
        return {"at": last, ("F" if load.kind == "force" else "M") + axis: size}
    key = "torque" if load.kind == "torque" else f"q{axis}"
    return {"from": first[0], "to": last, key: [0, size] if load.kind == "triangular" else size}


def _words(load: Feature, name: str, letters: Letters, plane: bool) -> Text:
    start, end = letters[load.places[0]], letters[load.places[-1]]
    if plane:
        kind, way = load.kind, say(f"loads.{load.direction.name}")
    else:
        kind, way = f"{load.kind}-in-space", say("loads.along", axis=load.direction.name)
    return say(f"loads.{kind}", load=shown(name), way=way, start=start, end=end)


def _mistake(load: Feature, plane: bool) -> tuple[str, int] | None:
    """Its name, and what it multiplies the load by."""
    if load.kind == "force":
        if plane:
            return {"+y": ("force-reversed", -1), "-y": None}.get(
                load.direction.name, ("force-left-out", 0)
            )
        return "force-left-out-3d", 0
    return {
        "couple": ("couple-reversed", -1),
        "triangular": ("triangle-not-halved", 2),
        "uniform": ("spread-load-left-out", 0),
        "torque": ("spread-torque-left-out", 0),
    }[load.kind]
