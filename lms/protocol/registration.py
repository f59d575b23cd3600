"""Dynamic registration: an LMS that was invited registers Torsor by itself."""

import hashlib
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

import requests
from django.core.exceptions import ValidationError
from django.templatetags.static import static
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from pylti1p3.dynamic_registration import DynamicRegistration

from lms.addresses import origin_of
from lms.models import Invitation, Platform, new_secret
from lms.protocol import http
from lms.protocol.services import GRADE_SCOPES, ROSTER_SCOPE
from solver.errors import Refused

INVITATION_LIFE = timedelta(days=7)
_TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
_PLATFORM = "https://purl.imsglobal.org/spec/lti-platform-configuration"
# Hosted Canvas registers tools through hosts that all its schools share.
_HOSTED_CANVAS = [
    f"https://{host}"
    for stage in ("", "beta.", "test.")
    for host in (f"canvas.{stage}instructure.com", f"sso.{stage}canvaslms.com")
]


@dataclass(frozen=True)
class Tool:
    """Torsor's addresses, as an LMS must know them."""

    origin: str

    @property
    def login(self) -> str:
        return self.origin + reverse("lti-login")

    @property
    def launch(self) -> str:
        return self.origin + reverse("lti-launch")

    @property
    def key_set(self) -> str:
        return self.origin + reverse("lti-keys")


def invite(invitation: Invitation) -> str:
    """Saves it, and returns the secret of its address, which is not stored."""
    secret = new_secret()
    invitation.digest, invitation.expires = _digest(secret), timezone.now() + INVITATION_LIFE
    invitation.save()
    return secret


def invitation_for(secret: str) -> Invitation | None:
    return Invitation.objects.filter(digest=_digest(secret)).first()


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


def register(invitation: Invitation, tool: Tool, configuration_url: str, token: str) -> Platform:
    """An attempt that fails leaves the invitation good for another."""
    own = Invitation.objects.filter(digest=invitation.digest)
    if not own.filter(used=False, expires__gt=timezone.now()).update(used=True):
        raise Refused(_("This registration address has been used, or has expired."), "used")
    try:
        if not configuration_url:
            message = _("Paste this address into the LMS, where it asks for a registration URL.")
            raise Refused(message, "no_configuration")
        with http.reading():
            platform = _Exchange(invitation, tool, configuration_url, token).register_platform()
        try:
            platform.full_clean(exclude=["key_set", "key_set_fetched", "sender"])
        except ValidationError as error:
            raise Refused(" ".join(error.messages), "invalid") from None
        platform.save()
    except Exception:
        own.update(used=False)
        raise
    return platform


@dataclass
class _Exchange(DynamicRegistration):
    invitation: Invitation
    tool: Tool
    configuration_url: str
    token: str
    configuration: dict[str, Any] = field(default_factory=dict)

    def register_platform(self) -> Platform:
        platform = self.register()["platform"]
        assert isinstance(platform, Platform)
        return platform

    def get_request_session(self) -> requests.Session:
        """The invited LMS may name another host of its own to register at."""
        origins = self.invitation.origins
        if any(origin.endswith(".instructure.com") for origin in origins):
            origins += _HOSTED_CANVAS
        named = origin_of(self.configuration.get("registration_endpoint", ""))
        return http.session([*origins, named])

    def get_openid_configuration_endpoint(self) -> str:
        return self.configuration_url

    def get_registration_token(self) -> Any:
        return self.token or None

    def get_openid_configuration(self) -> dict[str, Any]:
        """Canvas wants the token here too, which the library leaves out."""
        headers = {"Authorization": f"Bearer {self.token}"} if self.token else {}
        with self.get_request_session() as session:
            self.configuration = dict(session.get(self.configuration_url, headers=headers).json())
        self._check_issuer(self.configuration["issuer"])
        return self.configuration

    @property
    def _is_canvas(self) -> bool:
        return "canvas" in str(self.configuration[_PLATFORM].get("product_family_code"))

    def _check_issuer(self, issuer: str) -> None:
        """Or one LMS could register in another's name. Every Canvas has its maker's issuer."""
        named, asked = urlsplit(issuer), urlsplit(self.configuration_url)
        same_host = origin_of(issuer) == origin_of(self.configuration_url)
        if not (
            (same_host and asked.path.startswith(named.path.rstrip("/") + "/"))
            or (self._is_canvas and named.netloc.startswith("canvas."))
        ):
            message = _("The LMS calls itself “%(issuer)s”, which is not where it was found.")
            raise Refused(message % {"issuer": issuer[:255]}, "issuer")

    def lti_registration_data(self) -> dict[str, Any]:
        launch = self.tool.launch
        picker: dict[str, Any] = {"type": "LtiDeepLinkingRequest", "target_link_uri": launch}
        if self._is_canvas:
            picker["placements"] = ["assignment_selection", "link_selection"]
        return {
            "application_type": "web",
            "response_types": self.response_types,
            "grant_types": self.grant_types,
            "token_endpoint_auth_method": "private_key_jwt",
            "client_name": "Torsor",
            "logo_uri": self.tool.origin + static("torsor/logo.svg"),
            "initiate_login_uri": self.tool.login,
            "redirect_uris": [launch],
            "jwks_uri": self.tool.key_set,
            "scope": " ".join([*GRADE_SCOPES, ROSTER_SCOPE]),
            _TOOL: {
                "domain": urlsplit(launch).netloc,
                "target_link_uri": launch,
                "claims": ["iss", "sub", "name", "given_name", "family_name", "email"],
                "custom_parameters": {
                    "time_zone": "$Person.address.timezone",
                    "history": "$Context.id.history",
                },
                "messages": [picker | {"label": "Torsor"}],
                "https://canvas.instructure.com/lti/privacy_level": "public",
            },
        }

    def complete_registration(
        self, openid_configuration: dict[str, Any], openid_registration: dict[str, Any]
    ) -> dict[str, Platform]:
        given = openid_registration[_TOOL].get("deployment_id")
        deployment = given or openid_registration.get("deployment_id")
        platform = Platform(
            name=self.invitation.name,
            issuer=openid_configuration["issuer"],
            client_id=openid_registration["client_id"],
            login_url=openid_configuration["authorization_endpoint"],
            token_url=openid_configuration["token_endpoint"],
            key_set_url=openid_configuration["jwks_uri"],
            audience=openid_configuration.get("authorization_server") or "",
            deployments=str(deployment or ""),
            any_deployment=not deployment,  # it makes them later, and will not say
            sites=self.invitation.sites,
        )
        return {"platform": platform}
