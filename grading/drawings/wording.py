"""Says where a drawing is wrong and why. It names places that the data give, and never a value."""

import html
import json
from collections.abc import Iterator, Mapping, Sequence

from bank.kinds.diagram import DiagramPart
from bank.kinds.runs import Run
from grading.drawings.comparing import Fault
from solver.locales import decimal_mark, gettext_noop, translate
from solver.notation import unit_text

MESSAGES = {
    "drawing_empty": gettext_noop("Nothing is drawn yet."),
    "drawing_unreadable": gettext_noop(
        "This is not a drawing. It must be a JSON list of pieces, each with from, to, start, end "
        "and degree."
    ),
    "drawing_too_large": gettext_noop("This drawing is too large. It may have {limit} pieces."),
    "drawing_number": gettext_noop("Piece {piece} needs a number for “{field}”."),
    "drawing_field": gettext_noop("Piece {piece} has “{field}”, which is no field of a piece."),
    "drawing_backwards": gettext_noop("Piece {piece} must end after it starts."),
    "drawing_degree": gettext_noop(
        "The shape of piece {piece} is not possible. Its degree is 0 if both ends are equal, 1 if "
        "it is straight, and 2 or 3 if it is curved. Its bulge is 1 or -1."
    ),
    "drawing_peak": gettext_noop("A peak must lie on a curved piece. Check piece {piece}."),
    "drawing_gap": gettext_noop("The pieces leave a gap or overlap at x = {at}."),
    "drawing_extent": gettext_noop("The drawing must run from x = 0 to x = {length}."),
    "opposite_sign": gettext_noop("The diagram follows the opposite sign convention throughout."),
    "flat_line": gettext_noop("A flat line earns nothing. Work along the member, load by load."),
    "missed_jump": gettext_noop("A jump is missing."),
    "wrong_side": gettext_noop("The value has the wrong sign."),
    "extra_jump": gettext_noop("Nothing makes the diagram jump here."),
    "jump_size": gettext_noop("The jump must match what acts here, in size and direction."),
    "line_for_curve": gettext_noop("A straight line stands where the diagram is curved."),
    "curve_for_line": gettext_noop("No load curves the diagram here."),
    "not_constant": gettext_noop("Nothing makes the value change along this stretch."),
    "peak_place": gettext_noop("The peak is not in its place."),
    "missed_peak": gettext_noop("The curve has a peak, which is not marked."),
    "extra_peak": gettext_noop("The curve has no peak inside this stretch."),
    "wrong_bulge": gettext_noop("The curve bulges the wrong way."),
    "extra_break": gettext_noop("Nothing makes the slope change inside this stretch."),
    "peak_value": gettext_noop("The peak is in its place, but its value is not right."),
    "wrong_slope": gettext_noop("The slope is not right."),
    "wrong_ordinate": gettext_noop("The value is not right."),
}
_BECAUSE = {
    "missed_jump support": gettext_noop("The reaction makes the diagram jump here."),
    "missed_jump corner": gettext_noop("The run turns here, and that makes the diagram jump."),
    "missed_jump axial": gettext_noop("A force along the member makes the axial force jump here."),
    "missed_jump shear": gettext_noop("A point load makes the shear jump here."),
    "missed_jump bending": gettext_noop("A couple makes the moment jump here."),
    "missed_jump torque": gettext_noop("An applied torque makes the diagram jump here."),
    "line_for_curve shear": gettext_noop("The load varies, so the shear is curved, not straight."),
    "line_for_curve bending": gettext_noop(
        "Under a distributed load the moment is curved, not straight."
    ),
    "peak_place bending": gettext_noop(
        "The peak is not in its place: the moment peaks where the shear is zero."
    ),
    "missed_peak bending": gettext_noop("The shear passes through zero, so the moment has a peak."),
    "wrong_slope shear": gettext_noop("The slope of the shear is the distributed load."),
    "wrong_slope bending": gettext_noop("The slope of the moment is the shear."),
}
_AT = gettext_noop("At {place}: {fault}")
_BETWEEN = gettext_noop("Between {place} and {other}: {fault}")
_TOLD = 3


def noted(faults: Sequence[Fault], run: Run, part: DiagramPart) -> dict[str, str]:
    """The details of a mark: the first fault of each kind and place, and only a few."""
    near, unit = 1e-7 * run.length, unit_text(part.length_unit)
    causes = [(leg.left, "corner") for leg in run.legs[1:]]
    causes += [
        (x, "support") for node, x in run.nodes if any(r.node == node for r in run.reactions)
    ]

    def named(x: float) -> str:
        nodes = (node for node, place in run.nodes if abs(place - x) < near)
        return next(nodes, f"x = {x:.4g} {unit}")

    notes: dict[str, list[object]] = {}
    for reason, left, right in faults:
        if reason == "wrong_ordinate" and notes.keys() & {"missed_jump", "jump_size"}:
            continue  # it most likely comes of that
        jumps = reason == "missed_jump"
        cause = next((why for x, why in causes if jumps and abs(x - left) < near), part.of)
        whole = reason in ("opposite_sign", "flat_line")
        places = [] if whole else list(dict.fromkeys(map(named, (left, right))))
        if not any(note[2:4] == [left, right] and note[4] for note in notes.values()):
            notes.setdefault(reason, [reason, cause, left, right, places])
    return {"faults": json.dumps([*notes.values()][:_TOLD])} if notes else {}


def drawing_message(reason: str, details: Mapping[str, str], locale: str, markup: bool) -> str:
    if "faults" in details:
        return " ".join(fault_messages(details, locale, markup))
    numbers = {name: text.replace(".", decimal_mark(locale)) for name, text in details.items()}
    text = translate("grading", MESSAGES[reason], locale).format(**numbers)
    return html.escape(text) if markup else text


def fault_messages(details: Mapping[str, str], locale: str, markup: bool) -> Iterator[str]:
    """In markup each says which stretch it is about, for the drawing tool to point at."""
    for reason, cause, left, right, places in json.loads(details.get("faults", "[]")):
        text = translate("grading", _BECAUSE.get(f"{reason} {cause}", MESSAGES[reason]), locale)
        if places:
            first, *other = (place.replace(".", decimal_mark(locale)) for place in places)
            frame = translate("grading", _BETWEEN if other else _AT, locale)
            text = frame.format(place=first, other="".join(other), fault=text[0].lower() + text[1:])
        if markup:
            where = f' data-from="{left}" data-to="{right}"' if places else ""
            text = f'<span class="fault"{where}>{html.escape(text)}</span>'
        yield text
