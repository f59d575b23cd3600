"""Captions: short formulas and words, with their size on paper and their SVG."""

from dataclasses import dataclass
from html import escape

from solver.notation import AXIS_PAIRS

# Fonts of like width; the last one named is the one that Typst bundles.
FONTS = "'Times New Roman','Liberation Serif',Times,'Libertinus Serif',serif"
SIZE = 18.0
SMALL = 15.0

_SUBSCRIPT_SIZE = 0.72
_SUBSCRIPT_DROP = 0.22
_SPACE = 0.2
ASCENT = 0.72
_DESCENT = 0.22
# In ems, rounded up, since the reader's font is not known.
_WIDTHS = {
    letter: width
    for letters, width in {
        " .,·'\u00a0\u202f": 0.27,
        "fijltI()/": 0.35,
        "cersxyzJτ⁰¹²³⁴⁵⁶⁷⁸⁹⁻°": 0.46,
        "abdghknopquvαβγδεθσ0123456789": 0.53,
        "mMW": 0.92,
    }.items()
    for letter in letters
}


@dataclass(frozen=True, slots=True)
class Run:
    text: str
    italic: bool = False
    subscript: bool = False


@dataclass(frozen=True, slots=True)
class Caption:
    runs: tuple[Run, ...] = ()

    @classmethod
    def upright(cls, text: str) -> "Caption":
        return cls((Run(text),) if text else ())

    @classmethod
    def symbol(cls, base: str, subscript: str = "") -> "Caption":
        """Single letters are italic; digits, words and Greek capitals are upright."""

        def italic(text: str) -> bool:
            letters = len(text) == 1 or text.isupper() or text in AXIS_PAIRS
            return text.isalpha() and letters and not "Α" <= text <= "Ω"

        below = (Run(subscript, italic(subscript), subscript=True),) if subscript else ()
        return cls((Run(base, italic(base)), *below))

    def __add__(self, other: "Caption | str") -> "Caption":
        return Caption(
            self.runs + (Caption.upright(other) if isinstance(other, str) else other).runs
        )

    def __radd__(self, other: str) -> "Caption":
        return Caption.upright(other) + self

    def __bool__(self) -> bool:
        return bool(self.runs)

    def __str__(self) -> str:
        return "".join("_" * run.subscript + run.text for run in self.runs)

    def extent(self, size: float) -> complex:
        """Width and height."""
        width = sum(
            _WIDTHS.get(letter, 0.72 if letter < "\u2e80" else 1.0)
            * (_SUBSCRIPT_SIZE if run.subscript else 1)
            for run in self.runs
            for letter in run.text
        )
        hangs = any(run.subscript or set(run.text) & set("fgjpqyQβγμρφχψ(/,") for run in self.runs)
        return size * complex(width, ASCENT + (_DESCENT + 0.06 if hangs else 0.04))

    def svg(self, centre: complex, size: float, colour: str) -> str:
        baseline = centre.imag + self.extent(size).imag / 2 - ASCENT * size
        spans, lowered, space = [], False, 0.0
        for run in self.runs:
            # Renderers drop the spaces at the ends of a span, so those become an offset.
            space += _SPACE * run.text[:1].isspace()
            if not run.text.strip():
                continue
            attributes = ' font-style="italic"' * run.italic
            if run.subscript:
                attributes += f' font-size="{size * _SUBSCRIPT_SIZE:.1f}"'
            if space:
                attributes += f' dx="{space * size:.1f}"'
            if drop := (run.subscript - lowered) * _SUBSCRIPT_DROP * size:
                attributes += f' dy="{drop:.1f}"'
            spans.append(f"<tspan{attributes}>{xml_text(run.text.strip())}</tspan>")
            lowered, space = run.subscript, _SPACE * run.text[-1].isspace()
        return (
            f'<text x="{centre.real:.1f}" y="{-baseline:.1f}" font-size="{size:g}" '
            f'fill="{colour}">{"".join(spans)}</text>'
        )


def xml_text(text: str) -> str:
    """Escaped, and without the control characters that XML cannot hold."""
    return escape("".join(c if c.isprintable() or c in "\u00a0\u202f" else " " for c in text))
