"""What the symbols' dimensions say of a formula, where the key declares them."""

from grading.answers.keys import FormulaKey, as_expr
from solver.dimensions import Dimension
from solver.errors import TorsorError
from solver.expressions.kinds import Kind, Special, kind_of
from solver.expressions.tree import Derivative, Equation, Expr, Name, Result


def dimensional_fault(answer: Expr | Equation, key: FormulaKey) -> str | None:
    """The reason code, if the answer's terms disagree or it has not the dimension asked for."""

    def dimension(name: str) -> Dimension:
        if name not in key.symbols or (found := key.symbols[name].dimension) is None:
            raise LookupError(name)
        return found

    def lookup(leaf: Name | Derivative | Result) -> Kind:
        if isinstance(leaf, Derivative):
            return dimension(leaf.function) / dimension(leaf.variable) ** leaf.order
        return dimension(leaf.name if isinstance(leaf, Name) else "")

    try:
        wanted = kind_of(as_expr(key.reference), lookup)
    except (LookupError, TorsorError):
        return None
    try:
        found = kind_of(as_expr(answer), lookup)
    except LookupError:
        return None
    except TorsorError:
        return "inconsistent_dimensions"
    comparable = not isinstance(answer, Equation) and Special.ZERO not in (found, wanted)
    return "wrong_dimension" if comparable and found != wanted else None
