"""Where a superuser registers platforms and rotates keys."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache

from bank.access import signed_in
from lms.models import Invitation, Platform
from lms.pages import tool
from lms.protocol import keys, registration

_LINES = forms.Textarea({"rows": 2})


class InvitationForm(forms.ModelForm[Invitation]):
    class Meta:
        model = Invitation
        fields = ["name", "sites"]
        widgets = {"sites": _LINES}
        help_texts = {"sites": _("Like https://moodle.example.edu. If it has several, one a line.")}


class PlatformForm(forms.ModelForm[Platform]):
    class Meta:
        model = Platform
        fields = [
            *("name", "issuer", "client_id", "login_url", "token_url", "key_set_url", "audience"),
            *("deployments", "any_deployment", "sites", "active"),
        ]
        widgets = {"deployments": _LINES, "sites": _LINES}
        help_texts = {
            "audience": _("Leave it empty to use the access token URL."),
            "deployments": _("One a line."),
            "sites": _(
                "Where people open the LMS, if that is not the host of the URLs above. One a line. "
                "Torsor calls no other address, and no other may show it in a frame."
            ),
        }

    def save(self, commit: bool = True) -> Platform:
        self.instance.key_set = []  # those of another URL must not be trusted
        return super().save(commit)


def _require_superuser(request: HttpRequest) -> None:
    """Whoever registers a platform decides who may sign in as an instructor."""
    if not signed_in(request).is_superuser:
        raise PermissionDenied


@never_cache
def platforms(request: HttpRequest) -> HttpResponse:
    _require_superuser(request)
    if "rotate" in request.POST:
        keys.rotate()
        messages.success(request, _("Torsor now signs with the next key."))
        return redirect("lms-platforms")
    form, address = InvitationForm(request.POST or None), None
    if form.is_valid():
        secret = registration.invite(form.save(commit=False))
        form, address = (
            InvitationForm(),
            tool(request).origin + reverse("lti-register", args=[secret]),
        )
    page = {
        "platforms": Platform.objects.defer("key_set"),
        "form": form,
        "address": address,
        "rotation": keys.published()[0].created + keys.ROTATE_AFTER,
    }
    return render(request, "lms/platforms.html", page)


def platform(request: HttpRequest, platform_id: UUID | None = None) -> HttpResponse:
    _require_superuser(request)
    found = get_object_or_404(Platform, id=platform_id) if platform_id else None
    form = PlatformForm(request.POST or None, instance=found)
    if form.is_valid():
        form.save()
        messages.success(request, _("The platform is saved."))
        return redirect("lms-platforms")
    page = {"form": form, "platform": found, "tool": tool(request)}
    return render(request, "lms/platform.html", page)
