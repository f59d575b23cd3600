from collections.abc import Mapping
from typing import Any

from django import forms
from django.conf import settings
from django.utils.translation import gettext_lazy as _

from bank.language import get_language
from bank.printing.papers import MAX_LINE
from courses.models import Assignment, Enrolment, Sitting
from courses.paper.rules.marking import Box
from courses.paper.rules.outputs import groups_of, usual_printing
from grading.marking.marks import Typed

Data = Mapping[str, Any] | None
_AS_TYPED = {"autocomplete": "off", "autocapitalize": "off", "spellcheck": "false"}


class PrintForm(forms.Form):
    names = forms.BooleanField(
        label=_("Print a paper for each student, with their name"), required=False
    )
    group = forms.ChoiceField(label=_("Group"), required=False)
    unnamed = forms.IntegerField(label=_("Papers with no name"), min_value=0, initial=0)
    date = forms.CharField(label=_("Date"), max_length=MAX_LINE, required=False)
    duration = forms.CharField(label=_("Duration"), max_length=MAX_LINE, required=False)
    locale = forms.ChoiceField(label=_("Language and numbers"), choices=settings.LANGUAGES)
    page_size = forms.ChoiceField(
        label=_("Page size"), choices=[("a4", "A4"), ("letter", _("Letter"))]
    )

    def __init__(self, data: Data, assignment: Assignment, last: Mapping[str, Any]) -> None:
        """It starts as the `last` printing was, or else from the assignment."""
        initial = usual_printing(assignment) | dict(last)
        super().__init__(data, initial=initial, label_suffix="", prefix="print")
        group, groups = self.fields["group"], groups_of(assignment)
        assert isinstance(group, forms.ChoiceField)
        group.choices = [("", _("The whole class")), *((g, g) for g in groups)]
        if not groups:
            group.widget = forms.HiddenInput()


class ExportForm(forms.Form):
    format = forms.ChoiceField(
        label=_("Format"), choices=[("moodle", "Moodle XML"), ("qti", "Canvas (QTI 1.2)")]
    )
    count = forms.IntegerField(label=_("Variants of each problem"), min_value=1, initial=20)
    locale = forms.ChoiceField(label=_("Language and numbers"), choices=settings.LANGUAGES)

    def __init__(self, data: Data, locale: str) -> None:
        super().__init__(data, initial={"locale": locale}, label_suffix="", prefix="export")


class _StudentField(forms.ModelChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, student: Enrolment) -> str:
        return " · ".join(filter(None, (str(student), student.student_id)))


class EntryForm(forms.Form):
    """Only the answers that were changed are entered, so two people may mark one paper at once."""

    student = _StudentField(Enrolment.objects.none(), label=_("Student"), empty_label="")
    move = forms.BooleanField(
        label=_("Move this paper and its marks to the student chosen"), required=False
    )
    unreadable = forms.BooleanField(
        label=_("The student wrote this. Give no credit for what cannot be read"), required=False
    )

    def __init__(self, data: Data, sitting: Sitting, boxes: Mapping[str, Box]) -> None:
        super().__init__(data, initial={"student": sitting.enrolment_id}, label_suffix="")
        self.boxes, self.faults = boxes, False
        student = self.fields["student"]
        assert isinstance(student, _StudentField)
        student.queryset = sitting.assignment.course.students()
        for label, box in boxes.items():
            self.fields[label] = forms.CharField(
                required=False,
                initial=box.entered,
                show_hidden_initial=True,
                widget=_widget(box),
            )

    def changes(self) -> dict[str, Typed]:
        changed = (label for label in self.changed_data if label in self.boxes)
        locale = get_language()
        return {label: Typed(self.cleaned_data.get(label, ""), locale) for label in changed}

    def clean(self) -> None:
        faults = {
            label: self.boxes[label].fault(t) for label, t in self.changes().items() if t.text
        }
        self.faults = any(faults.values())
        for label, fault in faults.items():
            if fault and not self.cleaned_data["unreadable"]:
                self.add_error(label, fault)


def _widget(box: Box) -> forms.Widget:
    """Options are numbered in the order of the paper, so that one key chooses."""
    if not box.prompt.options:
        return forms.TextInput(_AS_TYPED)
    options = enumerate(box.prompt.options.items(), 1)
    return forms.Select(
        choices=[("", ""), *((o, f"{n}. {text.plain()}") for n, (o, text) in options)]
    )
