from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.utils.translation import gettext_lazy as _

from courses.lifecycle.rules.copying import MAX_SHIFT, teaching
from courses.models import Course


class _Shifted(forms.Form):
    shift_days = forms.IntegerField(
        label=_("Move the dates by (days)"),
        help_text=_("364 days is a year with the same weekdays. Times of day stay as they are."),
        min_value=-MAX_SHIFT,
        max_value=MAX_SHIFT,
    )


class CourseCopyForm(_Shifted):
    name = forms.CharField(label=_("Name of the new course"), max_length=200)

    field_order = ["name"]


class AssignmentCopyForm(_Shifted):
    title = forms.CharField(
        label=_("Title"),
        help_text=_("If empty, it takes this one's."),
        max_length=200,
        required=False,
    )
    course = forms.ModelChoiceField(Course.objects.none(), label=_("Copy into"), empty_label=None)

    field_order = ["course", "title"]

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["course"].queryset = teaching(user)  # type: ignore[attr-defined]


class DeletionForm(forms.Form):
    name = forms.CharField(
        label=_("Type the course's name to confirm"),
        widget=forms.TextInput({"autocomplete": "off"}),
    )


class AssignmentDeletionForm(forms.Form):
    confirm = forms.CharField(
        label=_("Type the assignment's title to confirm"),
        widget=forms.TextInput({"autocomplete": "off"}),
        required=False,
    )


class ErasureForm(forms.Form):
    sure = forms.BooleanField(label=_("I understand that this cannot be undone"))
