from collections.abc import Mapping
from typing import Any

from django import forms
from django.conf import settings
from django.utils import formats, timezone, translation
from django.utils.translation import gettext_lazy as _

from bank.language import get_language
from bank.printing.papers import MAX_LINE
from grading.marking.marks import Typed
from grading.models import Assignment, Enrolment, Sitting
from grading.paper.marking import Box
from grading.paper.printing import MAX_PROBLEMS, named_students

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
        course, day = assignment.course, assignment.opens or assignment.due
        groups = set(course.students().values_list("section", flat=True))
        with translation.override(course.locale):
            date = formats.date_format(timezone.localtime(day)) if day else ""
        initial = {
            "names": bool(groups),
            "unnamed": 0 if groups else 10,
            "date": date,
            "duration": f"{assignment.minutes} min" if assignment.minutes else "",
            "locale": course.locale,
        }
        super().__init__(data, initial=initial | dict(last), label_suffix="", prefix="print")
        self.assignment, self.papers = assignment, 0
        group = self.fields["group"]
        assert isinstance(group, forms.ChoiceField)
        group.choices = [("", _("The whole class")), *((g, g) for g in sorted(groups - {""}))]
        if not groups - {""}:
            group.widget = forms.HiddenInput()

    def clean(self) -> None:
        if self.errors:
            return
        chosen = self.cleaned_data
        students = named_students(self.assignment, chosen["names"], chosen["group"])
        self.papers = students.count() + chosen["unnamed"]
        most = MAX_PROBLEMS // max(self.assignment.items.count(), 1)
        if not self.assignment.published:
            raise forms.ValidationError(_("Publish the assignment before printing it."))
        if not 1 <= self.papers <= most:
            raise forms.ValidationError(_("Print 1 to %(most)d papers at a time.") % {"most": most})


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
            standing = box.attempt.standing_answers().get(box.prompt.id)
            self.fields[label] = forms.CharField(
                required=False,
                initial=standing.text if standing else "",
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
