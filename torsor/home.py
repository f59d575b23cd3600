"""The data folder."""

import os
import secrets
from contextlib import suppress
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured


def data_folder() -> Path:
    home = Path(os.environ.get("TORSOR_HOME") or "~/.torsor").expanduser().resolve()
    try:
        home.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(
            f"Cannot use {home} as the data folder: {error.strerror}. Set TORSOR_HOME to another."
        ) from None
    return home


def secret_key(home: Path) -> str:
    """Generated on first start. Of two processes that start together, the first one's stands."""
    path = home / "secret-key"
    if not path.exists():
        draft = home / f"secret-key.{os.getpid()}"
        draft.touch(mode=0o600)
        draft.write_text(secrets.token_urlsafe(50))
        with suppress(FileExistsError):
            path.hardlink_to(draft)
        draft.unlink()
    return path.read_text().strip()
