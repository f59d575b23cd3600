"""Cuts tidied text into tokens. In a number, it stops where the unit begins."""

import math
import re

from grading.answers.reading.derivatives import count_primes
from grading.answers.reading.errors import Unreadable
from grading.answers.reading.numerals import DIGITS, integer, read_numeral
from grading.answers.reading.tokens import ENDS_OPERAND, Token
from grading.answers.reading.trees import TRIGONOMETRIC
from grading.answers.reading.vocabulary import BUILT_IN, Vocabulary, vocabulary
from solver.expressions.tree import Apply, Number
from solver.units import named_unit

_NO_SYMBOLS = vocabulary((), ())
_KINDS = {
    **{sign: sign for sign in "+-*/^=|,"},
    **dict.fromkeys("([{", "("),
    **dict.fromkeys(")]}", ")"),
    "·": "*", ".": "*", ";": ",",
}  # fmt: skip
_ROOTS = {"√": 2, "∛": 3, "∜": 4}
_TIMES_X = r"[xX](?= *(?:[\d(π√]|pi))"
_LETTER_X = re.compile(_TIMES_X)
_LETTER_X_IN_FORMULA = re.compile(r"[xX](?= *10 *(?:\^|\*\*))|(?<= )x(?= +[\w(])")
_UNIT = re.compile(
    r"[*·.]? *+(?:[(\[{] *+|\\frac *+)*+(?:1 *\} *\{|1? */)?[(\[{ ]*+"
    rf"""(?!{BUILT_IN}|{_TIMES_X})(?:[^\W\d_]|[°%‰'"])"""
)
_UNIT_WORD = (
    rf"(?!{BUILT_IN}|{_TIMES_X})(?:°?[^\W\d_π]++|[°%‰])"
    r"(?: *(?:\^|\*\*) *(?:[({]-?\d[)}]|-?\d)|[2-6](?![\d.,]))?"
)
_INNER_UNIT = re.compile(rf"{_UNIT_WORD}(?: *[-*·./]? *{_UNIT_WORD})*+")
_TIMES_POWER = re.compile(r" *[*·xX] *10 *(?:\^|\*\*) *(?:[({]([-+]?\d+)[)}]|([-+]?\d+))", re.ASCII)
_ANGLE_UNIT = re.compile(r"°|(?:deg(?:rees?)?|grados?|rad(?:ians?|ianes)?)\b")
_PRIMES = re.compile(r"""['"]+""")
_COMMAND = re.compile(r"\\(?:(frac)|sqrt *\[ *([2-9]) *\]|[A-Za-z]*)")

_E_NOTATION = re.compile(r"\.?( ?)[eE](?: ?([-+]?) ?(\d+)|[({]([-+]?)(\d+)[)}])", re.ASCII)
_E_POWER = re.compile(r"[eE]\^([-+]?\d++(?![.,]\d)|\([-+]?\d+\)|\{[-+]?\d+\})", re.ASCII)
_POWER_OF_TEN = re.compile(r" *[*·xX]? *\(?10 *(?:\^|\*\*)")
_FLAT_POWER = re.compile(r" *([*·xX]) *10(-\d\d?|[1-9]|1\d)(?= *(?:$|[^\W\d]|[°%]|1/))", re.ASCII)
_MIXED = re.compile(
    r"""(\d+)(?:(?: +|-(?=\d+/\d+ *(?:in|pulg|")))(\d\d?)/(\d\d?)(?![\d.,^])"""
    r"| *\\frac\{(\d\d?)\}\{(\d\d?)\})",
    re.ASCII,
)
_INTEGER = re.compile(r"\d+", re.ASCII)
_IDLE_POINT = re.compile(r"\.(?! *[\w(\[.])")
_BROKEN_DECIMAL = re.compile(r"\.[. ]*+(?!10 *\^)\d+")
_TIMES_TEN_E = re.compile(r" *[*·xX] *10[eE]([-+]?\d+)", re.ASCII)
# Only these can make digits part of something more: a fraction, a power of ten or a stray point.
_RUNS_ON = re.compile(r"\.| *+(?:[eE\\\d]|-\d|[*·xX]? *+\(?10)")
_LONE_INTEGER = re.compile(rf"[0-9]{{1,15}}+(?![,'_]|{_RUNS_ON.pattern})")


def scan(text: str, mark: str, words: Vocabulary | None = None) -> list[Token]:
    """Without `words` the text is a number, and the closing `end` token covers its unit."""
    return _Scanner(text, mark, words).run()


def scan_with_units(text: str, mark: str) -> list[Token]:
    """A number whose units stand among its arithmetic. Their tokens have no value yet."""
    return _Scanner(text, mark, None, inner_units=True).run()


class _Scanner:
    def __init__(
        self, text: str, mark: str, words: Vocabulary | None, inner_units: bool = False
    ) -> None:
        self.text, self.mark, self.inner_units = text, mark, inner_units
        self.numeric = words is None
        self.plus_or_minus = ("±", "+/-", "+-") if self.numeric else ("±", "+/-")
        self.operators = "" if self.numeric else "*/^-·"  # in a number, they may begin its unit
        self.words = words or _NO_SYMBOLS
        self.tokens: list[Token] = []
        self.depth = 0
        self.angle_depth: int | None = None
        """The depth of the sine or cosine whose argument is being scanned."""

    def run(self) -> list[Token]:
        text, tokens, position = self.text, self.tokens, 0
        follows, end = False, len(text)
        while position < end:
            character = text[position]
            if character == " ":
                position += 1
                continue
            if character in self.operators:
                size = 2 if character == "*" == text[position + 1 : position + 2] else 1
                kind = "^" if size == 2 else _KINDS[character]
                tokens.append(Token(kind, position, position + size))
                position, follows = position + size, False
                continue
            angled = follows and (self.angle_depth is not None or character == "°")
            if not (angled and self.angle_unit(position)):
                if self.inner_units:
                    self.unit_or_token(position, follows)
                elif follows and self.numeric and _UNIT.match(text, position):
                    break
                else:
                    self.token(position, follows)
            last = tokens[-1]
            position, follows = last.end, last.kind in ENDS_OPERAND
        tokens.append(Token("end", position, end))
        return tokens

    def unit_or_token(self, position: int, follows: bool) -> None:
        if self.tokens and (unit := _INNER_UNIT.match(self.text, position)):
            self.tokens.append(Token("unit", *unit.span()))
        else:
            self.token(position, follows)

    def angle_unit(self, position: int) -> bool:
        if self.angle_depth is None and self.numeric:
            return False
        match = _ANGLE_UNIT.match(self.text, position)
        if not match or self.words.declares(self.text, position):
            return False
        unit = named_unit("rad" if match[0].startswith("rad") else "deg")
        self.tokens.append(Token("angle", *match.span(), unit))
        return True

    def token(self, position: int, follows: bool) -> None:
        text, character = self.text, self.text[position]
        if character.isalpha():
            self.letters(position, follows)
        elif character.isdigit() and (whole := _LONE_INTEGER.match(text, position)):
            self.tokens.append(Token("number", position, whole.end(), integer(whole[0])))
        elif (
            character in "0123456789.,"
            and not (follows and character in ".," and self.separates(position))
            and (digits := DIGITS.match(text, position))
        ):
            self.tokens.append(self.number(digits))
        else:
            self.tokens.append(self.sign(position))

    def separates(self, position: int) -> bool:
        """After an operand, a comma begins no numeral, and a point only behind a space."""
        return self.text[position] == "," or self.text[position - 1] != " "

    def letters(self, position: int, follows: bool) -> None:
        if follows and (letter := self.text[position]) in "xX" and letter not in self.words.names:
            times = _LETTER_X if self.numeric else _LETTER_X_IN_FORMULA
            if times.match(self.text, position):
                self.tokens.append(Token("*", position, position + 1))
                return
        for word in self.words.split(self.text, position):
            self.tokens.append(word)
            if word.kind == "function" and word.value in TRIGONOMETRIC:
                self.angle_depth = self.depth

    def sign(self, start: int) -> Token:
        text, character = self.text, self.text[start]
        if character in "(\\":
            for pattern, make in self.words.derivatives:
                if match := pattern.match(text, start):
                    return make(match)
        elif character in "*=":
            if text[start + 1 : start + 2] == character:
                return Token("^" if character == "*" else "=", start, start + 2)
        elif character in "+±" and text.startswith(self.plus_or_minus, start):
            raise Unreadable("several_answers", start, len(text))
        if kind := _KINDS.get(character):
            if kind in "()":
                self.depth += 1 if kind == "(" else -1
                if character == ")" and self.depth == self.angle_depth:
                    self.angle_depth = None
            return Token(kind, start, start + 1)
        if character in _ROOTS:
            return Token("root", start, start + 1, _ROOTS[character])
        if self.words.functions and (primes := _PRIMES.match(text, start)):
            return Token("primes", *primes.span(), count_primes(primes[0]))
        command = _COMMAND.match(text, start)
        if command and command[1]:
            return Token("frac", *command.span())
        if command and command[2]:
            return Token("root", *command.span(), int(command[2]))
        reason = "not_finite" if character == "∞" else "unexpected_text"
        raise Unreadable(reason, start, command.end() if command else start + 1)

    def number(self, digits: re.Match[str]) -> Token:
        text, start = self.text, digits.start()
        digits = self.trimmed(digits)
        exponent, end, mantissa = "", digits.end(), False
        if _RUNS_ON.match(text, end):
            if mixed := self.mixed_number(start):
                return mixed
            exponent, end = self.exponent(digits)
            mantissa = bool(exponent or _POWER_OF_TEN.match(text, end))
        numeral = read_numeral(digits, self.mark, exponent, mantissa)
        if math.isinf(numeral.value):
            raise Unreadable("not_finite", start, end)
        if text[end : end + 1] == ".":
            if broken := _BROKEN_DECIMAL.match(text, end):
                raise Unreadable("malformed_number", start, broken.end())
            end += bool(_IDLE_POINT.match(text, end))
        return Token("number", start, end, numeral)

    def mixed_number(self, start: int) -> Token | None:
        """1 1/2, 1½ and 1-1/2 in."""
        match = _MIXED.match(self.text, start)
        if not match or (self.tokens and self.tokens[-1].kind not in ("+", "-", "(", "*")):
            return None
        whole, top, bottom = (float(group) for group in match.groups() if group)
        if top >= bottom or math.isinf(whole):
            return None
        if not self.numeric:
            readings = (f"({match[1]}{sign}{top:g}/{bottom:g})" for sign in "+*")
            raise Unreadable("ambiguous_formula", *match.span(), *readings)
        fraction = Apply("/", (Number(top), Number(bottom)))
        return Token("atom", *match.span(), Apply("+", (Number(whole), fraction)))

    def trimmed(self, digits: re.Match[str]) -> re.Match[str]:
        """Gives back what belongs to the next factor: the 10 of 2,1.10^5 or the 384 of L^4 384."""
        text, (start, end) = self.text, digits.span()
        if " " in digits[0] and self.tokens and self.tokens[-1].kind == "^":
            end = text.index(" ", start)
        elif digits[0].endswith(".10") and end - start > 3 and text.startswith(("^", "**"), end):
            if _INTEGER.fullmatch(text, start, end - 3):
                readings = f"{digits[0][:-3]}·10", f"({digits[0]})"
                raise Unreadable("ambiguous_number", start, end, *readings)
            end -= 3
        else:
            return digits
        return DIGITS.match(text, start, end) or digits

    def exponent(self, digits: re.Match[str]) -> tuple[str, int]:
        """The power of ten that is part of the numeral, if any, and where the numeral ends."""
        text, (start, end) = self.text, digits.span()
        if match := _E_NOTATION.match(text, end):
            power = "".join(group for group in match.groups()[1:] if group)
            # With only E declared, 2E5 is a number, but 2E1 is more likely a stray subscript.
            subscript = match[0][0] in self.words.names and power in ("1", "2")
            if not subscript and not self.words.declares(text, match.end(1)):
                return power, match.end()
            if not digits[0].isdigit() and " " not in match[0] and match[2]:
                letter = text[match.end(1)]
                readings = (
                    f"({digits[0]}*10^{power})",
                    f"{digits[0]}*{letter} {power[0]} {power[1:]}",
                )
                raise Unreadable("ambiguous_formula", start, match.end(), *readings)
        elif self.inner_units and (match := _TIMES_POWER.match(text, end)):
            return match[1] or match[2], match.end()  # all of 2·10^3 mm lies under a slash
        elif self.numeric and (match := _FLAT_POWER.match(text, end)):
            # Pasting flattens 10⁻³ to 10-3 and 10⁵ to 105.
            if match[1] != "*" and match[2].startswith("-"):
                return match[2], match.end()
            if match[2].startswith("-"):
                raise _either(digits, match, f"*10^{match[2]}", f"*(10){match[2]}")
            if match[1] != "*":
                raise _either(digits, match, f"*10^{match[2]}", f"*10{match[2]}")
        elif self.numeric and (match := _E_POWER.match(text, end)):
            power = match[1].strip("(){}")
            raise _either(digits, match, f"e{power}", f"*exp({power})")
        elif self.numeric and (match := _TIMES_TEN_E.match(text, end)):
            raise _either(digits, match, f"*10^{match[1]}", f"*(10e{match[1]})")
        return "", end


def _either(digits: re.Match[str], power: re.Match[str], *readings: str) -> Unreadable:
    whole = (digits[0] + reading for reading in readings)
    return Unreadable("ambiguous_number", digits.start(), power.end(), *whole)
