"""Where a superuser registers platforms and rotates keys."""

from uuid import UUID

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache

from bank.access import signed_in
from lms.forms import InvitationForm, PlatformForm
from lms.models import Platform
from lms.protocol import keys, registration
from lms.views import tool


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
