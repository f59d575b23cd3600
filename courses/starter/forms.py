from django import forms
from django.utils.translation import gettext_lazy as _


class StarterForm(forms.Form):
    first_day = forms.DateField(label=_("First day of the term"), required=False)
