"""The forms that register a platform."""

from django import forms
from django.utils.translation import gettext_lazy as _

from lms.models import Invitation, Platform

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
