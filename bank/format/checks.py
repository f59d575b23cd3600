"""Checks that the blocks of a template agree with each other, in names and in dimensions."""

from collections.abc import Iterator
from dataclasses import replace

from bank.format.markup import placeholders
from bank.format.spec import Mistake, TemplateSpec
from bank.kinds.base import Names
from bank.kinds.stepped import StepPart
from solver.errors import Location, TorsorError, at
from solver.expressions.kinds import Options, Special, expect
from solver.expressions.tree import Equation
from solver.publishing import publishing
from solver.spec import Text, identifier
from solver.steps.checks import Scope, check_steps, require_known
from solver.steps.spec import Assignment, Step


def all_steps(spec: TemplateSpec) -> dict[Location, Step]:
    """The author's steps, then hidden ones: nominal values, and keys read from the structure."""
    steps: dict[Location, Step] = {("steps", i): step for i, step in enumerate(spec.steps)}
    nominal = spec.structure.let if spec.structure else {}
    for name, expr in nominal.items():
        hidden = Step.model_construct(let=Assignment(name, expr), hidden=True)
        steps["structure", "let", name] = hidden
    defined = {*spec.parameters, *(name for step in steps.values() for name in step.names)}
    for name, part in spec.parts.items():
        if isinstance(part, StepPart) and part.model and not part.step and name not in defined:
            hidden = Step.model_construct(let=Assignment(name, part.model), hidden=True)
            steps["parts", name, "model"] = hidden
    return steps


def check(spec: TemplateSpec) -> Scope:
    """Raises at the first fault. Returns the kind of every parameter and step."""
    given = {name: parameter.unit.dimension for name, parameter in spec.parameters.items()}
    scope = check_steps(Scope(given, spec.structure), all_steps(spec))
    if not publishing():
        return scope
    for index, constraint in enumerate(spec.require):
        with at("require", index):
            scope.expect(constraint, Special.TRUTH, "A constraint")
    for name, symbol in spec.symbols.items():
        with at("symbols", name):
            expect(symbol.unit.dimension, scope.kinds.get(name, symbol.unit.dimension), name)
    with_symbols = scope.extended({name: s.unit.dimension for name, s in spec.symbols.items()})
    names = Names(scope, with_symbols, spec.notation)
    for name, part in spec.parts.items():
        with at("parts", name):
            part.check(name, names)
    for name, mistake in spec.mistakes.items():
        with at("mistakes", name, "with"):
            _check_mistake(mistake, spec, names)
    with at("figure"):
        spec.figure.check(spec.structure)
        scope.check(spec.figure.inputs())
    for name, spellings in spec.notation.items():
        with at("notation", name):
            for spelling in spellings.values():
                if not spelling.replace("_", "").isalnum():
                    identifier(spelling)
    _check_texts(spec, scope, with_symbols)
    return scope


def _check_mistake(mistake: Mistake, spec: TemplateSpec, names: Names) -> None:
    scope = names.scope
    for name, formula in mistake.changes.items():
        with at(name):
            if name in spec.parts and spec.parts[name].check_mistake(name, formula, names):
                continue
            require_known([name], scope.kinds)
            if isinstance(formula.tree, Equation):
                raise TorsorError(f"Give only the wrong expression for {name}, with no '='.")
            found, wanted = scope.kind(formula.tree), scope.kinds[name]
            if not (isinstance(found, Options) and isinstance(wanted, Options)):
                expect(found, wanted, f"What replaces {name}")


def _check_texts(spec: TemplateSpec, scope: Scope, symbols: Scope) -> None:
    # What students read may show the values of parameters only, so no key can slip into it.
    public = replace(scope, kinds={name: scope.kinds[name] for name in spec.parameters})
    for location, text, for_students in _texts(spec):
        for language, wording in text.items():
            with at(*location, language):
                for name, show in placeholders(wording):
                    require_known([name], symbols.kinds)
                    if show != "symbol" and name not in (public if for_students else scope).kinds:
                        raise TorsorError(
                            f"The value of {name} cannot be shown here, as it is no parameter. "
                            f"For its symbol write {{{{{name}.symbol}}}}."
                        )


def _texts(spec: TemplateSpec) -> Iterator[tuple[Location, Text, bool]]:
    yield ("statement",), spec.statement, True
    if spec.note:
        yield ("note",), spec.note, False
    for name, part in spec.parts.items():
        for location, text in part.texts():
            yield ("parts", name, *location), text, True
    for name, mistake in spec.mistakes.items():
        yield ("mistakes", name, "hint"), mistake.hint, True
    for index, step in enumerate(spec.steps):
        for branch, case in {(): step, **dict(step.branches())}.items():
            if case.say:
                yield ("steps", index, *branch, "say"), case.say, False
