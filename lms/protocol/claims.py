"""What a launch and a class list say, checked for shape and fit to store."""

from collections.abc import Collection
from contextlib import suppress
from typing import Annotated, Any

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from pydantic import (
    AliasChoices,
    AliasPath,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    model_validator,
)

from courses.models import Role
from lms.models import URL_LENGTH

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/"
_AGS = "https://purl.imsglobal.org/spec/lti-ags/claim/"
_NRPS = "https://purl.imsglobal.org/spec/lti-nrps/claim/"
_MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership"


def _label(value: object) -> str:
    """An odd name is no reason to refuse a launch. `$Person.x` is a variable left unfilled."""
    words = value.split() if isinstance(value, str) and not value.startswith("$Person.") else []
    return " ".join(words).replace("\0", "").encode(errors="replace").decode()[:150]


Id = Annotated[str, Field(min_length=1, max_length=255, pattern=r"^[^\x00]*$")]
Url = Annotated[str, Field(max_length=URL_LENGTH, pattern=r"^[^\x00]*$")]
Label = Annotated[str, BeforeValidator(_label)]


class Claim(BaseModel):
    model_config = ConfigDict(coerce_numbers_to_str=True, frozen=True)

    @model_validator(mode="before")
    @classmethod
    def _without_blanks(cls, data: Any) -> Any:
        """Platforms write null, and PHP an empty list, for what they leave out."""
        if not isinstance(data, dict):
            return data
        return {name: value for name, value in data.items() if value not in (None, [])}


class Named(Claim):
    name: Label = ""
    given_name: Label = ""
    family_name: Label = ""
    email: Label = ""
    student_id: Label = Field(
        "",
        validation_alias=AliasChoices(
            AliasPath(LTI + "lis", "person_sourcedid"), "lis_person_sourcedid"
        ),
    )

    @property
    def details(self) -> dict[str, str]:
        """An enrolment's fields, without those that the platform keeps private."""
        found = {
            "first_name": self.given_name,
            "last_name": self.family_name or ("" if self.given_name else self.name),
            "student_id": self.student_id[:100],
        }
        with suppress(ValidationError):
            validate_email(self.email)
            found["email"] = self.email
        return {field: value for field, value in found.items() if value}


class Titled(Claim):
    id: Id
    title: Label = ""
    label: Label = ""


class Grades(Claim):
    scope: list[Url] = []
    lineitems: Url = ""
    lineitem: Url = ""


class Roster(Claim):
    context_memberships_url: Url = ""


class Custom(Claim):
    assignment: Label = ""
    time_zone: Label = ""
    history: Label = ""  # the ids of the courses that this one was copied from, the latest first


class Presentation(Claim):
    locale: Label = ""


class Launch(Named):
    sub: Id
    deployment: Id = Field(alias=LTI + "deployment_id")
    roles: list[str] = Field([], alias=LTI + "roles")
    context: Titled | None = Field(None, alias=LTI + "context")
    link: Titled | None = Field(None, alias=LTI + "resource_link")
    custom: Custom = Field(Custom(), alias=LTI + "custom")
    presentation: Presentation = Field(Presentation(), alias=LTI + "launch_presentation")
    grades: Grades = Field(Grades(), alias=_AGS + "endpoint")
    roster: Roster = Field(Roster(), alias=_NRPS + "namesroleservice")
    # Kept whole, since its `data` goes back untouched.
    deep_linking: dict[str, Any] | None = Field(None, alias=DEEP_LINKING + "deep_linking_settings")


class Member(Named):
    user_id: Id
    roles: list[str] = []
    status: str = "Active"

    @property
    def role(self) -> Role | None:
        """Moodle's lists use short names. A place on a list signs nobody in, so one is taken."""
        return course_role(self.roles) or (Role.STUDENT if self.roles == ["Learner"] else None)

    @property
    def is_vague(self) -> bool:
        """Moodle lists as a Learner whoever cannot edit the course, teachers too."""
        return course_role(self.roles) is None

    @property
    def teaches(self) -> bool:
        return "Instructor" in self.roles or self.role in (Role.INSTRUCTOR, Role.ASSISTANT)


def course_role(roles: Collection[str]) -> Role | None:
    """From whole membership roles only. A sub-role can narrow one, and never grants anything."""
    if f"{_MEMBERSHIP}#Administrator" in roles:
        return Role.INSTRUCTOR
    if f"{_MEMBERSHIP}#Instructor" in roles:
        assists = any(r.startswith(f"{_MEMBERSHIP}/Instructor#TeachingAssistant") for r in roles)
        return Role.ASSISTANT if assists else Role.INSTRUCTOR
    return Role.STUDENT if f"{_MEMBERSHIP}#Learner" in roles else None
