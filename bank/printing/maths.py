"""LaTeX as Typst maths, by way of the MathML that the screen shows.

So both read a formula alike, and since every leaf is written as an escape or a string literal,
nothing in a formula can become code.
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from xml.etree.ElementTree import Element, fromstring

from bank.format.markup import mathml
from bank.printing.literals import string

_INVISIBLE = dict.fromkeys([*range(0x2061, 0x2065), 0xFE00, 0xFE01])
_NAMED_ENTITY = re.compile(r"&(?!lt;|gt;|amp;|quot;)[A-Za-z]+;")  # all of them are invisible
_LENGTH = re.compile(r"-?\d*\.?\d+(em|pt|mm|cm|in)")
_OPENING, _CLOSING = "([{⟨⌈⌊|‖", ")]}⟩⌉⌋|‖"
_SCRIPTS = {
    "msub": ("br",), "msup": ("tr",), "msubsup": ("br", "tr"),
    "munder": ("b",), "mover": ("t",), "munderover": ("b", "t"),
}  # fmt: skip
_ACCENTS = {
    "ˆ": "hat", "^": "hat", "\u0302": "hat", "˜": "tilde", "~": "tilde", "\u0303": "tilde",
    "¯": "macron", "ˉ": "macron", "\u0304": "macron", "˙": "dot", "\u0307": "dot",
    "¨": "dot.double", "\u0308": "dot.double", "\u20d7": "arrow", "→": "arrow", "ˇ": "caron",
    "˘": "breve", "´": "acute", "`": "grave", "⏞": "overbrace", "⏟": "underbrace",
}  # fmt: skip
_RULES = ("\u0332", "\u0305", "‾", "_")
_NOTHING = 'class("normal",#none)'  # as in `{}= x`, it gives the sign its space
_PRIMES = {"′": 1, "″": 2, "‴": 3, "⁗": 4}


@lru_cache(maxsize=8192)
def maths(latex: str) -> str:
    """What goes between Typst's dollar signs."""
    return _row(fromstring(_NAMED_ENTITY.sub("", mathml(latex, display=True))))


def _row(nodes: Iterable[Element]) -> str:
    # A space would be kept beside a string, so none is written; `#none` is an empty argument.
    return "".join(map(_node, nodes)) or "#none;"


def _node(node: Element) -> str:
    text = _text(node)
    match node.tag:
        case "mi" if len(text) == 1:
            return f"upright({_signs(text)})" if node.get("mathvariant") else _signs(text)
        case "mi" | "mn" | "mtext":
            return f"#{string(text)};" if text else ""
        case "mo":
            return _operator(node, text)
        case "mspace":
            return _space(node.get("width"))
        case "mfrac":
            top, bottom = (_row([child]) for child in node)
            stacked = node.get("linethickness") == "0"
            body = f"vec(delim:#none,{top},{bottom})" if stacked else f"frac({top},{bottom})"
            return _styled(node, body)
        case "msqrt":
            return f"sqrt({_row(node)})"
        case "mroot":
            return f"root({_row(node[1:])},{_row(node[:1])})"
        case "mtable":
            return _table(node)
        case "mphantom":
            return f"std.hide({_row(node)})"
        case "menclose":
            return f"{'boxed' if node.get('notation') == 'box' else 'cancel'}({_row(node)})"
        case tag if tag in _SCRIPTS:
            return _scripted(node)
        case "mrow" if len(node) > 1 and _fence(node[0], _OPENING) and _fence(node[-1], _CLOSING):
            inside = "".join(map(_node, node[1:-1]))
            return f"lr({_signs(_text(node[0]))}{inside}{_signs(_text(node[-1]))})"
    return _styled(node, _row(node)) if len(node) else _NOTHING


def _text(node: Element) -> str:
    return (node.text or "").translate(_INVISIBLE)


def _signs(text: str) -> str:
    return "".join(f"\\u{{{ord(sign):x}}}" for sign in text)


def _space(width: str | None) -> str:
    return f"#h({width});" if width and _LENGTH.fullmatch(width) else ""


def _operator(node: Element, text: str) -> str:
    if not text:
        return _space(node.get("lspace")) + _space(node.get("rspace"))
    if text.isalpha() and len(text) > 1:
        return f"op({string(text)})"
    # Set with no space around it, such as a decimal comma, a sign or the dot in kN·m.
    if node.get("rspace") == "0" and text not in _OPENING + _CLOSING:
        return f'class("normal",{_signs(text)})'
    return _signs(text)


def _fence(node: Element, signs: str) -> bool:
    return node.tag == "mo" and node.get("stretchy") != "false" and _text(node) in signs


def _styled(node: Element, body: str) -> str:
    style = {"true": "display", "false": "inline"}.get(node.get("displaystyle", ""))
    return f"{style}({body})" if style else body


def _scripted(node: Element) -> str:
    base, mark = _row(node[:1]), _text(node[-1]) if node[-1].tag == "mo" else ""
    if node.tag in ("mover", "munder") and mark in _RULES:
        return f"{node.tag[1:]}line({base})"
    if node.tag in ("mover", "munder") and mark in _ACCENTS:
        return f"{_ACCENTS[mark]}({base})"
    scripts = {place: _row([s]) for place, s in zip(_SCRIPTS[node.tag], node[1:], strict=True)}
    if "tr" in scripts and mark in _PRIMES:
        scripts["tr"] = f"primes(#{_PRIMES[mark]})"
    if "t" in scripts or "b" in scripts:
        base = base if node[0].tag == "mo" else f"limits({base})"
    return f"attach({base},{','.join(f'{place}:{script}' for place, script in scripts.items())})"


def _table(node: Element) -> str:
    rows = [[_styled(node, _row(cell)) for cell in row] for row in node]
    sides = [cell.get("class") for row in node[:1] for cell in row]
    if sides[:2] == ["right", "left"]:  # aligned equations
        return f"mat(delim:#none,row-gap:#0.5em,{' ;'.join('&'.join(row) for row in rows)})"
    side = "left" if "left" in sides else "center"
    cells = " ;".join(",".join(row) for row in rows)
    return f"mat(delim:#none,align:#{side},column-gap:#1em,{cells})"
