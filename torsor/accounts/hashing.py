"""Argon2id, and upgrading an older hash to it without the effects of a new password.

Sessions, links and known browsers hang on an account's stamp, which Django derives from the
stored hash. An upgraded hash has the former stamp for its salt, and so keeps it: no old hash is
left to attack, and reading the stamp takes no query.
"""

from base64 import b64decode
from copy import copy

from argon2 import PasswordHasher
from django.contrib.auth import hashers
from django.contrib.auth.models import AbstractBaseUser, User
from django.db import transaction

_STAMP_AS_SALT = 43  # characters of base64; a salt of Django's own takes 30


class Argon2id(hashers.Argon2PasswordHasher):
    """OWASP's settings. Django's take five times the memory and nine times as long."""

    memory_cost = 19 * 1024
    time_cost = 2
    parallelism = 1


def stamp(user: User) -> str:
    """Changes with the password, and with nothing else. It is `User.get_session_auth_hash`."""
    match user.password.split("$"):
        case ["argon2", _, _, _, salt, _] if len(salt) == _STAMP_AS_SALT:
            return b64decode(f"{salt}=").hex()
    return AbstractBaseUser.get_session_auth_hash(user)


def check_password(user: User, raw_password: str) -> bool:
    """It is `User.check_password`."""

    def upgrade(password: str) -> None:
        from lms.places import carry_proof  # at the top, it would slow the start of every command

        hasher = PasswordHasher.from_parameters(Argon2id().params())
        upgraded = "argon2" + hasher.hash(password, salt=bytes.fromhex(stamp(user)))
        before, user.password = copy(user), upgraded
        with transaction.atomic():
            # Not over a password that was changed while this one was being checked.
            if User.objects.filter(id=user.id, password=before.password).update(password=upgraded):
                carry_proof(before, user)

    return hashers.check_password(raw_password, user.password, upgrade)
