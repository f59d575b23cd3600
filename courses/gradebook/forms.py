"""The forms of the gradebook."""

import re
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from courses.gradebook.rules import schemes
from courses.gradebook.rules.book import Work
from courses.models import Category, OutsideColumn, Scheme

_LETTER = re.compile(r"(.*?[^\d\s:=.,])[\s:=]*(\d{1,3}(?:[.,]\d+)?) ?%?")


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


class SchemeForm(forms.Form):
    scale = forms.ChoiceField(label=_("Scale"), choices=Scheme.Scale.choices)
    letters = forms.CharField(
        label=_("Letters"),
        help_text=_("If that is the scale: each with the least percentage that earns it."),
        max_length=1200,
    )
    missing = forms.ChoiceField(
        label=_("Work with no grade"),
        choices=Scheme.Missing.choices,
        help_text=_("A paper or a column of marks has closed once somebody has a grade in it."),
    )
    shown = forms.BooleanField(label=_("Students see their grade so far"), required=False)

    def __init__(self, scheme: Scheme, data: Any) -> None:
        initial = vars(scheme) | {"letters": schemes.letters_text(scheme.letters)}
        super().__init__(data, initial=initial)

    def clean_letters(self) -> list[tuple[str, float]]:
        text = self.cleaned_data["letters"].strip("; ")
        found = [_LETTER.fullmatch(each.strip()) for each in re.split(r";|,(?!\d)", text)]
        if not all(found):
            raise forms.ValidationError(_("Write them like this: A 90; B 80; C 70; F 0."))
        return [(each[1], float(each[2].replace(",", "."))) for each in found if each]


class CategoryForm(forms.ModelForm):  # type: ignore[type-arg]
    work = forms.MultipleChoiceField(
        label=_("What it holds"), required=False, widget=forms.CheckboxSelectMultiple
    )

    class Meta:
        model = Category
        fields = ["name", "weight", "drop_lowest"]

    def __init__(self, category: Category, works: list[Work], data: Any) -> None:
        held = [work.id for work in works if category.id and work.category_id == category.id]
        ids = f"{category.id or 'new'}-%s"
        super().__init__(data, instance=category, initial={"work": held}, auto_id=ids)
        self.fields["work"].choices = [(w.id, w.title) for w in works]  # type: ignore[attr-defined]


class ColumnForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = OutsideColumn
        fields = ["title", "points", "category", "shown"]

    def __init__(self, column: OutsideColumn, data: Any) -> None:
        super().__init__(data, instance=column)
        if categories := column.course.categories.all():
            self.fields["category"].queryset = categories  # type: ignore[attr-defined]
        else:
            del self.fields["category"]


class MarkSheetForm(forms.Form):
    file = forms.FileField(label=_("The sheet"))
    heading = forms.CharField(
        label=_("The heading of its column of marks"),
        help_text=_("Only if it has several."),
        max_length=300,
        required=False,
    )
    skip_unknown = forms.BooleanField(
        label=_("Leave out rows that are of nobody in the course"), required=False
    )
