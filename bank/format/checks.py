"""Checks that the blocks of a template agree with each other, in names and in dimensions."""

from collections.abc import Iterator
from dataclasses import replace

from bank.format.markup import placeholders
from bank.format.parts import Formula, Part
from bank.format.spec import Mistake, TemplateSpec
from solver.dimensions import Dimension
from solver.errors import Location, TorsorError, at, suggest
from solver.expressions.kinds import Kind, Options, Special, common_kind, expect, kind_of
from solver.expressions.tree import Derivative, Equation, Name, Result, names_in, reads_structure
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
        if part.model and not part.step and name not in defined:
            hidden = Step.model_construct(let=Assignment(name, part.model), hidden=True)
            steps["parts", name, "model"] = hidden
    return steps


def check(spec: TemplateSpec) -> Scope:
    """Raises at the first fault. Returns the kind of every parameter and step."""
    given = {name: parameter.unit.dimension for name, parameter in spec.parameters.items()}
    scope = check_steps(Scope(given, spec.structure), all_steps(spec))
    for index, constraint in enumerate(spec.require):
        with at("require", index):
            scope.expect(constraint, Special.TRUTH, "A constraint")
    for name, symbol in spec.symbols.items():
        with at("symbols", name):
            expect(symbol.unit.dimension, scope.kinds.get(name, symbol.unit.dimension), name)
    with_symbols = scope.extended({name: s.unit.dimension for name, s in spec.symbols.items()})
    for name, part in spec.parts.items():
        with at("parts", name):
            if part.formula:
                _check_formula_part(part, with_symbols, spec)
            else:
                _check_keyed_part(name, part, scope)
    for name, mistake in spec.mistakes.items():
        with at("mistakes", name, "with"):
            _check_mistake(mistake, spec, scope, with_symbols)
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


def _check_keyed_part(name: str, part: Part, scope: Scope) -> None:
    step = part.step or name
    if step not in scope.kinds:
        raise TorsorError(
            f"Nothing gives the key of '{name}'. Add a step that defines {step}, name one with "
            f"'step', or give a 'model'. {suggest(step, scope.kinds)}",
            ("step",),
        )
    wanted: Kind = Options(frozenset(part.options)) if part.options else part.unit.dimension
    with at("options" if part.options else "unit"):
        expect(scope.kinds[step], wanted, f"To suit this part, {step}")
    if part.model:
        with at("model"):
            scope.expect(part.model, wanted, "The model")
            if not reads_structure(part.model):
                raise TorsorError("A model must read a result of the structure, like abs(B.rx).")


def _check_formula_part(part: Part, scope: Scope, spec: TemplateSpec) -> None:
    assert part.formula
    with at("symbols"):
        for name in (*part.symbols, *part.functions, *part.functions.values()):
            if not isinstance(scope.kinds.get(name), Dimension):
                raise TorsorError(
                    f"'{name}' is no parameter or numeric step. Declare its unit and range under "
                    "the template's 'symbols'."
                )
            if name in spec.notation:
                raise TorsorError(f"Students type '{name}', so 'notation' cannot rename it.")
    with at("formula"):
        kind = _formula_kind(part.formula, part, scope)
    if part.equals:
        with at("equals"):
            scope.expect(part.equals, kind, "What the formula equals")


def _formula_kind(formula: Formula, part: Part, scope: Scope, strict: bool = True) -> Kind:
    allowed = {*part.symbols, *part.functions, *part.functions.values()}

    def lookup(node: Name | Derivative | Result) -> Kind:
        if isinstance(node, Name):
            return scope.kinds[node.name]
        if isinstance(node, Result) or part.functions.get(node.function) != node.variable:
            raise TorsorError("A formula holds symbols, and derivatives of its 'functions' only.")
        function, variable = scope.kinds[node.function], scope.kinds[node.variable]
        assert isinstance(function, Dimension) and isinstance(variable, Dimension)
        return function / variable**node.order

    tree = formula.tree
    sides = [tree.left, tree.right] if isinstance(tree, Equation) else [tree]
    for name in sorted(names_in(*sides) - allowed):
        raise TorsorError(f"'{name}' is not among this part's 'symbols'. Add it there.")
    if not strict:
        return Special.ZERO
    kind = common_kind([kind_of(side, lookup) for side in sides], "equate")
    if not isinstance(kind, Dimension) and kind is not Special.ZERO:
        raise TorsorError(f"A formula must give a number, but this gives {kind}.")
    return kind


def _check_mistake(mistake: Mistake, spec: TemplateSpec, scope: Scope, symbols: Scope) -> None:
    for name, formula in mistake.changes.items():
        with at(name):
            part = spec.parts.get(name)
            if part and part.formula:  # a wrong formula may well have the wrong dimension
                if isinstance(formula.tree, Equation) != (part.kind == "equation"):
                    raise TorsorError(f"Write it like the formula of '{name}'.")
                _formula_kind(formula, part, symbols, strict=False)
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
        if part.ask:
            yield ("parts", name, "ask"), part.ask, True
        for option, label in part.options.items():
            yield ("parts", name, "options", option), label, True
    for name, mistake in spec.mistakes.items():
        yield ("mistakes", name, "hint"), mistake.hint, True
    for index, step in enumerate(spec.steps):
        for branch, case in {(): step, **dict(step.branches())}.items():
            if case.say:
                yield ("steps", index, *branch, "say"), case.say, False
