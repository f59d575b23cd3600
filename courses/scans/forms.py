from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from courses.models import Course, Enrolment, Scan
from courses.people.rules.search import find_students

Data = Mapping[str, Any] | None
_AS_TYPED = {"autocomplete": "off", "autocapitalize": "off", "spellcheck": "false"}


class PlaceForm(forms.Form):
    paper = forms.CharField(
        label=_("Paper"),
        help_text=_("Type its code, or search by its student's name."),
        widget=forms.TextInput(_AS_TYPED | {"list": "papers"}),
    )
    page = forms.IntegerField(
        label=_("Page"),
        help_text=_("Leave it empty for a loose sheet of working."),
        required=False,
        min_value=1,
    )
    turn = forms.TypedChoiceField(
        label=_("Turn it"),
        coerce=int,
        choices=[
            (0, _("No")),
            (90, _("To the right")),
            (180, _("Half a turn")),
            (270, _("To the left")),
        ],
    )

    def __init__(self, data: Data, scan: Scan) -> None:
        page = scan.page if scan.sitting and scan.state != Scan.State.LOOSE else None
        initial = {"paper": scan.sitting and scan.sitting.code, "page": page, "turn": scan.turn}
        super().__init__(data, initial=initial, label_suffix="")

    def clean_paper(self) -> str:
        return str(self.cleaned_data["paper"].partition("·")[0])


def class_list(course: Course) -> dict[str, Enrolment]:
    """By a label that no two share."""
    listed: dict[str, Enrolment] = {}
    for student in course.students():
        label = " · ".join(filter(None, (str(student), student.student_id or student.email)))
        listed[f"{label} · {student.id.hex[:6]}" if label in listed else label] = student
    return listed


class NameForm(forms.Form):
    student = forms.CharField(max_length=600)
    move = forms.BooleanField(required=False)

    def __init__(self, data: Data, course: Course) -> None:
        super().__init__(data)
        self.course = course

    def clean_student(self) -> Enrolment:
        """One of the list, or any words that fit just one student."""
        text = self.cleaned_data["student"]
        if student := class_list(self.course).get(text):
            return student
        if len(found := find_students(self.course, text)[:2]) != 1:
            raise forms.ValidationError(_("“%s” is not one student of this course.") % text[:100])
        return found[0]


class MarkForm(forms.Form):
    """`do` is the button that was pressed. A comment used before comes as `usual`."""

    do = forms.ChoiceField(choices=[(a, a) for a in ("right", "blank", "text", "hand")])
    revision = forms.IntegerField(widget=forms.HiddenInput)
    text = forms.CharField(required=False, widget=forms.TextInput(_AS_TYPED | {"placeholder": " "}))
    unreadable = forms.BooleanField(
        label=_("The student wrote this. Give no credit for what cannot be read"), required=False
    )
    points = forms.FloatField(
        label=_("Points"), required=False, min_value=0, widget=forms.NumberInput({"step": "any"})
    )
    comment = forms.CharField(
        label=_("Comment for the student"),
        required=False,
        max_length=1000,
        widget=forms.TextInput({"autocomplete": "off"}),
    )

    def __init__(self, data: Data, **initial: Any) -> None:
        if data and "usual" in data:
            points, _bar, comment = data["usual"].partition("|")
            data = dict(data.items()) | {"do": "hand", "points": points, "comment": comment}
        super().__init__(data, initial=initial, label_suffix="")

    def clean(self) -> None:
        given = self.cleaned_data
        if given.get("do") == "text" and not given.get("text"):
            raise forms.ValidationError(
                _("Type what is written, or say that it is right or blank.")
            )
        if given.get("do") == "hand" and (given.get("points") is None or not given.get("comment")):
            message = _("An override needs a mark within the part's points, and a comment.")
            raise forms.ValidationError(message)

    def decision(self) -> dict[str, Any]:
        """The arguments of `marking.mark`."""
        given = self.cleaned_data
        written = {"text": given["text"] or None, "unreadable": given["unreadable"]}
        decisions: dict[str, dict[str, Any]] = {
            "right": {"right": True},
            "blank": {"text": ""},
            "text": written,
            "hand": written | {"points": given["points"], "comment": given["comment"]},
        }
        return decisions[given["do"]] | {"revision": given["revision"]}
