"""What the names of a template stand for: by their use in its blocks, or else by custom."""

import re
from collections import defaultdict
from collections.abc import Iterator

from bank.quality.sample import Sample
from solver.dimensions import NUMBER, STRESS, Dimension
from solver.errors import Location
from solver.expressions.tree import Expr, Name, names_in
from solver.spec import Input

Constants = dict[str, tuple[Location, Expr]]
"""Some of a material's E, G, nu and alpha, each with the place to mend it."""

_DIMENSIONS = {"E": STRESS, "G": STRESS, "nu": NUMBER, "alpha": Dimension(temperature=-1)}
_CONSTANT = re.compile(r"(E|G|nu|alpha)(_\w+|\d+|[a-z]{0,2})")
_LIMIT = r"(?:sigma|tau|[sSfFR])_?(?:\w+_)?(?:%s)(?:_\w+|\d)?"
_YIELD = re.compile(_LIMIT % r"[yY][pdks]?|yield|u|U|ult|ut|uc")
_ALLOWABLE = re.compile(_LIMIT % r"adm|all|allow|allowable|perm|lim|limit")


def materials(sample: Sample) -> list[Constants]:
    """Those of the structure and the studies, and then those that only names tell of."""
    used: dict[Location, Constants] = defaultdict(dict)
    for location, expr, _ in _inputs(sample):
        if location[-1] in _DIMENSIONS:
            place = sample.place(expr.name) if isinstance(expr, Name) else location
            used[location[:-1]][str(location[-1])] = place, expr
    named: dict[str, Constants] = defaultdict(dict)
    for name, kind in sample.template.kinds.items():
        if (match := _CONSTANT.fullmatch(name)) and kind == _DIMENSIONS[match[1]]:
            named[match[2].lstrip("_")][match[1]] = sample.place(name), Name(name)
        elif kind == _DIMENSIONS["alpha"] and name in sample.spec.parameters:
            named[name]["alpha"] = sample.place(name), Name(name)
    return [*used.values(), *named.values()]


def strengths(sample: Sample) -> dict[str, bool]:
    """The stated limits of stress, and whether each is an allowable one."""
    kinds = sample.template.kinds
    applied = names_in(*(i.expr for i in _inputs(sample) if i.dimension == STRESS))
    return {
        name: bool(_ALLOWABLE.fullmatch(name))
        for name in kinds
        if kinds[name] == STRESS and (name in sample.spec.parameters or sample.is_constant(name))
        if _YIELD.fullmatch(name) or _ALLOWABLE.fullmatch(name)
        # Beside sigma_x, sigma_y is a component.
        if name not in applied and not _is_a_component(name, sample)
    }


def _is_a_component(name: str, sample: Sample) -> bool:
    rivals = {name.replace("y", "x"), name.replace("sigma", "tau").replace("y", "xy")}
    return name in ("sigma_y", "s_y", "sy") and not rivals.isdisjoint(sample.template.kinds)


def _inputs(sample: Sample) -> Iterator[Input]:
    spec = sample.spec
    blocks = [(study.place(name), study.inputs()) for name, study in spec.studies.items()]
    blocks += [(("structure",), spec.structure.inputs())] if spec.structure else []
    for place, inputs in blocks:
        yield from (item._replace(location=(*place, *item.location)) for item in inputs)
