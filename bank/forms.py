"""The form that asks for a batch of variants."""

from django import forms
from django.utils.translation import gettext_lazy

from bank.variants.draw import MAX_VARIANTS
from bank.variants.stream import MAX_SEED


class BatchForm(forms.Form):
    count = forms.IntegerField(
        label=gettext_lazy("How many"), initial=10, min_value=1, max_value=MAX_VARIANTS
    )
    seed = forms.IntegerField(
        label=gettext_lazy("Seed (optional)"), required=False, min_value=0, max_value=MAX_SEED
    )
