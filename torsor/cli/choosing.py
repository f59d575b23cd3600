"""How `solve` and `grade` are told which variant is meant."""

import argparse
import sys
from functools import lru_cache
from typing import Any

from bank.builtin import load_problem
from bank.template import Template
from bank.variants.chosen import instance_with, warnings_about
from bank.variants.instance import Instance
from grading.answers import NumberKey, check
from grading.marking.marks import as_typed, is_answer
from solver.errors import TorsorError
from solver.units import Quantity, parse_quantity
from torsor.cli.lines import Json, add_batch_arguments

_template = lru_cache(maxsize=256)(load_problem)


def add_variant_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("problem", nargs="?", metavar="PROBLEM", help="a built-in id or a file")
    parser.add_argument("--seed", type=int, help="draw a variant; without it, the example's values")
    parser.add_argument(
        "--set", action="append", default=[], metavar="NAME=VALUE", help="replace one value"
    )
    add_batch_arguments(parser)


def variant_request(options: argparse.Namespace) -> Json:
    if not options.problem:
        raise TorsorError("Name a problem, by its id or its file, or give --batch.")
    return {"problem": options.problem, "seed": options.seed, "set": pairs(options.set)}


def pairs(items: list[str]) -> dict[str, str]:
    for item in items:
        if "=" not in item:
            raise TorsorError(f"'{item:.60}' must be written NAME=VALUE.")
    return {name.strip(): value for name, value in (item.split("=", 1) for item in items)}


def texts(request: Json, field: str) -> dict[str, str]:
    """An object of texts, in which a JSON number stands for itself and null for nothing."""
    given: Any = request.get(field)
    if given is None:
        return {}
    if not isinstance(given, dict) or not all(map(is_answer, given.values())):
        raise TorsorError(f"'{field}' must be an object whose values are text.")
    return {name: as_typed(value) for name, value in given.items() if value is not None}


def chosen_instance(request: Json) -> Instance:
    problem, seed = request.get("problem"), request.get("seed")
    if not isinstance(problem, str) or "\0" in problem:
        raise TorsorError("'problem' must name a problem, by its id or its file.")
    if seed is not None and (isinstance(seed, bool) or not isinstance(seed, int)):
        raise TorsorError("'seed' must be a whole number.")
    template = _template(problem)
    _refuse_stray_values(template, request)
    values = {name: _quantity(template, name, text) for name, text in texts(request, "set").items()}
    instance = instance_with(template, values, seed)
    for warning in warnings_about(instance) if values else ():
        print(f"warning: {warning}", file=sys.stderr)
    return instance


def _refuse_stray_values(template: Template, request: Json) -> None:
    """Other fields are ignored, but these would silently leave the example's values in force."""
    if request.get("set") is not None or request.get("seed") is not None:
        return
    names = {*template.spec.parameters, *template.spec.tables}
    for field, given in request.items():
        inside = isinstance(given, dict) and given and given.keys() <= names
        if field in names or (inside and field != "answers"):
            raise TorsorError(f"'{field:.40}' is not read. Put the values under 'set'.")


def _quantity(template: Template, name: str, text: str) -> Quantity | str:
    """As templates spell it, or else as a student might: `1,5 kNm`. A row goes by its name."""
    if name in template.spec.tables:
        return text
    try:
        return parse_quantity(text)
    except TorsorError as error:
        if parameter := template.spec.parameters.get(name):
            unit = parameter.unit
            value = check(text, NumberKey(1.0, unit, unit_shown=unit), "en").value
            if value is not None:
                return Quantity(float(f"{value / unit.factor:.13g}"), unit)
        raise TorsorError(f"{name:.40}: {error}") from None
