"""Our signing keys, and the platforms' public ones."""

from datetime import timedelta
from typing import Any

import jwt
from django.utils import timezone
from pylti1p3.dynamic_registration import generate_key_pair
from pylti1p3.registration import Registration

from lms.faults import Fault
from lms.models import Platform, SigningKey
from lms.protocol import http

ROTATE_AFTER = timedelta(days=90)
_CACHED_FOR = timedelta(hours=1)


def published() -> list[SigningKey]:
    """The next key, the current one and the previous one. The first two are made on first use."""
    while len(keys := list(SigningKey.objects.all()[:3])) < 2:
        _add_after(keys[0].number if keys else 0)
    return keys


def key_set() -> dict[str, Any]:
    return {"keys": [Registration.get_jwk(key.public) for key in published()]}


def rotate() -> None:
    _add_after(published()[0].number)


def rotate_when_due() -> None:
    newest = SigningKey.objects.first()
    if newest and newest.created < timezone.now() - ROTATE_AFTER:
        _add_after(newest.number)


def _add_after(number: int) -> None:
    """Machines that do this at once agree on the number, so only one key is added."""
    private, public = generate_key_pair(2048)
    key = SigningKey(number=number + 1, private=private, public=public)
    SigningKey.objects.bulk_create([key], ignore_conflicts=True)
    SigningKey.objects.filter(number__lt=number - 1).delete()


def registration(platform: Platform) -> Registration:
    """The platform as pylti1p3 knows it, with our current key."""
    current = published()[1]
    return (
        Registration()
        .set_issuer(platform.issuer)
        .set_client_id(platform.client_id)
        .set_auth_token_url(platform.token_url)
        .set_auth_audience(platform.audience)
        .set_tool_private_key(current.private)
        .set_tool_public_key(current.public)
    )


def platform_key(platform: Platform, kid: object) -> jwt.PyJWK | None:
    """An unknown `kid` fetches the key set again, once."""
    known, fetched = _find(platform.key_set, kid), platform.key_set_fetched
    if known and fetched and fetched > timezone.now() - _CACHED_FOR:
        return known
    try:
        with http.session(platform.origins) as session, http.reading():
            keys = [dict(key) for key in session.get(platform.key_set_url).json()["keys"]]
    except Fault:
        if known:  # a key server's bad moment need not stop an exam
            return known
        raise
    Platform.objects.filter(id=platform.id).update(key_set=keys, key_set_fetched=timezone.now())
    return _find(keys, kid)


def _find(keys: list[dict[str, Any]], kid: object) -> jwt.PyJWK | None:
    try:
        return next((jwt.PyJWK(key, "RS256") for key in keys if key.get("kid") == kid), None)
    except (jwt.PyJWTError, TypeError, ValueError):
        return None
