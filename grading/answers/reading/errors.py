"""Why a text cannot be read."""

MAX_LENGTH = 1000
MAX_NESTING = 40


class Unreadable(Exception):
    """`start` and `end` point into the tidied text; each of `readings` could stand there."""

    def __init__(
        self, reason: str, start: int = 0, end: int = 0, *readings: str, **details: str
    ) -> None:
        super().__init__(reason)
        self.reason = reason
        self.start = start
        self.end = end
        self.readings = readings
        self.details = details
