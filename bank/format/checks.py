"""Checks that the blocks of a template agree with each other, in names and in dimensions."""

from collections.abc import Iterator
from dataclasses import replace

from bank.format.markup import placeholders
from bank.format.rows import Profiles
from bank.format.spec import Mistake, TemplateSpec
from bank.kinds.base import Names
from bank.kinds.lightest import LightestPart
from bank.kinds.stepped import StepPart
from solver.blocks import Block
from solver.errors import Location, TorsorError, at
from solver.expressions.kinds import Kind, Options, Special, expect
from solver.expressions.tree import Equation, Result, names_in
from solver.publishing import publishing
from solver.sections.study import DrawnProfile
from solver.spec import Text, identifier
from solver.steps.checks import Scope, check_steps, require_known
from solver.steps.spec import Assignment, Step
from solver.steps.studies import Trial, needs_through
from solver.structures.spec import NAMED, RESERVED


def all_steps(spec: TemplateSpec) -> dict[Location, Step]:
    """The author's steps, then hidden ones: nominal values, and keys read from the structure."""
    steps: dict[Location, Step] = {("steps", i): step for i, step in enumerate(spec.steps)}
    nominal = spec.structure.let if spec.structure else {}
    for name, expr in nominal.items():
        if any(step.let == (name, expr) for step in spec.steps):  # a step may repeat it
            continue
        hidden = Step.model_construct(let=Assignment(name, expr), hidden=True)
        steps["structure", "let", name] = hidden
    defined = {*spec.parameters, *trials(spec)}.union(*(step.names for step in steps.values()))
    for name, part in spec.parts.items():
        if isinstance(part, StepPart) and part.model and not part.step and name not in defined:
            hidden = Step.model_construct(let=Assignment(name, part.model), hidden=True)
            steps["parts", name, "model"] = hidden
    return steps


def trials(spec: TemplateSpec) -> dict[str, Trial]:
    return {p.key_step(n): p.trial for n, p in spec.parts.items() if isinstance(p, LightestPart)}


def _given(spec: TemplateSpec) -> Scope:
    kinds: dict[str, Kind] = {name: p.unit.dimension for name, p in spec.parameters.items()}
    kinds |= {name: Options(frozenset(table.ids)) for name, table in spec.tables.items()}
    picked = [name for name, table in spec.tables.items() if isinstance(table, Profiles)]
    for name, part in spec.parts.items():
        if isinstance(part, LightestPart):
            if (step := part.key_step(name)) in kinds:
                message = f"'{step}' is the profile that this part picks. Remove its namesake."
                raise TorsorError(message, ("parts", name))
            kinds[step] = part.wanted()[1]
            picked.append(step)
    return Scope(kinds, spec.structure, {n: DrawnProfile(n) for n in picked} | spec.studies)


def _check_studies(spec: TemplateSpec, given: Scope, known: set[str]) -> None:
    """Their names, which must be sound before the steps can be put in order."""
    structure = spec.structure
    picked = [name for name, study in given.studies.items() if isinstance(study, DrawnProfile)]
    taken = {*RESERVED, *(name for block in NAMED for name in getattr(structure, block, ()))}
    for name, study in given.studies.items():
        if name in taken or (name in spec.studies and isinstance(given.kinds.get(name), Options)):
            message = f"'{name}' already names something else. Choose another name."
            raise TorsorError(message, study.place(name))
    owners: dict[Location, Block] = {("structure",): structure} if structure else {}
    owners |= {study.place(name): study for name, study in spec.studies.items()}
    for place, owner in owners.items():
        for inner, expr, _ in owner.inputs():
            with at(*place, *inner):
                drawn = inner[-1] == "profile" and isinstance(expr, Result) and expr.path[0]
                if drawn and drawn not in picked:
                    raise TorsorError(
                        f"'{drawn}' is no profile, like IPE 300 or W12x26, and no parameter "
                        "or part picks one by that name."
                    )
                require_known(names_in(expr), known)
    for name in spec.studies:
        needs_through(given.studies, Result((name,)))  # raises if it makes a cycle


def check(spec: TemplateSpec) -> Scope:
    """Raises at the first fault. Returns the kind of every parameter and step."""
    steps, given = all_steps(spec), _given(spec)
    _check_studies(spec, given, {*given.kinds, *(n for step in steps.values() for n in step.names)})
    scope = check_steps(given, steps)
    for name, study in spec.studies.items():
        with at(*study.place(name)):
            scope.check(study.inputs())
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
        spec.figure.check(spec.structure, spec.studies)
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
    public = replace(
        scope, kinds={name: scope.kinds[name] for name in (*spec.parameters, *spec.tables)}
    )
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
