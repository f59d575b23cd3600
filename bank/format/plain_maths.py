"""LaTeX as plain text that means the same, for terminals, spreadsheets and menus."""

import html
import re
import unicodedata
from collections.abc import Callable, Mapping

from solver.notation import GREEK

_TOKEN = re.compile(r"\\(?:begin|end) *\{[^{}]*\}|\\[A-Za-z]+|\\.|\s+|.", re.DOTALL)
_SIGNS = GREEK | {
    "varphi": "φ", "varepsilon": "ε", "cdot": "·", "circ": "°", "degree": "°", "prime": "'",
    "ast": "*", "!": "", "\\": "; ", "{": "{", "}": "}",
    **dict.fromkeys((",", ";", ":", " ", "quad", "qquad"), " "),
    **dict.fromkeys(("displaystyle", "textstyle", "rm", "limits", "middle"), ""),
}  # fmt: skip
_SIZES = re.compile(r"left|right|[bB]igg?[lr]?")
_WORDS = re.compile(r"text(?:rm|it|bf|sf|tt)?|operatorname|mbox")
_FONTS = re.compile(r"math(?:rm|it|bf|sf|tt|cal|bb)|boldsymbol|boxed")
_ACCENTS = {
    "bar": "\u0304", "overline": "\u0305", "hat": "\u0302", "widehat": "\u0302", "dot": "\u0307",
    "ddot": "\u0308", "tilde": "\u0303", "vec": "\u20d7", "underline": "\u0332",
}  # fmt: skip
_ROOTS = {"": "√", "2": "√", "3": "∛", "4": "∜"}
_SINGLE = re.compile(r"\d+(?:[.,]\d+)?|\w(?:_[\w,]+)?'*|.", re.DOTALL)
_BRACKETED = re.compile(r"\([^()]*\)")
_OPERATORS = "+-−±=<>≤≥≈≠,;:"


def plain_maths(latex: str, fillings: Mapping[str, str], typeset: Callable[[str], str]) -> str:
    """`fillings` are characters that stand for ready text. `typeset` knows the rarer signs."""
    return _Reader(latex, fillings, typeset).row("").strip()


class _Reader:
    def __init__(self, latex: str, fillings: Mapping[str, str], typeset: Callable[[str], str]):
        self.tokens = _TOKEN.findall(latex)[::-1]
        self.fillings, self.typeset = fillings, typeset

    def row(self, closer: str) -> str:
        pieces: list[tuple[str, str]] = []
        while self.tokens and (token := self.tokens.pop()) != closer:
            pieces.append(self.piece(token))
        text = ""
        for index, (kind, piece) in enumerate(pieces):
            rest = "".join(later for _, later in pieces[index + 1 : index + 4])
            before, after = text.rstrip()[-1:], rest.lstrip()[:1]
            if (
                kind == "fraction"
                and not (before in _OPERATORS + "([" and after in _OPERATORS + ")]")
            ) or (kind == "group" and rest.startswith("^") and not _single(piece)):
                piece = f"({piece})"
            elif kind in ("open", "function") and rest[:1].isalnum():
                # x^2y is clear, but x^ab, x^23, √ab and sinx are not.
                clear = piece[-1] == ")" or (piece[-1].isdigit() and not rest[0].isdigit())
                piece += "" if clear else " "
            text += f" {piece}" if kind == "function" and text[-1:].isalpha() else piece
        return text

    def piece(self, token: str) -> tuple[str, str]:
        """Its kind, which says what may touch it, and its text."""
        if token == "{":
            return "group", self.row("}")
        if token in ("^", "_"):
            script = self.argument()
            if not script.strip("°'"):
                return "", script
            whole = _single(script) or (token == "_" and re.fullmatch(r"[\w,]+", script))
            return "open", token + (script if whole else f"({script})")
        if len(token) > 1 and token[0] == "\\":
            return self.command(token[1:])
        return "", " " if token in "~&" or token.isspace() else self.fillings.get(token, token)

    def command(self, name: str) -> tuple[str, str]:
        if name in ("frac", "dfrac", "tfrac", "cfrac"):
            above, below = self.argument(), self.argument()
            simple = not re.search(f"[{re.escape(_OPERATORS[:-3])}/ ]", _BRACKETED.sub("", above))
            return "fraction", f"{above if simple else _enclosed(above)}/{_enclosed(below)}"
        if name == "sqrt":
            index = self.tokens.pop() and self.row("]") if self.tokens[-1:] == ["["] else ""
            radicand = _enclosed(self.argument())
            if index in _ROOTS:
                return "open", _ROOTS[index] + radicand
            return "open", f"{radicand}^(1/{_enclosed(index)})"
        if name in _ACCENTS:
            return "", "".join(letter + _ACCENTS[name] for letter in self.argument())
        if _WORDS.fullmatch(name) or _FONTS.fullmatch(name):
            return "function" if name == "operatorname" else "", self.argument(strip=False)
        if _SIZES.fullmatch(name) or name.startswith(("begin", "end")):
            if self.tokens[-1:] == ["."]:
                self.tokens.pop()
            return "", ""
        sign = _SIGNS[name] if name in _SIGNS else self.sign(name)
        return "function" if sign == name and name.isalpha() else "", sign

    def sign(self, name: str) -> str:
        shown = html.unescape(re.sub(r"<[^>]*>", "", self.typeset(f"\\{name}")))
        return "".join(c for c in shown if unicodedata.category(c) != "Cf").strip() or name

    def argument(self, strip: bool = True) -> str:
        while self.tokens and self.tokens[-1].isspace():
            self.tokens.pop()
        text = self.piece(self.tokens.pop())[1] if self.tokens else ""
        return text.strip() if strip else text


def _single(text: str) -> bool:
    return bool(_SINGLE.fullmatch(text) or _BRACKETED.fullmatch(text))


def _enclosed(text: str) -> str:
    return text if _single(text) else f"({text})"
