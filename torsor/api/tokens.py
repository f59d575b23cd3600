"""API tokens: `Authorization: Token ...`."""

import hashlib
import secrets

from django.contrib.auth.models import User
from rest_framework import authentication, exceptions

from torsor.api.models import ApiToken


def issue_token(user: User) -> str:
    token = secrets.token_hex(24)
    ApiToken.objects.create(user=user, digest=_digest(token))
    return token


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


class TokenAuthentication(authentication.TokenAuthentication):
    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        tokens = ApiToken.objects.select_related("user").filter(user__is_active=True)
        try:
            token = tokens.get(digest=_digest(key))
        except ApiToken.DoesNotExist:
            raise exceptions.AuthenticationFailed("This token is not valid.") from None
        return token.user, token
