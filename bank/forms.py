"""The forms that ask for a batch of variants, and for a family of generated problems."""

from django import forms
from django.utils.translation import gettext_lazy

from bank.generation import FAMILIES, LEVELS
from bank.recipes import Recipe
from bank.variants.draw import MAX_VARIANTS
from bank.variants.stream import MAX_SEED


class BatchForm(forms.Form):
    count = forms.IntegerField(
        label=gettext_lazy("How many"), initial=10, min_value=1, max_value=MAX_VARIANTS
    )
    seed = forms.IntegerField(
        label=gettext_lazy("Seed (optional)"), required=False, min_value=0, max_value=MAX_SEED
    )


class RecipeForm(forms.Form):
    family = forms.ChoiceField(choices=[(family, family) for family in FAMILIES])
    difficulty = forms.IntegerField(min_value=min(LEVELS), max_value=max(LEVELS))

    @property
    def recipe(self) -> Recipe:
        return Recipe(self.cleaned_data["family"], self.cleaned_data["difficulty"])
