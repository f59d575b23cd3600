"""Rewrites Unicode and pasted LaTeX in the few spellings that the scanner knows."""

import re
import unicodedata
from collections.abc import Callable, Iterator

from solver.notation import GREEK

_Rule = tuple[re.Pattern[str], Callable[[re.Match[str]], str]]

_LOOKALIKES = {
    "-": "−–—‐‑‒―﹣˗", "'": "’‘′´`ʹʼ", '"': "″”“¨", "·": "×⋅∙•⨯✕⸱", "*": "∗⋆", "/": "÷∕⁄",
    "°": "º˚∘ᵒ", "=": "≈≅≃≊", "^": "ˆ", "|": "∣│", "d": "∂", "Δ": "∆", "β": "ß",
    " ": "~∼",
    # Greek and Cyrillic letters that look Latin
    "A": "ΑА", "B": "ΒВ", "C": "С", "E": "ΕЕ", "H": "ΗН", "I": "Ι", "K": "ΚК", "M": "ΜМ", "N": "Ν",
    "P": "ΡР", "T": "ΤТ", "a": "а", "c": "с", "e": "е", "x": "х",
}  # fmt: skip
_SIGNS = {sign: plain for plain, signs in _LOOKALIKES.items() for sign in signs}
_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᐟⁿⁱᵛᴵⱽ", "₀-₉ₐ-ₜᵢ-ᵪⱼ"
_COMMANDS = {
    **GREEK,
    **{f"var{name}": GREEK[name] for name in ("phi", "epsilon", "theta", "rho", "kappa")},
    **dict.fromkeys(("left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "bigg"), ""),
    **dict.fromkeys(("displaystyle", "textstyle", "rm", "!", "(", ")", "[", "]", "SI", "qty"), ""),
    **dict.fromkeys((",", ";", ":", " ", "quad", "qquad", "sim", "thinspace"), " "),
    **dict.fromkeys(("frac", "dfrac", "tfrac", "cfrac"), r"\frac"),
    **dict.fromkeys(("approx", "simeq", "cong"), "="),
    **dict.fromkeys(("circ", "degree", "textdegree"), "°"),
    **dict.fromkeys(("vert", "lvert", "rvert"), "|"),
    **dict.fromkeys(("cdot", "cdotp", "times"), "·"),
    "ast": "*", "div": "/", "%": "%", "{": "(", "}": ")", "_": "_", "prime": "'", "partial": "d",
    "sqrt": "√", "pm": "±", "infty": "∞", "max": "max", "min": "min",
    # The space keeps a\sin x from becoming asin x.
    **{
        name: f" {name}"
        for name in (
            "sin", "sen", "cos", "tan", "tg", "cot", "sec", "csc", "arcsin", "arcsen", "arccos",
            "arctan", "arctg", "sinh", "cosh", "tanh", "coth", "sech", "csch", "senh", "cotg",
            "cosec", "arccot", "arcsec", "arccsc", "arsinh", "arcosh", "artanh", "arcsinh",
            "arccosh", "arctanh", "exp", "ln", "log", "lg", "sgn",
        )
    },
}  # fmt: skip
_FONTS = "text|textrm|textit|textbf|mathrm|mathit|mathbf|mathsf|operatorname|mbox|boxed|si|unit|num"
_BALANCED = r"(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+"


def _character(match: re.Match[str]) -> str:
    character = match[0]
    if character.isspace():
        return " "
    if character in _SIGNS:
        return _SIGNS[character]
    letters = unicodedata.normalize("NFKD", character)  # of 𝑃, ϕ, µ, í or ½
    if "⁄" in letters[1:-1]:
        return r"\frac{%s}{%s}" % tuple(letters.split("⁄"))  # noqa: UP031
    return "".join(_SIGNS.get(c, c) for c in letters if unicodedata.category(c) not in ("Mn", "Cf"))


def _script(sign: str) -> Callable[[re.Match[str]], str]:
    def spell(match: re.Match[str]) -> str:
        plain = unicodedata.normalize("NFKC", match[0]).replace("−", "-").replace("ᐟ", "/")
        return f"{sign}{{{plain}}}"

    return spell


def _kept(match: re.Match[str]) -> str:
    return match["kept"]


def _rules(*rules: tuple[str, Callable[[re.Match[str]], str]]) -> tuple[_Rule, ...]:
    return tuple((re.compile(pattern), rewrite) for pattern, rewrite in rules)


_UNICODE = _rules(
    (r"(?<![\w)\]}])[³⁴]√", lambda m: "∛" if "³" in m[0] else "∜"),
    (rf"[{_RAISED}]+", _script("^")),
    (rf"[{_LOWERED}]+", _script("_")),
    (r"[^ -}·°α-ω√]", _character),
)
_UNWRAP = (rf"\\(?:{_FONTS}) *\{{(?P<kept>{_BALANCED})\}}", _kept)
_LATEX = _rules(
    (r"\$|\\(?:left|right)\.", lambda m: ""),
    (r"\\(?!sqrt *\[)([A-Za-z]+|.)", lambda m: _COMMANDS.get(m[1], m[0])),
    _UNWRAP,
    _UNWRAP,  # fonts may nest
    (r"\\frac *(\d) *(\d)?", lambda m: rf"\frac{{{m[1]}}}" + (f"{{{m[2]}}}" if m[2] else "")),
    (r"\{(?P<kept>[,.·/]| *)\}", _kept),
)
_SCRIPTS = _rules(
    (r"\^\{ *(?P<kept>°|'+) *\}", _kept),
    (r"\^(?P<kept>°|')", _kept),
    (r"\^(?:o\b|\{o\})", lambda m: "°"),
    (r"(?<![_^}])(?<!\\frac)\{(?P<kept>[^\W\d_])\}(?=_)", _kept),
    (r"(?<! ) ++_ *|_ +", lambda m: "_"),
    (r"(\^(?:\d|\{[^{}]*+\}))(_(?:[^\W_]|\{[^{}]*+\}))", lambda m: m[2] + m[1]),
)
_STAGES = (
    (re.compile(r"[^ -}·°α-ω√]"), _UNICODE),
    (re.compile(r"[\\$]|\{[,.]"), _LATEX),
    (re.compile(r"_|\^\{? *[°'o]"), _SCRIPTS),
)
_UNTIDY = re.compile("|".join(trigger.pattern for trigger, _ in _STAGES))


def tidy(raw: str) -> str:
    text = raw
    if _UNTIDY.search(text):
        for trigger, rules in _STAGES:
            for pattern, rewrite in rules if trigger.search(text) else ():
                text = pattern.sub(rewrite, text)
    return text


def locate(raw: str, start: int, end: int) -> tuple[int, int]:
    """Where a stretch of `tidy(raw)` came from. Only refusals pay for keeping track."""
    text, origins = raw, [(index, index + 1) for index in range(len(raw))]
    for trigger, rules in _STAGES:
        for pattern, rewrite in rules if trigger.search(text) else ():
            origins = list(_traced(text, origins, (pattern, rewrite)))
            text = pattern.sub(rewrite, text)
    covered = origins[start:end] or [(len(raw), len(raw))]
    return covered[0][0], covered[-1][1]


def _traced(text: str, origins: list[tuple[int, int]], rule: _Rule) -> Iterator[tuple[int, int]]:
    pattern, rewrite = rule
    done = 0
    for match in pattern.finditer(text):
        yield from origins[done : match.start()]
        done = match.end()
        if rewrite is _kept:
            yield from origins[match.start("kept") : match.end("kept")]
        else:
            yield from [(origins[match.start()][0], origins[done - 1][1])] * len(rewrite(match))
    yield from origins[done:]
