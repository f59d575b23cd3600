"""From the JSON of a drawing to its pieces."""

import json
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from bank.curves import Piece
from bank.kinds.diagram import MAX_LENGTH, MAX_PIECES

PLACING = 0.01
"""How far from its place a break or a peak may be, as a share of the length."""
_SEAM = 1e-6  # pieces meet if they are this share of the length apart
_LARGEST = 1e15
_FIELDS = {"from", "to", "start", "end", "degree", "peak", "bulge"}


class Malformed(Exception):
    def __init__(self, reason: str, **details: object) -> None:
        self.reason = reason
        self.details = {name: str(value) for name, value in details.items()}


def read_drawing(text: str, length: float) -> list[Piece]:
    """In order, from 0 to `length`, with no gap."""
    if len(text) > MAX_LENGTH:
        raise Malformed("drawing_too_large", limit=MAX_PIECES)
    try:
        data = json.loads(text.strip().removeprefix("\ufeff") or "[]")
    except (ValueError, RecursionError):
        raise Malformed("drawing_unreadable") from None
    if not isinstance(data, list):
        raise Malformed("drawing_unreadable")
    if not data:
        raise Malformed("drawing_empty")
    if len(data) > MAX_PIECES:
        raise Malformed("drawing_too_large", limit=MAX_PIECES)
    pieces = sorted((_piece(each, n) for n, each in enumerate(data, 1)), key=lambda p: p.left)
    for before, after in pairwise(pieces):
        if abs(after.left - before.right) > _SEAM * length:
            raise Malformed("drawing_gap", at=f"{min(before.right, after.left):.6g}")
    if max(abs(pieces[0].left), abs(pieces[-1].right - length)) > PLACING * length:
        raise Malformed("drawing_extent", length=f"{length:.6g}")
    edges = [0.0, *(min(max(piece.left, 0), length) for piece in pieces[1:]), length]
    return [
        piece._replace(left=left, right=right)
        for piece, (left, right) in zip(pieces, pairwise(edges), strict=True)
        if left < right
    ]


def pieces_in(text: str, length: float) -> list[Piece]:
    """None at all if it is malformed."""
    try:
        return read_drawing(text, length)
    except Malformed:
        return []


def _piece(data: Any, number: int) -> Piece:
    def value(fields: Any, name: str) -> float:
        found = fields.get(name) if isinstance(fields, dict) else None
        if (
            isinstance(found, bool)
            or not isinstance(found, int | float)
            or not abs(found) < _LARGEST
        ):
            raise Malformed("drawing_number", piece=number, field=name)
        return float(found)

    if not isinstance(data, dict):
        raise Malformed("drawing_unreadable")
    for name in sorted(data.keys() - _FIELDS):
        raise Malformed("drawing_field", piece=number, field=ascii(name)[1:-1][:30])
    data = {name: given for name, given in data.items() if given is not None}
    if data.get("degree") == 0:
        data.setdefault("end", data.get("start"))
    data = {"degree": 1, "bulge": 0} | data
    left, right, start, end, degree, bulge = (
        value(data, name) for name in ("from", "to", "start", "end", "degree", "bulge")
    )
    peak = (value(data["peak"], "at"), value(data["peak"], "value")) if "peak" in data else None
    if right <= left:
        raise Malformed("drawing_backwards", piece=number)
    uneven = abs(end - start) > _SEAM * max(abs(start), abs(end))
    if degree not in range(6) or bulge not in (-1, 0, 1) or (degree == 0 and uneven):
        raise Malformed("drawing_degree", piece=number)
    if peak and not (degree > 1 and left <= peak[0] <= right):
        raise Malformed("drawing_peak", piece=number)
    return Piece(left, right, start, end, int(degree), peak, int(bulge) * (degree > 1))


def spelt(pieces: Iterable[Piece]) -> str:
    """Briefly, and in no language: `0…4: 0 ~ 4.5 @ 1.5 ~ -8; 4…5: -8 → 0`."""

    def one(piece: Piece) -> str:
        peak = [f"{piece.peak[1]:.7g} @ {piece.peak[0]:.7g}"] if piece.peak else []
        link = " " + "~∩∪"[piece.bulge] + " " if piece.curved else " → "
        values = link.join([f"{piece.start + 0.0:.7g}", *peak, f"{piece.end + 0.0:.7g}"])
        return f"{piece.left:.7g}…{piece.right:.7g}: {values}"

    return "; ".join(map(one, pieces))
