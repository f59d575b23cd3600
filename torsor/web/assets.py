"""Scripts, styles and fonts get an address that changes when they do, so browsers keep them.

The version is in the path, where a script's relative imports inherit it. The plain address and
those of other versions work too, for pages that were opened before an upgrade.
"""

import hashlib
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.conf import settings
from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import staticfiles_storage

_FOR_EVER = "public, max-age=31536000, immutable"


def with_versions(site: WSGIApplication) -> WSGIApplication:
    plain = settings.STATIC_URL
    current, versioned = f"{plain}@{_version()}/", re.compile(rf"{plain}@\w+/")
    staticfiles_storage.base_url = current  # type: ignore[attr-defined]

    def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if not (found := versioned.match(path := environ.get("PATH_INFO", ""))):
            return site(environ, start_response)
        environ["PATH_INFO"] = plain + path[found.end() :]

        def keep(status: str, headers: list[tuple[str, str]], *failure: Any) -> Any:
            kept = [(name, _FOR_EVER if name == "Cache-Control" else old) for name, old in headers]
            return start_response(status, kept, *failure)

        return site(environ, keep if found[0] == current else start_response)

    return application


def _version() -> str:
    """From the contents alone, so that every machine agrees."""
    digest = hashlib.sha256()
    for finder in finders.get_finders():
        for name, storage in sorted(finder.list([]), key=lambda file: file[0]):
            digest.update(name.encode() + Path(storage.path(name)).read_bytes())
    return digest.hexdigest()[:10]
