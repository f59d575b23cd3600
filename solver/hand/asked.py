"""The step in which a part makes its key of several results and data."""

from solver.blocks import Block
from solver.expressions.tree import Apply, Expr, Name, names_in, walk
from solver.hand.notebook import Branch, Entry, Notebook
from solver.hand.phrases import Phrase
from solver.spec import Text
from solver.steps.checks import Scope
from solver.steps.studies import Study


def introduced(book: Notebook, part: str, key: Expr, ask: Text | None) -> Expr:
    """Gives it a step, under the words of the part's question."""
    if scaled := _scaled(book, key):
        say = Phrase("in proportion", ask=ask or "", load=scaled[0], result=scaled[1])
    elif ask and sum(not isinstance(node, Apply) for node in walk(key)) > 1:
        say = Phrase("as asked", ask=ask)
    else:
        return key
    name = book.name(part, book.scope.kind(key))
    book.entries.append(Entry([name.name], say, [Branch(None, None, key)]))
    return name


def _scaled(book: Notebook, key: Expr) -> tuple[Expr, Expr] | None:
    """The load and the result of an allowable load: the load, times a limit, over a result."""
    match key:
        case Apply("/", (Apply("*", factors), Name(step) as result)) if step in book.wishes:
            for load, limit in (factors, factors[::-1]):
                like = book.scope.kind(limit) == book.scope.kind(result)
                if like and not names_in(limit) & book.wishes.keys() and _is_load(book.scope, load):
                    return load, result
    return None


def _is_load(scope: Scope, expr: Expr) -> bool:
    blocks: list[Block | Study] = [*scope.studies.values()]
    blocks += scope.structure.loads_of(None) if scope.structure else ()
    inputs = (item for block in blocks for item in block.inputs())
    return any(item.dimension.mass and expr in walk(item.expr) for item in inputs)
