"""Where scans and printed files go, from TORSOR_STORAGE_URL."""

from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, unquote, urlsplit

from django.core.exceptions import ImproperlyConfigured

_S3_OPTIONS = {"endpoint": "endpoint_url", "region": "region_name"}


def storage(url: str, home: Path) -> dict[str, Any]:
    """An entry of Django's STORAGES."""
    if url.startswith("s3://"):
        return {"BACKEND": "storages.backends.s3.S3Storage", "OPTIONS": _s3(url)}
    folder = Path(url.removeprefix("file://") or home / "files").expanduser()
    if not folder.is_absolute():
        raise ImproperlyConfigured(
            "TORSOR_STORAGE_URL must be a folder's full path, or like s3://key:secret@bucket."
        )
    private = {"file_permissions_mode": 0o600, "directory_permissions_mode": 0o700}
    return {
        "BACKEND": "django.core.files.storage.FileSystemStorage",
        "OPTIONS": {"location": folder, **private},
    }


def _s3(url: str) -> dict[str, Any]:
    if not find_spec("storages"):
        raise ImproperlyConfigured("An s3:// TORSOR_STORAGE_URL needs torsor[s3] installed.")
    parts = urlsplit(url)
    given = dict(parse_qsl(parts.query))
    if not parts.hostname or given.keys() - _S3_OPTIONS or "@" in parts.path:
        raise ImproperlyConfigured(
            "TORSOR_STORAGE_URL must be like s3://key:secret@bucket/folder?endpoint=URL&region=NAME"
            ", with any / of the secret written %2F."
        )
    options = {_S3_OPTIONS[name]: value for name, value in given.items()}
    if parts.username:
        options["access_key"] = unquote(parts.username)
        options["secret_key"] = unquote(parts.password or "")
    place = {"bucket_name": parts.hostname, "location": parts.path.strip("/")}
    return {**place, **options, "max_memory_size": 10_000_000}
