"""Digits, decimal marks and thousands groups."""

import re
from dataclasses import dataclass

from grading.answers.reading.errors import Unreadable

# A space joins groups of three, also after the decimal mark, but never takes the 1 of 1/m
# or the 10 of 10^3.
DIGITS = re.compile(
    r"(?:\d++(?:[ _]\d{3}(?!\d))*+|(?=[.,]\d))(?:[.,']\d++)*+"
    r"(?:(?<=[.,' ]\d{3}) \d{1,3}+(?! *(?:/|\^|\*\*)))*+",
    re.ASCII,
)
_SEPARATOR = re.compile(r"[., '_]")
_GROUPED = re.compile(
    r"[1-9]\d{0,2}(?:([., '_])\d{3}(?:\1\d{3})*|'\d{3}[.,]\d{3})"
    r"|[1-9]\d?(?:,\d\d)+,\d{3}"  # lakhs and crores
)
_SPACED_DECIMALS = re.compile(r"(?:\d{3} )+\d{1,3}")


@dataclass(slots=True)
class Numeral:
    value: float
    figures: int
    decimal: bool
    """Has a decimal mark, so it may have been rounded."""


def integer(digits: str) -> Numeral:
    return Numeral(float(digits), len(digits.lstrip("0")), False)


def read_numeral(match: re.Match[str], mark: str, exponent: str, mantissa: bool) -> Numeral:
    """`mark` is the locale's decimal mark. A `mantissa` has no thousands groups to mistake."""
    digits = match[0]
    if not exponent and digits.isdigit():
        return integer(digits)
    whole, _, decimals = digits.partition(mark)
    if not (whole + decimals).isdigit():
        whole, decimals = _split(match, mark, mantissa)
    value = float(f"{whole}.{decimals}e{exponent or 0}")
    return Numeral(value, len((whole + decimals).lstrip("0")), bool(decimals))


def _split(match: re.Match[str], mark: str, mantissa: bool) -> tuple[str, str]:
    digits = match[0]
    cut = max(digits.rfind("."), digits.rfind(","), digits.rfind("'"))
    whole, separator, decimals = digits[:cut], digits[cut], digits[cut + 1 :]
    if cut < 0 or separator in whole:
        whole, decimals = digits, ""
    elif len(decimals) == 3 and not mantissa and _GROUPED.fullmatch(digits):
        local = separator == mark or (separator == "'" and mark == ",")
        if not local or "'" in whole:  # 1'234,567 is a million in Mexico
            whole = whole.replace("'", "")
            readings = whole + decimals, whole + mark + decimals
            raise Unreadable("ambiguous_number", *match.span(), *readings)
    if whole and not whole.isdigit():
        if not _GROUPED.fullmatch(whole):
            raise Unreadable("malformed_number", *match.span())
        whole = _SEPARATOR.sub("", whole)
    if " " in decimals and not _SPACED_DECIMALS.fullmatch(decimals):
        raise Unreadable("malformed_number", *match.span())
    return whole, decimals.replace(" ", "")
