"""API tokens: `Authorization: Token ...`."""

import hashlib
import secrets
from datetime import timedelta
from typing import Any

from django.contrib.auth.models import User
from django.utils import timezone
from rest_framework import authentication, exceptions, permissions
from rest_framework.request import Request

from courses.models import Course
from solver.errors import TorsorError
from torsor.api.models import ApiToken

MAX_DAYS = 3650


def issue_token(
    user: User,
    name: str = "",
    course: Course | None = None,
    read_only: bool = False,
    days: int | None = None,
) -> str:
    """It has its user's rights, within these limits. With no `days` it never expires."""
    if days is not None and not 1 <= days <= MAX_DAYS:
        raise TorsorError(f"A token lasts from 1 to {MAX_DAYS} days, or for ever.")
    if course and not user.enrolments.filter(course=course, active=True).exists():
        raise TorsorError(f"'{user}' is not in the course '{course}'.")
    token = secrets.token_hex(24)
    ApiToken.objects.create(
        user=user,
        digest=digest(token),
        name=name,
        course=course,
        read_only=read_only,
        expires=timezone.now() + timedelta(days) if days else None,
    )
    return token


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


class TokenAuthentication(authentication.TokenAuthentication):
    def authenticate(self, request: Request) -> tuple[Any, Any] | None:
        """Reading only is enforced here, where no view's own permissions can replace it."""
        found = super().authenticate(request)
        if found and found[1].read_only and request.method not in permissions.SAFE_METHODS:
            raise exceptions.PermissionDenied("This token may only read.", "token_read_only")
        return found

    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        try:
            token = ApiToken.objects.select_related("user").get(digest=digest(key))
        except ApiToken.DoesNotExist:
            token = None
        if not (token and token.user.is_active):
            raise exceptions.AuthenticationFailed("This token is not valid.", "token_invalid")
        if token.expired:
            raise exceptions.AuthenticationFailed("This token has expired.", "token_expired")
        return token.user, token
