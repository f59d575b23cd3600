"""The form for filling in an LMS's file."""

from django import forms
from django.utils.translation import gettext_lazy as _


class FillInForm(forms.Form):
    file = forms.FileField(label=_("The file from the LMS"))
    column = forms.CharField(
        label=_("Its column"),
        help_text=_("As the LMS names it. It must exist there already."),
        max_length=300,
    )
    skip_missing = forms.BooleanField(
        label=_("Leave out students who are not in the file"), required=False
    )
