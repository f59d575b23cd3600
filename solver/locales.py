"""Languages and number conventions, usable without Django."""

import gettext
import re
from functools import cache, lru_cache
from pathlib import Path

from solver.errors import TorsorError

LANGUAGES = ("en", "es")

# Spanish is written with a decimal point in these regions, and with a comma elsewhere.
_SPANISH_WITH_POINT = {"mx", "gt", "hn", "ni", "pa", "sv", "do", "pr", "pe", "us", "419"}


@lru_cache(maxsize=64)
def language_of(locale: str) -> str:
    """`es` for `es-MX`."""
    language = locale.replace("_", "-").partition("-")[0].lower()
    if language not in LANGUAGES or not re.fullmatch(r"[A-Za-z0-9_-]{2,12}", locale):
        raise TorsorError(
            f"Unknown locale '{locale:.20}'. Use en, es or a regional one like es-MX."
        )
    return language


@lru_cache(maxsize=64)
def decimal_mark(locale: str) -> str:
    region = locale.replace("_", "-").partition("-")[2].lower()
    return "," if language_of(locale) == "es" and region not in _SPANISH_WITH_POINT else "."


def gettext_noop(message: str) -> str:
    """Mark a message for `make messages`; `translate` looks it up once the reader is known."""
    return message


def translate(app: str, message: str, locale: str) -> str:
    """A message from the catalogue that Django uses for this app's pages."""
    return _catalogue(app, language_of(locale)).gettext(message)


@cache
def _catalogue(app: str, language: str) -> gettext.NullTranslations:
    folder = Path(__file__).parent.parent / app / "locale"
    return gettext.translation("django", folder, [language], fallback=True)
