"""The forms that register a platform, and that copy a course."""

from django import forms
from django.utils.translation import gettext_lazy as _

from courses.lifecycle.rules.copying import MAX_SHIFT, YEAR
from courses.models import Course
from courses.people.rules.enrolments import time_zones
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
            *("deployments", "any_deployment", "sites", "time_zone", "active"),
        ]
        widgets = {"deployments": _LINES, "sites": _LINES}
        help_texts = {
            "audience": _("Leave it empty to use the access token URL."),
            "time_zone": _("For new courses, when a launch gives none. Moodle seldom does."),
            "deployments": _("One a line."),
            "sites": _(
                "Where people open the LMS, if that is not the host of the URLs above. One a line. "
                "Torsor calls no other address, and no other may show it in a frame."
            ),
        }

    def clean_time_zone(self) -> str:
        if (zone := str(self.cleaned_data["time_zone"])) and zone not in time_zones():
            raise forms.ValidationError(_("Choose a time zone by its name, such as Europe/Madrid."))
        return zone

    def save(self, commit: bool = True) -> Platform:
        self.instance.key_set = []  # those of another URL must not be trusted
        return super().save(commit)


class CopyForm(forms.Form):
    source = forms.ModelChoiceField(Course.objects.none(), label=_("Course to copy"))
    shift_days = forms.IntegerField(
        label=_("Days by which its dates move"),
        help_text=_("With 364, each falls on the same day of the week a year later."),
        initial=YEAR,
        min_value=-MAX_SHIFT,
        max_value=MAX_SHIFT,
    )
