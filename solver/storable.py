"""SQLite stores any text, but PostgreSQL has no NUL character, nor half of a surrogate pair."""

import re
from typing import Any

_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


def storable(value: Any) -> Any:
    """Text or JSON, with the replacement character in their place."""
    match value:
        case str():
            return _UNSTORABLE.sub("\ufffd", value)
        case list():
            return list(map(storable, value))
        case dict():
            return {storable(key): storable(item) for key, item in value.items()}
    return value
