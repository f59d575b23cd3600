"""The page on which tokens are made and revoked."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache

from bank.access import signed_in
from courses.models import Course
from torsor.api.tokens import issue_token

_LIVES = [(30, _("In a month")), (180, _("In six months")), (365, _("In a year")), ("", _("Never"))]


class TokenForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=100, help_text=_("What will use it."))
    days = forms.TypedChoiceField(
        label=_("Expires"),
        choices=_LIVES,
        coerce=int,
        empty_value=None,
        required=False,
        initial=180,
    )
    read_only = forms.BooleanField(label=_("Reading only"), required=False)

    def __init__(self, data: Any, user: User) -> None:
        super().__init__(data)
        own = Course.objects.filter(enrolments__user=user, enrolments__active=True)
        self.fields["course"] = forms.ModelChoiceField(
            own, label=_("Course"), empty_label=_("All your courses"), required=False
        )
        self.order_fields(["name", "course"])


@never_cache
def tokens(request: HttpRequest) -> HttpResponse:
    user, secret = signed_in(request), None
    own = user.api_tokens.select_related("course").order_by("-id")
    if (revoked := request.POST.get("revoke")) is not None:
        for token in own:
            if str(token.id) == revoked:
                token.delete()
                messages.success(request, _("The token is revoked."))
        return redirect("tokens")
    form = TokenForm(request.POST or None, user)
    if form.is_valid():
        # Shown in this response, with no redirect, so that it is never stored in a session.
        secret, form = issue_token(user, **form.cleaned_data), TokenForm(None, user)
    return render(request, "api/tokens.html", {"form": form, "secret": secret, "tokens": own})
