"""The forms of an appeal and of its reply."""

from django import forms
from django.utils.translation import gettext_lazy as _

from courses.appeals.rules import LONGEST_REASON, LONGEST_REPLY
from courses.review.forms import OverrideForm


class AppealForm(forms.Form):
    reason = forms.CharField(
        label=_("Why should the mark change?"),
        max_length=LONGEST_REASON,
        widget=forms.Textarea({"rows": 5}),
    )


class ReplyForm(OverrideForm):
    points = forms.FloatField(
        label=_("New points"),
        help_text=_("Leave it empty to keep the mark."),
        min_value=0,
        required=False,
        widget=forms.NumberInput({"step": "any"}),
    )
    comment = forms.CharField(
        label=_("Reply to the student"),
        max_length=LONGEST_REPLY,
        widget=forms.Textarea({"rows": 3}),
    )

    def clean_points(self) -> float | None:  # type: ignore[override]
        return None if self.cleaned_data["points"] is None else super().clean_points()

    def credit(self) -> float | None:
        return None if self.cleaned_data["points"] is None else self.given()[0]
