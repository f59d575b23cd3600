from typing import Any

from django import forms
from django.contrib.auth.forms import SetPasswordForm, UserCreationForm
from django.contrib.auth.models import User
from django.utils.translation import gettext_lazy as _

from courses.models import Course, Enrolment
from courses.people.rules.enrolments import time_zones

PASSWORD_HINT = _("At least 8 characters, and not a common one.")


class CourseForm(forms.ModelForm[Course]):
    time_zone = forms.ChoiceField(
        label=_("Time zone"),
        help_text=_("Deadlines are typed and shown in it. Changing it moves none of them."),
        choices=lambda: [("", "—"), *((z, z.replace("_", " ")) for z in sorted(time_zones()))],
    )
    locale = forms.ChoiceField(
        label=_("Language and numbers"),
        help_text=_("For its pages and papers. Each reader may choose another."),
        choices=[
            ("en", "English · 1.5"),
            ("es", "Español · 1,5"),
            ("es-mx", "Español (México) · 1.5"),
        ],
    )

    class Meta:
        model = Course
        fields = ["name", "time_zone", "locale", "open_to_join", "approve_joins"]
        help_texts = {
            "approve_joins": _(
                "They wait on the People page. If the server sends mail, those on the class list "
                "confirm by email instead."
            ),
        }


class PersonForm(forms.ModelForm[Enrolment]):
    extra_time = forms.IntegerField(
        label=_("Extra time in exams (%)"),
        help_text=_("It applies to every timed exam of this course."),
        min_value=0,
        max_value=500,
    )

    class Meta:
        model = Enrolment
        fields = [
            "first_name",
            "last_name",
            "student_id",
            "email",
            "username",
            "section",
            "role",
            "extra_time",
        ]
        help_texts = {
            "role": _("Assistants see all work and change marks. Instructors also run the course."),
        }


class IdentityForm(forms.Form):
    """What a student tells a course on joining. It asks for what the class list knows them by."""

    first_name = forms.CharField(label=_("First name"), max_length=150)
    last_name = forms.CharField(label=_("Last name"), max_length=150)
    student_id = forms.CharField(label=_("Student number"), max_length=100, required=False)
    email = forms.EmailField(
        label=_("Email address"),
        help_text=_("The one that your university gave you."),
        max_length=254,
    )

    def __init__(self, course: Course, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        waiting = course.students().filter(user=None)
        self.fields["student_id"].required = (
            waiting.filter(email="").exclude(student_id="").exists()
        )
        for name, kind in (
            ("first_name", "given-name"),
            ("last_name", "family-name"),
            ("email", "email"),
        ):
            self.fields[name].widget.attrs["autocomplete"] = kind


class NewAccountForm(UserCreationForm[User]):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].label = _("Username")
        self.fields["username"].help_text = _("You will sign in with it. No spaces.")
        self.fields["username"].widget.attrs.pop("autofocus")
        self.fields["password1"].help_text = PASSWORD_HINT
        self.fields["password2"].help_text = ""


class NewPasswordForm(SetPasswordForm):  # type: ignore[type-arg]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["new_password1"].help_text = PASSWORD_HINT
        self.fields["new_password2"].help_text = ""
