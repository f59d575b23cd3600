"""Errors whose message is meant for the person who caused them."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

Location = tuple[str | int, ...]
"""The keys and list positions that lead to a place in a template."""


class TorsorError(ValueError):
    """Bad input. The message names the cause and, where it can, the mend."""

    def __init__(self, message: str, location: Location = (), place: str = "") -> None:
        super().__init__(message)
        self.location = location
        self.place = place
        """The file and line, once they are known."""

    def __str__(self) -> str:
        return f"{self.place}: {self.args[0]}" if self.place else str(self.args[0])


class Refused(TorsorError):
    """The request is well formed, but the state of things does not allow it."""

    def __init__(self, message: str, code: str) -> None:
        super().__init__(message)
        self.code = code


@contextmanager
def at(*location: str | int) -> Iterator[None]:
    """Place any error raised inside under this location."""
    try:
        yield
    except TorsorError as error:
        error.location = (*location, *error.location)
        raise


def suggest(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, or else lists them."""
    names = sorted(known)
    close = [n for n in names if n.lower() == name.lower()]
    if close := close or difflib.get_close_matches(name, names, n=1):
        return f"Did you mean '{close[0]}'?"
    return f"Use one of: {', '.join(names)}." if names else "None is defined."
