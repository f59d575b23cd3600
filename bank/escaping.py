"""Keeps people's text as text, in a spreadsheet and in XML."""

import re

NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Text that looks guarded already is guarded again, so that a reader can take one mark off.
FORMULA = re.compile(r"'*\s*[=+@-]")


def inert(text: str) -> str:
    """A CSV cell that no spreadsheet will run as a formula."""
    text = NOT_XML.sub("", text)
    return f"'{text}" if FORMULA.match(text) else text
