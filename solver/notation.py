"""How numbers, units and symbols look to a reader, as plain text and as LaTeX."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from solver.dimensions import FORCE, LENGTH, MOMENT, Dimension, Power
from solver.locales import decimal_mark
from solver.units import Quantity, Unit

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η",
    "theta": "θ", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "pi": "π",
    "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω",
    "Gamma": "Γ", "Delta": "Δ", "Theta": "Θ", "Lambda": "Λ", "Sigma": "Σ", "Phi": "Φ", "Psi": "Ψ",
    "Omega": "Ω",
}  # fmt: skip
_GREEK_LATEX = {letter: f"\\{name}" for name, letter in GREEK.items()} | {
    "φ": r"\varphi",
    "ε": r"\varepsilon",
}
AXIS_PAIRS = frozenset({"xy", "yx", "xz", "zx", "yz", "zy", "nt"})
"""Subscripts that are two variables, and so italic, where a word is upright."""
_UNIT_SIGNS = {
    "deg": "°", "percent": "%", "metric_horsepower": "CV", "delta_degC": "°C", "delta_degF": "°F",
    "um": "µm", "us": "µs", "uN": "µN", "urad": "µrad",
}  # fmt: skip
_SUPERSCRIPTS = str.maketrans("-0123456789/", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹ᐟ")
_THIN_SPACE = "\u202f"
_HEAD = re.compile(rf"({'|'.join(GREEK)}|[^\W\d_]{{3,}}|[^\W\d_])(.*)")
_PAIRS = {
    "EA": ("EA", FORCE),
    "EI": ("EI", MOMENT * LENGTH),
    "GJ": ("GJ", MOMENT * LENGTH),
} | dict.fromkeys(("dT", "DeltaT"), ("ΔT", Dimension(temperature=1)))
_PAIR_LATEX = {"EA": "{EA}", "EI": "{EI}", "GJ": "{GJ}", "ΔT": r"{\Delta T}"}


@dataclass(frozen=True, slots=True)
class Symbol:
    """A letter and its subscripts: `sigma_eq`, `L1` and `Ip_core` as they are typeset."""

    base: str
    subscripts: tuple[str, ...] = ()

    @classmethod
    @lru_cache(maxsize=4096)
    def of(cls, name: str) -> "Symbol":
        head, *tail = name.split("_")
        match = _HEAD.fullmatch(head)
        base, rest = match.groups() if match else (head, "")
        return cls(GREEK.get(base, base), tuple(GREEK.get(s, s) for s in (rest, *tail) if s))

    @classmethod
    def of_kind(cls, name: str, kind: object) -> "Symbol":
        """Two letters stay side by side in a rigidity or a change of temperature: EI, ΔT."""
        for spelling, (base, dimension) in _PAIRS.items():
            if kind == dimension and (match := re.fullmatch(rf"{spelling}([\d_]\w*)?", name)):
                return cls(base, cls.of("x" + (match[1] or "")).subscripts)
        return cls.of(name)

    @property
    def subscript(self) -> str:
        return ",".join(self.subscripts)

    def __str__(self) -> str:
        return f"{self.base}_{self.subscript}" if self.subscripts else self.base

    def latex(self) -> str:
        subscript = ",".join(map(_letters_latex, self.subscripts))
        base = _PAIR_LATEX.get(self.base) or _letters_latex(self.base)
        return base + (f"_{{{subscript}}}" if subscript else "")


def _letters_latex(letters: str) -> str:
    if len(letters) == 1 or letters.isdigit() or letters in AXIS_PAIRS:
        return _GREEK_LATEX.get(letters, letters)
    return rf"\text{{{letters}}}"


def _digits(value: float, locale: str, figures: int, padded: bool) -> tuple[str, int]:
    """The mantissa as the reader writes it, and a power of ten where one reads better.

    Trailing zeros are dropped unless `padded`.
    """
    size, exponent = abs(value), 0
    written = f"{size:.{figures}g}"
    if padded or "e" in written or not 1e-3 <= size < 1e6:
        if not math.isfinite(size):
            return "?", 0
        written, _, power = f"{size:.{figures - 1}e}".partition("e")
        if -4 < (exponent := int(power)) < 7:
            # Every whole digit is kept, since padding with zeros would look exact.
            written, exponent = f"{size:.{max(figures - 1 - exponent, 0)}f}", 0
        if not padded and "." in written:
            written = written.rstrip("0").rstrip(".")
    whole, _, fraction = written.partition(".")
    if len(whole) > 4:
        whole = f"{int(whole):,}".replace(",", _THIN_SPACE)
    sign = "−" if value < 0 else ""
    return sign + whole + (decimal_mark(locale) + fraction if fraction else ""), exponent


def number_text(value: float, locale: str, figures: int = 4, padded: bool = False) -> str:
    mantissa, exponent = _digits(value, locale, figures, padded)
    return f"{mantissa}×10{str(exponent).translate(_SUPERSCRIPTS)}" if exponent else mantissa


def number_latex(value: float, locale: str, figures: int = 4, padded: bool = False) -> str:
    mantissa, exponent = _digits(value, locale, figures, padded)
    mantissa = mantissa.replace(",", "{,}").replace(_THIN_SPACE, r"\,").replace("−", "-")
    return rf"{mantissa}\times 10^{{{exponent}}}" if exponent else mantissa


def unit_text(unit: Unit) -> str:
    """`kN·m/rad`, `cm⁴`, `m⁻¹`."""
    return _join_unit(unit.powers, False)


def unit_latex(unit: Unit) -> str:
    return _join_unit(unit.powers, True)


@lru_cache(maxsize=1024)
def _join_unit(powers: tuple[tuple[str, Power], ...], latex: bool) -> str:
    def factor(symbol: str, power: Power) -> str:
        sign = _UNIT_SIGNS.get(symbol, symbol)
        if latex:
            sign = sign.replace("%", r"\%")
            return rf"\text{{{sign}}}" + ("" if power == 1 else f"^{{{power}}}")
        return sign + ("" if power == 1 else str(power).translate(_SUPERSCRIPTS))

    dot, slash = (r"{\cdot}", "{/}") if latex else ("·", "/")
    above = [factor(symbol, power) for symbol, power in powers if power > 0]
    below = [(symbol, power) for symbol, power in powers if power < 0]
    if above and below:
        divisor = dot.join(factor(symbol, -power) for symbol, power in below)
        return dot.join(above) + slash + (divisor if len(below) == 1 else f"({divisor})")
    return dot.join(above + [factor(symbol, power) for symbol, power in below])


def quantity_text(quantity: Quantity, locale: str, figures: int = 4, padded: bool = False) -> str:
    unit = unit_text(quantity.unit)
    space = "" if unit in ("", "°") else "\u00a0"
    return number_text(quantity.magnitude, locale, figures, padded) + space + unit


def quantity_latex(quantity: Quantity, locale: str, figures: int = 4, padded: bool = False) -> str:
    space = "" if unit_text(quantity.unit) in ("", "°") else r"\,"
    return (
        number_latex(quantity.magnitude, locale, figures, padded)
        + space
        + unit_latex(quantity.unit)
    )
