"""The OpenID Connect login, and checking the launch that answers it.

pylti1p3's own launch neither spends the nonce nor checks `azp`, and words its refusals for a
programmer. So the token is checked here, and only the message by the library.
"""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

import jwt
import pydantic
from django.utils import timezone
from django.utils.translation import gettext as _
from pylti1p3.exception import LtiException
from pylti1p3.message_validators.deep_link import DeepLinkMessageValidator
from pylti1p3.message_validators.resource_message import ResourceMessageValidator

from lms.addresses import origin_of, with_query
from lms.models import Login, Platform
from lms.protocol.claims import DEEP_LINKING, LTI, Launch
from lms.protocol.keys import platform_key
from solver.errors import Refused

LOGIN_LIFE = timedelta(minutes=10)
CLOCK_SKEW = timedelta(seconds=60)
_HINTS = ("iss", "client_id", "lti_deployment_id", "login_hint", "lti_message_hint")
_MESSAGES = {
    "LtiResourceLinkRequest": ResourceMessageValidator,
    "LtiDeepLinkingRequest": DeepLinkMessageValidator,
}


def begin(parameters: Mapping[str, Any]) -> Login:
    hints = {name: parameters[name] for name in _HINTS if name in parameters}
    usable = all(len(hint) <= 8000 and "\0" not in hint for hint in hints.values())
    if not (usable and hints.get("iss") and hints.get("login_hint")):
        raise Refused(_("This address is for an LMS. Open Torsor from your course there."), "login")
    platforms = Platform.objects.filter(active=True, issuer=hints["iss"])
    found = list(platforms.filter(client_id=id_) if (id_ := hints.get("client_id")) else platforms)
    if len(found) > 1:
        found = [each for each in found if each.has_deployment(hints.get("lti_deployment_id", ""))]
    if len(found) != 1:
        message = _("No LMS is registered with the issuer “%(issuer)s” and client ID “%(client)s”.")
        raise Refused(message % {"issuer": hints["iss"][:255], "client": (id_ or "")[:255]}, "lms")
    return Login.objects.create(platform=found[0], hints=hints)


def authentication_url(login: Login, redirect_uri: str) -> str:
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": login.platform.client_id,
        "redirect_uri": redirect_uri,
        "state": login.state,
        "nonce": login.nonce,
    } | {name: hint for name, hint in login.hints.items() if name.endswith("_hint")}
    return with_query(login.platform.login_url, query)


def waiting(state: str) -> Login:
    logins = Login.objects.filter(platform__active=True).select_related("platform")
    login = logins.filter(state=state).first() if state.isalnum() else None
    if login is None:
        raise Refused(_("This launch was not started here, or was started long ago."), "state")
    if login.spent:
        raise _replayed()
    if login.created < timezone.now() - LOGIN_LIFE:
        raise _expired()
    return login


def forget_old() -> None:
    old = Login.objects.filter(created__lt=timezone.now() - timedelta(days=1))
    if old.exists():
        old.delete()


def accept(login: Login, token: str) -> Launch:
    """The caller has seen that this is the browser which began the login."""
    platform = login.platform
    claims = _verified(platform, token)
    logins = Login.objects.filter(state=login.state, spent=False)
    if claims.get("nonce") != login.nonce or not logins.update(spent=True):
        raise _replayed()
    launch = _message(claims)
    if not platform.has_deployment(launch.deployment):
        message = _("The deployment “%(id)s” is not registered. Torsor's administrator can add it.")
        raise Refused(message % {"id": launch.deployment}, "deployment")
    if launch.deep_linking:
        back = str(launch.deep_linking.get("deep_link_return_url"))
        if origin_of(back) not in platform.origins:
            message = _("The LMS asks for a reply at %(address)s, which is not registered for it.")
            raise Refused(message % {"address": origin_of(back) or back[:255]}, "return")
    return launch


def _verified(platform: Platform, token: str) -> dict[str, Any]:
    try:
        header = jwt.get_unverified_header(token)
        if header.get("alg") != "RS256" or token.endswith("."):
            raise Refused(_("The launch is not signed with RS256."), "unsigned")
        if (key := platform_key(platform, header.get("kid"))) is None:
            raise jwt.InvalidSignatureError
        claims = jwt.decode(
            token,
            key,
            algorithms=["RS256"],
            issuer=platform.issuer,
            audience=platform.client_id,
            leeway=CLOCK_SKEW,
            options={"require": ["exp", "iat"], "verify_sub": False},
        )
        several = isinstance(claims["aud"], list) and len(claims["aud"]) > 1
        if claims.get("azp", None if several else platform.client_id) != platform.client_id:
            raise jwt.InvalidAudienceError
    except jwt.InvalidSignatureError:
        raise Refused(_("The launch's signature is not that of the LMS."), "signature") from None
    except jwt.ExpiredSignatureError:
        raise _expired() from None
    except jwt.ImmatureSignatureError:
        message = _("The launch is dated in the future. The LMS's clock or Torsor's is wrong.")
        raise Refused(message, "early") from None
    except jwt.InvalidAudienceError:
        message = _("The launch is meant for another tool: its audience is not Torsor's client ID.")
        raise Refused(message, "audience") from None
    except jwt.InvalidIssuerError:
        raise Refused(_("The launch comes from another issuer."), "issuer") from None
    except jwt.PyJWTError as error:
        raise _malformed(str(error)) from None
    return claims


def _message(claims: dict[str, Any]) -> Launch:
    kind = str(claims.get(LTI + "message_type"))
    if kind not in _MESSAGES:
        raise _malformed(f"message_type {kind}")
    if kind != "LtiDeepLinkingRequest":
        claims.pop(DEEP_LINKING + "deep_linking_settings", None)
    try:
        launch = Launch.model_validate(claims)
        _MESSAGES[kind]().validate(claims)
    except pydantic.ValidationError as error:
        first = error.errors()[0]
        raise _malformed(f"{'.'.join(map(str, first['loc']))}: {first['msg']}") from None
    except (LtiException, AttributeError) as error:
        raise _malformed(str(error)) from None
    return launch


def _replayed() -> Refused:
    return Refused(_("This launch has already been used."), "replayed")


def _expired() -> Refused:
    return Refused(_("This launch has expired."), "expired")


def _malformed(detail: str) -> Refused:
    message = _("This is not an LTI 1.3 launch that Torsor can take (%(detail)s).")
    return Refused(message % {"detail": detail[:200]}, "malformed")
