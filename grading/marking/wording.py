"""Words a slip that was found, in symbols only."""

import html
import math
import re
from collections.abc import Mapping
from fractions import Fraction

from bank.format.markup import mathml
from bank.kinds.formula import FormulaPart
from bank.template import Template
from grading.answers.plain import to_text
from grading.marking.routes import routes_of
from grading.marking.search import search_of
from grading.marking.slips import Edit
from grading.marking.working import Path
from solver.expressions.latex import to_latex
from solver.expressions.tree import (
    PI,
    Apply,
    Equation,
    Expr,
    Name,
    Number,
    Result,
    names_in,
    reads_structure,
    substitute,
    walk,
)
from solver.locales import gettext_noop, translate
from solver.notation import Symbol

_WHAT = {
    "factor": gettext_noop("A factor seems to be wrong in {name}"),
    "dropped": gettext_noop("A term seems to be missing from {name}"),
    "sign": gettext_noop("A sign seems to be wrong in {name}"),
    "trig": gettext_noop("A trigonometric ratio seems to be wrong in {name}"),
    "mixed": gettext_noop("One quantity seems to stand for another in {name}"),
    "swapped": gettext_noop("Two quantities seem to be swapped in {name}"),
    "unit": gettext_noop("A unit seems not to have been converted in {name}"),
    "power": gettext_noop("A power seems to be wrong in {name}"),
    "other": gettext_noop("Values seem to be combined wrongly in {name}"),
}
_AS_IF = gettext_noop("{slip}: your answer comes out as if {name} were {formula}.")
_AS_IF_SOLVED = gettext_noop("{slip}: your answer comes out as if {formula}.")
_SWAPPED = gettext_noop("It looks as if {name} and {other} were swapped.")
_MIXED = gettext_noop("It looks as if {other} was used in place of {name}.")
_LIKEWISE = gettext_noop("The same goes for {names}.")
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def slip_message(template: Template, slip_id: str, locale: str, markup: bool = False) -> str:
    """As plain text, or with `markup` as HTML. Of an id that is no longer known, what it holds."""

    def say(message: str, **pieces: str) -> str:
        text = translate("grading", message, locale)
        return (html.escape(text) if markup else text).format(**pieces)

    def show(tree: Expr | Equation) -> str:
        return _html(template, tree, locale) if markup else _plain(template, tree, locale)

    kind, subject, _ = slip_id.split(":")
    search, name = search_of(template), show(Name(subject))
    what = say(_WHAT.get(kind, _WHAT["other"]), name=name)
    alike = (slip for slip in search.slips if (slip.kind, slip.subject) == (kind, subject))
    if not (slip := next((slip for slip in alike if slip.id == slip_id), None)) or kind == "unit":
        return what + "."
    sites = [search.steps.sites[edit.site] for edit in slip.edits]
    lines, first = [search.steps.lines[site.line] for site in sites], slip.edits[0]
    if subject not in lines[0].steps:  # one quantity, wherever it is used
        if kind in ("swapped", "mixed") and first.to:
            return say(_SWAPPED if kind == "swapped" else _MIXED, name=name, other=show(first.to))
        return say(_AS_IF, slip=what, name=name, formula=show(_changed(Name(subject), first)))
    edits = {s.path: e for s, e in zip(sites, slip.edits, strict=True) if s.line == sites[0].line}
    tree = _edited(lines[0].tree, edits) or Number(0)
    if not _may_be_shown(template, subject, lines[0].tree, tree):
        text = what + "."
    elif isinstance(tree, Apply) and tree.operator == "=":
        text = say(_AS_IF_SOLVED, slip=what, formula=show(Equation(*tree.arguments)))
    else:
        text = say(_AS_IF, slip=what, name=name, formula=show(tree))
    others = dict.fromkeys(line.steps[0] for line in lines if subject not in line.steps)
    names = ", ".join(show(Name(other)) for other in others)
    return f"{text} {say(_LIKEWISE, names=names)}" if others else text


def _may_be_shown(template: Template, subject: str, right: Expr, slipped: Expr) -> bool:
    """It reads well, holds no value, and does not all but give a formula that is asked for."""
    names, solved = names_in(slipped), isinstance(right, Apply) and right.operator == "="
    forks = any(isinstance(node, Apply) and node.operator == "if" for node in walk(right))
    if forks or reads_structure(right) or not names or (subject in names and not solved):
        return False
    sides = [Name(subject), *(right.arguments if solved else ())]  # type: ignore[union-attr]
    return not any(
        any(routes_of(template).identical(part.equals, side) for side in sides)
        if part.equals
        else names <= {*part.vocabulary}
        for part in template.whole.spec.parts.values()
        if isinstance(part, FormulaPart)
    )


def _edited(tree: Expr, edits: Mapping[Path, Edit], path: Path = ()) -> Expr | None:
    """None if it is left out."""
    if path in edits:
        return _changed(tree, edits[path]) if edits[path].by else None
    if not isinstance(tree, Apply):
        return tree
    operator = tree.operator
    arguments = [_edited(a, edits, (*path, i)) for i, a in enumerate(tree.arguments)]
    match operator, arguments:
        case ("+" | "-" | "hypot", [left, None]) | ("+" | "hypot", [None, left]):
            return left
        case "-", [None, right] if right:
            return Apply("neg", (right,))
        case "+" | "-", [left, Apply("neg", (right,))] if left:
            return Apply("-" if operator == "+" else "+", (left, right))
        case "hypot", [left, right] if left and right:
            squares = (Apply("**", (side, Number(2))) for side in (left, right))
            return Apply("sqrt", (Apply("+", tuple(squares)),))
        case ("*" | "/", [left, Number(1)]) | ("*", [Number(1), left]):
            return left
    return Apply(operator, tuple(argument or Number(0) for argument in arguments))


def _changed(node: Expr, edit: Edit) -> Expr:
    if edit.to:
        return edit.to
    if edit.by == -1:
        negative = isinstance(node, Apply) and node.operator == "neg"
        return node.arguments[0] if negative else Apply("neg", (node,))  # type: ignore[union-attr]
    if math.isclose(max(edit.by, 1 / edit.by), math.pi):
        return Apply("*", (PI, node)) if edit.by > 1 else Apply("/", (node, PI))
    above, below = Fraction(edit.by).limit_denominator(1000).as_integer_ratio()
    node = node if above == 1 else Apply("*", (Number(above), node))
    return node if below == 1 else Apply("/", (node, Number(below)))


def _html(template: Template, tree: Expr | Equation, locale: str) -> str:
    def leaf(node: Name | Result) -> Symbol | None:
        return template.symbol(node.name, locale) if isinstance(node, Name) else None

    return mathml(to_latex(tree, locale, leaf))


def _plain(template: Template, tree: Expr | Equation, locale: str) -> str:
    if isinstance(tree, Equation):
        return " = ".join(_plain(template, side, locale) for side in (tree.left, tree.right))
    spelt = {name: Name(str(template.symbol(name, locale))) for name in names_in(tree)}
    text = to_text(substitute(tree, spelt), locale)
    return re.sub(r"\^(\d+)(?![.,]\d)", lambda power: power[1].translate(_SUPERSCRIPTS), text)
