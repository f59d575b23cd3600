"""The forms of a sitting's page."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from courses.models import Assignment, Sitting
from courses.review.rules import credit_for
from solver.errors import TorsorError


class OverrideForm(forms.Form):
    points = forms.FloatField(
        label=_("Points"), min_value=0, widget=forms.NumberInput({"step": "any"})
    )
    comment = forms.CharField(label=_("Comment for the student"), max_length=1000)

    def __init__(self, worth: float, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.worth = worth

    def clean_points(self) -> float:
        points: float = self.cleaned_data["points"]
        try:
            credit_for(points, self.worth)
        except TorsorError as error:
            raise forms.ValidationError(str(error)) from None
        return points

    def given(self) -> tuple[float, str]:
        """The credit, as a share of the part, and the comment."""
        return credit_for(self.cleaned_data["points"], self.worth), self.cleaned_data["comment"]


class DecisionForm(forms.Form):
    arrived = forms.DateTimeField()


class ExtensionForm(forms.Form):
    """Its deadline is typed in the active time zone, which is the course's."""

    due = forms.DateTimeField(
        label=_("Deadline for this student"),
        required=False,
        widget=forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M"),
    )
    extra_minutes = forms.IntegerField(
        label=_("Extra minutes"), required=False, min_value=0, max_value=10_000
    )

    def __init__(self, sitting: Sitting, data: Any) -> None:
        super().__init__(data, initial={"due": sitting.due, "extra_minutes": sitting.extra_minutes})
        assignment = sitting.assignment
        self.fields["due"].help_text = _("In %(zone)s time. Empty means that of the class.") % {
            "zone": assignment.course.time_zone
        }
        if assignment.kind != Assignment.Kind.EXAM:
            del self.fields["extra_minutes"]
