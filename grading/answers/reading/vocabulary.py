"""The words of an answer: declared symbols, functions and derivatives, often run together."""

import re
from collections.abc import Callable, Container, Iterator
from functools import cached_property, lru_cache, partial

from grading.answers.reading import derivatives
from grading.answers.reading.errors import Unreadable
from grading.answers.reading.tokens import Token
from solver.expressions.tree import PI, Name
from solver.notation import GREEK, Symbol

_CIRCULAR = {
    "sin": "sin sen", "cos": "cos", "tan": "tan tg", "cot": "cot cotg ctg cotan", "sec": "sec",
    "csc": "csc cosec",
}  # fmt: skip
_HYPERBOLIC = {f"{name}h": words.replace(" ", "h ") + "h" for name, words in _CIRCULAR.items()}


def _inverses(functions: dict[str, str], *prefixes: str) -> dict[str, str]:
    return {
        f"a{name}": " ".join(prefix + word for prefix in prefixes for word in words.split())
        for name, words in functions.items()
    }


_SPELLINGS = {
    **_CIRCULAR, **_HYPERBOLIC,
    **_inverses(_CIRCULAR, "a", "arc"), **_inverses(_HYPERBOLIC, "a", "ar", "arc", "arg"),
    "atan2": "atan2 arctan2", "exp": "exp", "log": "log ln log_e log_{e}",
    "log10": "log10 log_10 log_{10} logten", "log2": "log_2 log_{2}",
    "abs": "abs", "sign": "sign sgn signum", "min": "min", "max": "max", "hypot": "hypot",
    "ceil": "ceil ceiling", "floor": "floor", "round": "round",
}  # fmt: skip
# These could be products or units, so they need a bracket after them and yield to symbols.
_BRACKETED = {
    "sh": "sinh", "ch": "cosh", "th": "tanh", "cth": "coth", "argsh": "asinh", "argch": "acosh",
    "argth": "atanh", "lg": "log10", "pow": "pow", "power": "pow", "root": "root",
    "nthroot": "root",
}  # fmt: skip
_FUNCTIONS = {word: name for name, words in _SPELLINGS.items() for word in words.split()}
_FUNCTIONS |= {"seno": "sin", "coseno": "cos", "tang": "tan", "tangente": "tan", "arcos": "acos"}
_LONGEST_FIRST = sorted(_FUNCTIONS, key=len, reverse=True)
_INVERSES = frozenset(f"a{name}" for name in (*_CIRCULAR, *_HYPERBOLIC))
_ANY_FUNCTION = "|".join(map(re.escape, _LONGEST_FIRST)).replace("arc", "arc ?")
_INITIALS = "".join(sorted({word[0] for word in _FUNCTIONS}))  # to fail fast
# With no argument after it, "min" or "sec" is a unit and "ln" may be l times n.
_FUNCTION = (
    r"(?:min|max)(?= *\()|log2(?=\()|sec(?=(?:\^[{(]?(?:2|-1)[})]?)? *[(\dα-ω]|\\frac)"
    rf"|(?=[{_INITIALS}])(?!min|max|sec(?!h))(?:{_ANY_FUNCTION})(?= *[\w(\[{{^|√\\Α-ω-]|\*\*)"
)
_CALLED = rf"(?:{'|'.join(_BRACKETED)})(?=\()"
_ROOT = r"(?:sqrt|cbrt|raiz(?: ?(?:cuadrada|cubica))?(?: de\b)?)"
BUILT_IN = rf"(?ai:{_FUNCTION}|{_CALLED}|{_ROOT}|pi(?![a-z]))|π|e *(?:\^|\*\*)"
"""Matches where a word of arithmetic starts, as opposed to a unit."""

_Entry = tuple[re.Pattern[str], Callable[[re.Match[str]], Token]]
_Index = dict[str, list[_Entry]]
_GREEK_NAMES = {letter: name for name, letter in GREEK.items()}
_GREEK_WORD = "|".join(sorted(GREEK, key=len, reverse=True))
_NAME = re.compile(rf"(?:{_GREEK_WORD}|[^\W\d_])(?:_\{{[^{{}}]*\}}|_\w*|\d+)?|_\w*")
_LETTERS = re.compile(r"[^\W\d_]*")
# No symbol reaches past an operator. A function or Euler's number may depend on what follows.
_CLOSED_RUN = re.compile(r"\w{1,24}+(?= *+(?:[-+*·/^)=]|\Z))")
_LOOKS_AHEAD = re.compile(rf"(?i:{_ANY_FUNCTION})|e\Z")
_ARGUMENT = re.compile(r" *(\([^()]*|[^ +*·/-]*)")
_ANGLE = re.compile(r"[αβγθφψωπ°]|alpha|beta|gamma|theta|phi|psi|omega|pi")


def _function(match: re.Match[str]) -> Token:
    word = match[0].lower().replace(" ", "")
    return Token("function", *match.span(), _FUNCTIONS.get(word) or _BRACKETED.get(word, word))


def _root(match: re.Match[str]) -> Token:
    return Token("root", *match.span(), 3 if re.search("cb|cub", match[0].lower()) else 2)


def _atom(name: Name, match: re.Match[str]) -> Token:
    return Token("atom", *match.span(), name)


def _built_in(flags: int) -> list[_Entry]:
    return [
        (re.compile(_FUNCTION, flags), _function),
        (re.compile(_ROOT, flags), _root),
        (re.compile("pi|π", flags), partial(_atom, PI)),
    ]


_LOWER_CASE = _built_in(0)
_FALLBACKS = [
    *_built_in(re.IGNORECASE | re.ASCII),
    (re.compile(_CALLED, re.IGNORECASE | re.ASCII), _function),
    (re.compile(r"e(?= *(?:\^|\*\*))"), lambda match: Token("euler", *match.span())),
]


# What is typed for a letter or a subscript that looks or sounds the same.
_LOOKALIKES = {
    "ν": "v", "v": "ν nu", "ω": "w", "w": "ω", "ρ": "p ro", "μ": "u", "κ": "k", "χ": "x",
    "ε": "eps", "φ": "ø Ø fi", "θ": "teta tita", "γ": "gama", "λ": "landa lamda", "0": "o O",
    "o": "0",
}  # fmt: skip


def _spellings(name: str, taken: Container[str] | None = None) -> str:
    """A pattern for `sigma_adm`, `σadm`, `σ_{adm}` and the like.

    With the letters that are `taken` by symbols, it also matches lookalikes that are not.
    """

    def letters(piece: str) -> str:
        if taken is None:
            return exactly(piece)
        alike = [word for word in _LOOKALIKES.get(piece, "").split() if word not in taken]
        return f"(?:{'|'.join([exactly(piece), *alike])})"

    def exactly(piece: str) -> str:
        if piece not in _GREEK_NAMES:
            return re.escape(piece)
        return f"(?:{piece}|{_GREEK_NAMES[piece]}{'|alfa' if piece == 'α' else ''})"

    symbol = Symbol.of(name)
    pieces = (rf"(?:{piece}|\{{{piece}\}})" for piece in map(letters, symbol.subscripts))
    base, subscript = letters(symbol.base), "[_, ]*".join(pieces)
    if not subscript:
        return base
    joint = "[_ ]?" if symbol.base == "Δ" else "_?"
    return rf"{base}(?:{joint}{subscript}|_\{{ *{subscript} *\}}|_\({subscript}\))"


class Vocabulary:
    def __init__(self, names: tuple[str, ...], functions: tuple[tuple[str, str], ...]) -> None:
        self.names = names
        self.functions = dict(functions)
        self.derivatives: list[_Entry] = []
        self._symbols = self._entries(None)
        for function, variable in functions:
            spelt = _spellings(function), _spellings(variable)
            self.derivatives += derivatives.notations(function, variable, *spelt)

    def _entries(self, taken: Container[str] | None) -> _Index:
        """The symbols' patterns, by the letters that they may begin with."""
        index: _Index = {}
        variables = "|".join(map(_spellings, self.functions.values()))
        # In a differential equation p(x) is the load, not a product.
        of_variable = rf"(?: ?\( *(?:{variables}) *\))?" if variables else ""
        for name in self.names:
            suffix = "" if name in self.functions.values() else of_variable
            entry = re.compile(_spellings(name, taken) + suffix), partial(_atom, Name(name))
            base = Symbol.of(name).base
            for initial in {word[0] for word in (name, base, *_LOOKALIKES.get(base, "").split())}:
                index.setdefault(initial, []).append(entry)
        return index

    @cached_property
    def _lookalikes(self) -> _Index:
        """Beside a declared P, a p is as likely a slip of the shift key as a ρ."""
        bases = [Symbol.of(name).base for name in self.names]
        return self._entries({*bases, *(base.swapcase() for base in bases)})

    def declares(self, text: str, position: int) -> bool:
        """Whether a declared symbol stands here, subscript and all."""
        matches = (
            pattern.match(text, position) for pattern, _ in self._symbols.get(text[position], ())
        )
        return any(m and not text[m.end() : m.end() + 1].isdigit() for m in matches)

    def split(self, text: str, start: int) -> list[Token]:
        """The words in a run of letters."""
        run = None if self.functions else _CLOSED_RUN.match(text, start)
        if run and (words := _spelt_out(self, run[0])):
            return [Token(w.kind, start + w.start, start + w.end, w.value) for w in words]
        return self.search(text, start)

    def search(self, text: str, start: int) -> list[Token]:
        """Lookalikes count only where nothing else fits."""
        try:
            return self._split(text, start, self._symbols)
        except Unreadable as error:
            if error.reason != "unknown_symbol":
                raise
        return self._split(text, start, self._lookalikes)

    def _split(self, text: str, start: int, symbols: _Index) -> list[Token]:
        """The longest word first, unless that leaves a remainder."""
        found: list[Token] = []
        choices = [self._words(text, start, symbols)]
        dead_ends: set[int] = set()
        stuck = start
        while choices:
            token = next(choices[-1], None)
            if token is None:
                choices.pop()
                dead_ends.add(found.pop().end if found else start)
                continue
            following = text[token.end : token.end + 1]
            subscripted = text[token.end - 1] not in "})'\"" and token.kind == "atom"
            if following == "_" or (following.isdigit() and subscripted) or token.end in dead_ends:
                continue
            found.append(token)
            if not following.isalpha():
                return found
            stuck = max(stuck, token.end)
            choices.append(self._words(text, token.end, symbols))
        raise self._unknown(text, start, stuck)

    def _words(self, text: str, position: int, symbols: _Index) -> Iterator[Token]:
        entries = (*symbols.get(text[position], ()), *self.derivatives, *_LOWER_CASE)
        words = [make(m) for pattern, make in entries if (m := pattern.match(text, position))]
        if len(words) > 1:
            words.sort(key=lambda word: -word.end)  # stable, so a declared symbol wins a tie
            if (
                words[0].kind == "function"
                and words[0].value in _INVERSES
                and _times_a(text, words[0])
            ):
                del words[0]
        yield from words
        yield from (make(m) for pattern, make in _FALLBACKS if (m := pattern.match(text, position)))

    def _unknown(self, text: str, start: int, stuck: int) -> Unreadable:
        run = _LETTERS.match(text, start)
        assert run
        greek = re.compile(_GREEK_WORD).finditer(text, start, run.end())
        stuck = next((m.start() for m in greek if m.start() < stuck < m.end()), stuck)
        name = _NAME.match(text, stuck)
        span = name.span() if name else (stuck, stuck + 1)
        if len(run[0]) > 3 and run[0].islower() and span[1] - span[0] == 1:
            span = run.span()  # a word, rather than a product
        if not self.names:
            return Unreadable("unexpected_text", *run.span())
        symbols = ", ".join(str(Symbol.of(name)) for name in self.names)
        return Unreadable("unknown_symbol", *span, symbols=symbols)


@lru_cache(maxsize=4096)
def _spelt_out(words: Vocabulary, run: str) -> list[Token] | None:
    """A run like `EI` or `sigma_y`, if it reads alike before every operator."""
    try:
        return None if _LOOKS_AHEAD.search(run) else words.search(run, 0)
    except Unreadable:
        return None


def _times_a(text: str, word: Token) -> bool:
    """With `a` declared, acos(α) is a·cos α, since α is an angle; acos(b/a) is an angle itself."""
    spelt = text[word.start : word.end]
    if spelt.startswith("ar"):
        return False
    argument = _ARGUMENT.match(text, word.end)
    assert argument
    if _ANGLE.search(argument[1]):
        return True
    if "/" in argument[1] and word.value in ("asin", "acos", "atan"):  # but a·cosh(x/a) is common
        return False
    readings = f"a*{spelt[1:]}", f"arc{spelt[1:]}"
    raise Unreadable("ambiguous_formula", word.start, word.end, *readings)


@lru_cache(maxsize=512)
def vocabulary(names: tuple[str, ...], functions: tuple[tuple[str, str], ...]) -> Vocabulary:
    return Vocabulary(names, functions)
