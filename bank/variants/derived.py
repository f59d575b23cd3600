"""Gives a template the steps that its author left out. docs/derived.md describes it."""

import logging
import re
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

from bank.format.rows import Profiles
from bank.kinds.diagram import DiagramPart
from bank.template import Template
from bank.variants.chosen import instance_with
from bank.variants.draw import Sampler, Shortage
from bank.variants.solving import disagreement, parameter_batch
from solver.errors import TorsorError
from solver.expressions.functions import Array
from solver.expressions.tree import Expr, Name, Result
from solver.hand.diagrams import Diagram
from solver.hand.lesson import lesson, results_in
from solver.hand.notebook import Underivable
from solver.notation import Symbol
from solver.spec import Text
from solver.steps.derivation import Formulas, formulas_from_json, formulas_to_json
from solver.steps.graph import STRUCTURE

SAMPLE = 400
"""The variants that guide a derivation, and then check it."""
_SAMPLE_AGREEMENT = 1e-8  # stricter than the `solving.AGREEMENT` that later variants must meet
_SEED = 1_000_003  # far from those that `verify` draws, which so check it afresh
_FAULTS = (
    ArithmeticError, AssertionError, AttributeError, LookupError, RuntimeError, StopIteration,
    TypeError, ValueError,
)  # fmt: skip
"""A fault of ours must not stop a sound template. A worker's time limit is none of these."""

logger = logging.getLogger(__name__)


def models_of(template: Template) -> dict[str, Expr]:
    """The keys that only the structure, a section or a state gives."""
    steps = (step.let for place, step in template.steps.items() if place[0] == "parts" and step.let)
    models = dict(steps)
    reach = template.calculation.reach
    read = (STRUCTURE in reach(m) or results_in(template.scope, m) for m in models.values())
    return models if any(read) else {}


def diagrams_of(template: Template) -> list[Diagram]:
    """Those that are to be drawn, unless the author's own steps are there to explain them."""
    parts = template.spec.parts.values() if all(s.hidden for s in template.spec.steps) else ()
    return [Diagram(p.of, p.along, p.case) for p in parts if isinstance(p, DiagramPart)]


def with_derived_steps(template: Template) -> Template:
    """Tries to set `worked` on one that shows no steps. If that fails, it works as it did."""
    if all(step.hidden for step in template.spec.steps) and (
        models_of(template) or diagrams_of(template)
    ):
        try:
            template.worked = derive(template)
        except Underivable as error:
            template.underived = str(error.args[0])
        except TorsorError:
            pass  # its own fault, which whoever draws a variant will be told
    return template


def derive(template: Template) -> Template:
    """With steps for every key that has none, checked against its model."""
    with template.source.errors():
        if not (models_of(template) or diagrams_of(template)):
            raise Underivable(
                "There is nothing to derive. Give a part a 'model', and no step of its name.",
                ("parts",),
            )
        drawn, example = _sample(template)
        try:
            with suppress(Underivable):  # an example may be unlike any variant
                return _checked(template, {n: np.append(example[n], drawn[n]) for n in drawn})
            return _checked(template, drawn)
        except TorsorError as error:
            reason = error.args[0]
        except _FAULTS:
            logger.exception("Deriving the steps of %s failed.", template.spec.id)
            reason = "The hand methods failed on this structure."
        place = ("structure",) if template.spec.structure else ("parts",)
        raise Underivable(f"No worked solution could be derived. {reason}", place)


def _sample(template: Template) -> tuple[dict[str, Array], dict[str, Any]]:
    chunks = []
    with suppress(Shortage):
        for chunk in Sampler(template, _SEED).chunks(SAMPLE):
            chunks.append(chunk.magnitudes)
    example = instance_with(template)
    data = {name: quantity.magnitude for name, quantity in example.parameters.items()}
    drawn = {name: np.concatenate([chunk[name] for chunk in chunks]) for name in chunks[0]}
    return drawn, data | {**example.rows}


def _checked(template: Template, magnitudes: dict[str, Array]) -> Template:
    size = max(map(len, magnitudes.values()), default=1)
    batch, spec = parameter_batch(template, magnitudes, size), template.spec
    units = [part.key_unit for part in template.step_parts.values()]
    units = [*(parameter.unit for parameter in spec.parameters.values()), *units]
    steps = lesson(
        template.scope,
        models_of(template),
        batch.value,
        units,
        partial(_symbol, template),
        diagrams_of(template),
        "energy" in spec.topics,
        {name: part.ask for name, part in spec.parts.items() if part.ask},
        _given_columns(template),
    )
    worked = _with(template, steps)
    by_hand = parameter_batch(worked, magnitudes, size)
    if not (disagreement(template, batch, by_hand) <= _SAMPLE_AGREEMENT).all():
        name = max(
            template.step_parts,
            key=lambda n: (
                template.step_parts[n]
                .difference(*(b[template.key_steps[n]] for b in (by_hand, batch)))
                .max()
            ),
        )
        raise Underivable(f"By hand, '{name}' does not agree with the model in every variant.")
    return worked


def _given_columns(template: Template) -> dict[Result, Name]:
    return {
        Result((table, column)): Name(name)
        for table, rows in template.spec.tables.items()
        if isinstance(rows, Profiles)
        for name, column in rows.gives.items()
    }


def _symbol(template: Template, name: str, language: str) -> Symbol:
    """In a sentence, a layer or plate goes by its label in the figure, if it has one."""
    label = name not in template.kinds and template.spec.figure.labels.get(name)
    if isinstance(label, Text) and re.fullmatch(r"[^\W_]{2,}( [^\W_]+)*", words := label(language)):
        return Symbol(words)
    return template.symbol(name, language)


def _with(template: Template, steps: list[Any], formulas: Formulas | None = None) -> Template:
    worked = Template(template.source, formulas, steps)
    worked.plain = template
    return worked


def derived_to_json(template: Template) -> dict[str, Any] | None:
    """What a version stores."""
    if not (worked := template.worked):
        return None
    return {"steps": worked.derived, "formulas": formulas_to_json(worked.derivation)}


def with_stored_steps(template: Template, data: dict[str, Any] | None) -> Template:
    if data:
        template.worked = _with(template, data["steps"], formulas_from_json(data["formulas"]))
    return template
