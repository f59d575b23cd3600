"""From the bytes of a text file to its characters."""

import codecs
import re
from contextlib import suppress

from courses.tables.rows import Unreadable
from solver.locales import gettext_noop

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# What Excel writes as "CSV", "CSV (Macintosh)" and "CSV (MS-DOS)" in English and Spanish.
_CODE_PAGES = ("cp1252", "mac_roman", "cp850")
_SAMPLE = 50_000

_LOWER, _UPPER = "a-zß-öø-ÿšžœ", "A-ZÀ-ÖØ-ÞŠŽŒ"
_LETTER, _SIGNS = _LOWER + _UPPER, "\xa0¡¿«»‘“”–—…€°±²³×µ•™©®§£"
# What the wrong code page makes of accented letters.
_GARBLED = re.compile(
    rf"[^\x00-\x7f{_LETTER}{_SIGNS}’´·ºª]"
    rf"|[{_LETTER}][{_SIGNS}](?=[{_LOWER}])|[A-Z][•™©®§£](?=[A-Z])"
    rf"|[{_LOWER}]{{2}}’(?!s\b|[A-Z])"
    rf"|[A-Z](?![A-Z])[{_UPPER}][a-z]"
    rf"|[{_LOWER}](?![A-Z])[{_UPPER}]"
    rf"|(?<!l)·[{_LOWER}]{{2}}"
    r"|[À-ÿ]{4}|œ(?!u)"
)
_UNKNOWN = gettext_noop(
    "The file's encoding cannot be told, so its accents would come out wrong. "
    "Save it as .xlsx or as CSV UTF-8."
)


def decode(data: bytes) -> str:
    if wide := _wide_encoding(data):
        try:
            return data.decode(wide)
        except UnicodeDecodeError:
            raise Unreadable(_UNKNOWN) from None
    data = data.removeprefix(codecs.BOM_UTF8)
    with suppress(UnicodeDecodeError):
        return data.decode()
    # Line by line, since a file that was pasted together may be partly UTF-8.
    lines = data.splitlines(keepends=True)
    legacy = dict.fromkeys(line for line in lines if not _is_utf8(line))
    page = _code_page(b"".join(legacy)[:_SAMPLE])
    try:
        return "".join(line.decode(page if line in legacy else "utf-8") for line in lines)
    except UnicodeDecodeError:
        raise Unreadable(_UNKNOWN) from None


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows in the zero half of each Latin letter.
    start = data[:400]
    for half, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if half.count(0) > len(half) / 2:
            return encoding
    return None


def _is_utf8(line: bytes) -> bool:
    return "\ufffd" not in line.decode(errors="replace")


def _code_page(sample: bytes) -> str:
    """The one in which the text is spelled like words."""
    faults = {page: len(_GARBLED.findall(sample.decode(page, "replace"))) for page in _CODE_PAGES}
    best = min(faults, key=faults.__getitem__)
    if faults[best] > len(re.findall(rb"[\x80-\xff]+", sample)) / 4:
        raise Unreadable(_UNKNOWN)
    return best
