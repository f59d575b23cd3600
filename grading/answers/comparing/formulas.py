"""Judges a formula or an equation."""

from grading.answers.comparing.equivalence import redrawn, same_equation, same_value
from grading.answers.comparing.sampling import Leaf
from grading.answers.judgement import Judgement, Verdict
from grading.answers.keys import FormulaKey
from grading.answers.plain import to_text
from grading.answers.reading.formulas import TypedFormula
from solver.dimensions import Dimension
from solver.errors import TorsorError
from solver.expressions.kinds import Kind, Special, kind_of
from solver.expressions.tree import Apply, Derivative, Equation, Expr, Name, Number, walk
from solver.notation import Symbol

_Tree = Expr | Equation


def judge_formula(typed: TypedFormula, key: FormulaKey, locale: str) -> Judgement:
    answer = typed.tree

    def judged(verdict: Verdict, reason: str, **details: str) -> Judgement:
        return Judgement(verdict, reason, details, to_text(answer, locale), expr=answer)

    rtol = key.rtol if typed.rounded or _looks_rounded(key.reference) else 0.0
    same = _same(answer, key, rtol)
    if same and not rtol:
        return judged("correct", "correct")
    # A tolerance excuses rounding, but not a term left out, however small.
    if missing := _missing_symbol(answer, key):
        return judged("incorrect", "missing_symbol", symbol=str(Symbol.of(missing)))
    if same is None:
        return judged("invalid", "ill_conditioned")
    if same:
        return judged("correct", "correct")
    if not isinstance(answer, Equation) and _same(Apply("neg", (answer,)), key, rtol):
        return judged("incorrect", "wrong_sign")
    return judged("incorrect", _dimensional_fault(answer, key) or "wrong_formula")


def _expr(tree: _Tree) -> Expr:
    return tree.residual if isinstance(tree, Equation) else tree


def _same(answer: _Tree, key: FormulaKey, rtol: float) -> bool | None:
    if isinstance(answer, Equation) and isinstance(key.reference, Equation):
        return same_equation(answer, key.reference, key, rtol)
    found, wanted = _expr(answer), _expr(key.reference)
    if key.ignore_sign and rtol:
        found, wanted = (Apply("abs", (expr,)) for expr in (found, wanted))
    elif key.ignore_sign:  # a square keeps a rational formula rational
        found, wanted = (Apply("**", (expr, Number(2.0))) for expr in (found, wanted))
    return same_value(found, wanted, key, rtol)


def _looks_rounded(reference: _Tree) -> bool:
    """0.0491 stands for π/64, but 0.75 and 0.3 stand for themselves."""
    numbers = (node.value for node in walk(_expr(reference)) if isinstance(node, Number))
    return any(value * 64 % 1 and float(f"{value:.2g}") != value for value in numbers)


def _names(tree: _Tree) -> set[str]:
    nodes = list(walk(_expr(tree)))
    functions = {node.function for node in nodes if isinstance(node, Derivative)}
    return functions | {node.name for node in nodes if isinstance(node, Name)}


def _missing_symbol(answer: _Tree, key: FormulaKey) -> str | None:
    """One that the answer lacks and the key really depends on."""
    absent, reference = _names(key.reference) - _names(answer), key.reference
    for name in filter(absent.__contains__, key.names):
        moved = redrawn(_expr(reference), {name})
        if isinstance(reference, Equation):
            unchanged = same_equation(Equation(moved, Number(0.0)), reference, key, 0.0)
        else:
            unchanged = same_value(moved, reference, key, 0.0)
        if unchanged is False:
            return name
    return None


def _dimensional_fault(answer: _Tree, key: FormulaKey) -> str | None:
    def dimension(name: str) -> Dimension:
        if name not in key.symbols or (found := key.symbols[name].dimension) is None:
            raise LookupError(name)
        return found

    def lookup(leaf: Leaf) -> Kind:
        if isinstance(leaf, Derivative):
            return dimension(leaf.function) / dimension(leaf.variable) ** leaf.order
        return dimension(leaf.name if isinstance(leaf, Name) else "")

    try:
        wanted = kind_of(_expr(key.reference), lookup)
    except (LookupError, TorsorError):
        return None
    try:
        found = kind_of(_expr(answer), lookup)
    except LookupError:
        return None
    except TorsorError:
        return "inconsistent_dimensions"
    comparable = not isinstance(answer, Equation) and Special.ZERO not in (found, wanted)
    return "wrong_dimension" if comparable and found != wanted else None
