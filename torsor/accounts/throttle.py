"""Slows the guessing of passwords.

Waits fall on an account, never on an address, so a classroom behind one address is not locked out.
A browser that has signed in before is counted apart, so nobody can lock a classmate out of theirs.
"""

import ipaddress
import math
from datetime import datetime, timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import ngettext

from solver.errors import Refused
from torsor.accounts.models import Strike

FREE_TRIES = 5
FREE_FROM_ANYWHERE = 20
CROWD = 100  # failures from one address, after which each name gets only one free try from it
_FIRST_WAIT, _LONGEST_WAIT = 5, 300
_MEMORY = timedelta(hours=1)
_COOKIE = "known-browser"


def account_key(user: User | None, name: str = "") -> str:
    """A new password makes a new key, and so a fresh start."""
    if user is None:
        return _digest(name.casefold(), "name")
    # Browsers that release 0.1 knew hold a pass made from its hash, until they sign in again.
    old = user.password.startswith("pbkdf2")
    return _digest(f"{user.id}/{user.password if old else user.get_session_auth_hash()}")


@transaction.atomic
def begin_try(request: HttpRequest, account: str) -> None:
    """It counts as failed until `forgive`, so that tries sent all at once are counted too."""
    source = _source(request, account)
    recent = Strike.objects.filter(created__gte=timezone.now() - _MEMORY)
    strikes = list(recent.filter(account=account).values_list("source", "created"))
    here = [when for where, when in strikes if where == source]
    if _is_known(request, account):
        wait = _wait(here, FREE_TRIES)
    else:
        crowded = here and recent.filter(source=source)[:CROWD].count() == CROWD
        anywhere = _wait([when for _, when in strikes], FREE_FROM_ANYWHERE)
        wait = max(_wait(here, 1 if crowded else FREE_TRIES), anywhere)
    if wait > 0:
        message = ngettext(
            "Too many failed tries. Wait %(seconds)s second and try again.",
            "Too many failed tries. Wait %(seconds)s seconds and try again.",
            wait,
        )
        raise Refused(message % {"seconds": wait}, "slow_down")
    Strike.objects.create(account=account, source=source)


def forgive(request: HttpRequest, account: str) -> None:
    """It also clears away the failures that no longer count, whoever's they are."""
    own = Q(account=account, source=_source(request, account))
    Strike.objects.filter(own | Q(created__lt=timezone.now() - _MEMORY)).delete()


def remember_browser(response: HttpResponse, user: User) -> None:
    response.set_cookie(
        _COOKIE,
        _pass_for(account_key(user)),
        max_age=timedelta(days=365),
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )


def _wait(times: list[datetime], free: int) -> int:
    """Seconds to go. Each failure past the free ones doubles the wait."""
    if len(times) < free:
        return 0
    wait: int = min(_FIRST_WAIT * 2 ** (len(times) - free), _LONGEST_WAIT)
    return math.ceil(wait - (timezone.now() - max(times)).total_seconds())


def _is_known(request: HttpRequest, account: str) -> bool:
    return constant_time_compare(request.COOKIES.get(_COOKIE, ""), _pass_for(account))


def _pass_for(account: str) -> str:
    return _digest(account, "pass")


def _source(request: HttpRequest, account: str) -> str:
    return _digest(account if _is_known(request, account) else _address(request), "source")


def _address(request: HttpRequest) -> str:
    """A public installation is behind a proxy, which adds the address that it saw at the end."""
    forwarded = request.headers.get("X-Forwarded-For", "") if settings.TORSOR_URL else ""
    text: str = forwarded.rpartition(",")[2].strip() or request.META.get("REMOTE_ADDR", "")
    try:
        address = ipaddress.IPv6Address(text)
    except ValueError:
        return text
    return str(address.ipv4_mapped or address.packed[:8].hex())  # one machine may hold a whole /64


def _digest(text: str, use: str = "account") -> str:
    return salted_hmac(f"throttle/{use}", text, algorithm="sha256").hexdigest()
