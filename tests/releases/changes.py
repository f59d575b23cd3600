"""Compares what a release gave with what is given now. Additions are no change."""

PROSE = {"ask", "description", "error", "examples", "html", "notes", "solution", "summary"}
"""Their wording is for people, and may be improved."""


def losses(old, new, ordered=True, place=""):
    """Where `new` lacks or alters something of `old`. Lists that are not `ordered` may grow."""
    if isinstance(old, dict) and isinstance(new, dict):
        for name, value in old.items():
            if name not in new:
                yield f"{place}/{name} is gone"
            elif not (name in PROSE and isinstance(value, str | list)):
                yield from losses(value, new[name], ordered, f"{place}/{name}")
    elif isinstance(old, list) and isinstance(new, list) and not ordered:
        for value in old:
            if all(any(losses(value, other, ordered)) for other in new):
                yield f"{place} has lost {value!r:.200}"
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from losses(*pair, ordered, f"{place}/{index}")
    elif old != new:
        yield f"{place} was {old!r:.200} and is {new!r:.200}"
