from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import User
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from courses.people.forms import NewPasswordForm
from solver.errors import Refused
from torsor.accounts import throttle


def _begin_try(request: HttpRequest, account: str) -> None:
    try:
        throttle.begin_try(request, account)
    except Refused as refusal:
        raise forms.ValidationError(str(refusal), code=refusal.code) from None


class SignInForm(AuthenticationForm):
    error_messages = AuthenticationForm.error_messages | {
        "invalid_login": _("That username and password do not match.")
    }

    def clean(self) -> dict[str, Any]:
        if self.errors:
            raise self.get_invalid_login_error()
        assert self.request
        name, password = self.cleaned_data["username"], self.cleaned_data["password"]
        user = User.objects.filter(username=name).first()
        user = user or User.objects.filter(username__iexact=name).first()
        self.account = throttle.account_key(user, name)
        _begin_try(self.request, self.account)
        if user is None:
            make_password(password)  # so that an unknown name takes as long
        if not (user and user.check_password(password) and user.is_active):
            raise self.get_invalid_login_error()
        self.user_cache = user
        return self.cleaned_data


class ConfirmedForm(forms.Form):
    """A browser left signed in is not enough to take the account."""

    current = forms.CharField(
        label=_("Current password"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )
    request: HttpRequest
    user: User

    def clean_current(self) -> None:
        account = throttle.account_key(self.user)
        _begin_try(self.request, account)
        if not self.user.check_password(self.cleaned_data["current"]):
            raise forms.ValidationError(_("That is not your current password."))
        throttle.forgive(self.request, account)


class PasswordForm(ConfirmedForm, NewPasswordForm):
    field_order = ["current"]

    def __init__(self, request: HttpRequest, user: User, data: Any) -> None:
        self.request = request
        NewPasswordForm.__init__(self, user, data, prefix="password")


class DetailsForm(ConfirmedForm):
    first_name = forms.CharField(label=_("First name"), max_length=150, required=False)
    last_name = forms.CharField(label=_("Last name"), max_length=150, required=False)
    email = forms.EmailField(label=_("Email address"), max_length=254, required=False)

    DETAILS = field_order = ["first_name", "last_name", "email"]

    def __init__(self, request: HttpRequest, user: User, data: Any) -> None:
        self.request, self.user = request, user
        super().__init__(data, initial={name: getattr(user, name) for name in self.DETAILS})

    def save(self) -> None:
        details = {name: self.cleaned_data[name] for name in self.DETAILS}
        User.objects.filter(id=self.user.id).update(**details)
