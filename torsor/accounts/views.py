from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash, views
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm, PasswordResetForm
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.translation import gettext as _

from bank.access import signed_in
from courses.people.forms import NewPasswordForm
from courses.people.rules.links import public_url
from solver.errors import Refused
from torsor.accounts import throttle
from torsor.accounts.forms import DetailsForm, PasswordForm, SignInForm


class SignIn(views.LoginView):
    form_class = SignInForm
    redirect_authenticated_user = True

    @transaction.atomic  # one commit for the three writes
    def form_valid(self, form: Any) -> HttpResponse:
        throttle.forgive(self.request, form.account)
        response = super().form_valid(form)
        throttle.remember_browser(response, signed_in(self.request))
        return response

    def form_invalid(self, form: AuthenticationForm) -> HttpResponse:
        response = super().form_invalid(form)
        if form.has_error("__all__", "slow_down"):
            response.status_code = 429
        return response


def account(request: HttpRequest) -> HttpResponse:
    user, wanted = signed_in(request), request.POST.get("form")
    details = DetailsForm(request, user, request.POST if wanted == "details" else None)
    password = PasswordForm(request, user, request.POST if wanted == "password" else None)
    if details.is_valid():
        details.save()
        messages.success(request, _("Your details have been saved."))
        return redirect("account")
    if password.is_valid():
        update_session_auth_hash(request, password.save())
        messages.success(request, _("Your password has been changed."))
        return redirect("account")
    return render(request, "registration/account.html", {"details": details, "password": password})


@login_not_required
def forgot_password(request: HttpRequest) -> HttpResponse:
    """The answer is the same whether or not the address has an account."""
    form = PasswordResetForm(request.POST or None)
    context: dict[str, Any] = {"form": form, "has_mail": bool(settings.TORSOR_EMAIL_URL)}
    if settings.TORSOR_EMAIL_URL and form.is_valid():
        try:
            key = throttle.account_key(None, f"mail to {form.cleaned_data['email']}")
            throttle.begin_try(request, key)
        except Refused as refusal:
            form.add_error("email", str(refusal))
        else:
            origin = urlsplit(public_url(request, "/"))
            form.save(
                domain_override=origin.netloc,
                use_https=origin.scheme == "https",
                subject_template_name="registration/reset_subject.txt",
                email_template_name="registration/reset_email.txt",
            )
            context["sent"] = True
    return render(request, "registration/forgot.html", context)


class ResetPassword(views.PasswordResetConfirmView):
    form_class = NewPasswordForm
    template_name = "registration/reset.html"
    post_reset_login = True
    success_url = reverse_lazy("home")

    def form_valid(self, form: Any) -> HttpResponse:
        response = super().form_valid(form)
        messages.success(self.request, _("Your password has been changed."))
        return response
