"""All that is held about one person of a course: exporting it, and erasing it."""

import base64
import json
import re
from collections.abc import Iterator
from typing import Any

from django.contrib.auth.models import User
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from bank.models import Variant
from courses import audit
from courses.lifecycle.rules import leftovers, traces
from courses.lifecycle.rules.ending import at_stake
from courses.lifecycle.rules.holdings import Rows, Table, destroy, held_by, links, paths
from courses.lifecycle.rules.mentions import Mentions
from courses.lifecycle.rules.signals import erasing, exporting
from courses.models import Attempt, AuditEntry, Enrolment, Sitting
from courses.people.rules.enrolments import lock
from solver.errors import Refused

FILE = "personal-data.json"

_SECRETS = {"password", "digest", "content"}  # an image that is not yet placed may show classmates


def sole_account(person: Enrolment) -> User | None:
    """Their account, if it is nothing but this place. Any other is not this course's to touch."""
    user = person.user
    if user is None or user.is_superuser or user.is_staff or user.get_all_permissions():
        return None
    course, own = person.course, held_by(person)
    elsewhere: list[Rows] = [user.enrolments.exclude(course=course)]
    elsewhere.append(user.join_requests.exclude(course=course))
    for table, rows in held_by(user).items():
        if table is AuditEntry:
            elsewhere.append(rows.exclude(course=course))
        elif table is not Attempt and any(map(_protects_account, links(table))):
            elsewhere.append(rows.exclude(pk__in=own.get(table, ())))  # such as a problem of theirs
    return None if any(rows.exists() for rows in elsewhere) else user


def _protects_account(link: Any) -> bool:
    return link.related_model is User and link.remote_field.on_delete is models.PROTECT


def export(person: Enrolment, actor: User) -> bytes:
    """As JSON: each table's rows, then the assignments and variants that they name."""
    account, held = sole_account(person), held_by(person)
    for table, rows in held_by(account).items() if account and not person.is_staff else ():
        if rows.exists():
            held[table] = held[table] | rows if table in held else rows
    data: dict[str, list[Any]] = {
        _name(table): list(_fields(table, rows)) for table, rows in held.items()
    }
    if person.user:
        data["user"] = list(_fields(User, User.objects.filter(id=person.user.id)))
    sat = person.course.assignments.filter(sittings__enrolment=person)
    data["assignment"] = [*sat.values("id", "title", "kind")]
    data["variant"] = [
        {"id": v.id, "problem": str(v.version), "seed": v.seed, "parameters": v.parameters}
        for v in Variant.objects.filter(id__in=held[Attempt].values("variant"))
    ]
    for row, field in _keyed(person):
        entry = {_name(type(row)): row.pk, "value": getattr(row, field)[str(person.id)]}
        data.setdefault(field, []).append(entry)
    for _receiver, more in exporting.send(Enrolment, enrolment=person, account=account):
        data |= more if isinstance(more, dict) else {}
    audit.record(person.course, actor, "person_exported", person)
    whole = {"course": person.course.name, "exported": timezone.now(), **data}
    return json.dumps(whole, cls=DjangoJSONEncoder, ensure_ascii=False, indent=1).encode(
        errors="backslashreplace"
    )


def _keyed(person: Enrolment) -> Iterator[tuple[models.Model, str]]:
    """The JSON fields of the course's own rows that keep something under this person's id."""
    for table, rows in held_by(person.course).items():
        for field in table._meta.fields if table not in paths(Enrolment) else ():
            if isinstance(field, models.JSONField):
                for row in rows.filter(**{f"{field.name}__has_key": str(person.id)}):
                    yield row, field.name


def _name(table: Table) -> str:
    name, app = re.sub(r"\B(?=[A-Z])", "_", table.__name__).lower(), table._meta.app_label
    return name if app in ("courses", "auth") else f"{app}.{name}"


def _fields(table: Table, rows: Rows) -> Iterator[dict[str, Any]]:
    names = [field.name for field in table._meta.concrete_fields if field.name not in _SECRETS]
    for row in rows.values(*names):
        yield {
            name: base64.b64encode(v).decode() if isinstance(v, bytes | memoryview) else v
            for name, v in row.items()
        }


def erasable(person: Enrolment) -> dict[str, int]:
    """How much would go, and whether the account would."""
    return at_stake(person) | {"account": sole_account(person) is not None}


@transaction.atomic
def erase(person: Enrolment, actor: User) -> dict[str, int]:
    """Returns how much went. The history says only that somebody was erased, and by whom."""
    course = person.course
    lock(course)
    person = Enrolment.objects.filter(id=person.id).first() or person
    if person.is_instructor:
        message = _("An instructor cannot be erased. Give them another role first.")
        raise Refused(message, "is_instructor")
    list(Sitting.objects.filter(enrolment=person).select_for_update().values_list("id"))
    jobs = leftovers.jobs_of(course)
    leftovers.require_idle(jobs)
    lost, account, mentions = erasable(person), sole_account(person), Mentions(person)
    erasing.send(Enrolment, enrolment=person, account=account)
    traces.clear_jobs(jobs, mentions)
    if person.user:  # what they did to others' marks stays, under no name
        course.audit_trail.filter(actor=person.user).update(actor=None)
        jobs.filter(owner=person.user).update(owner=None)
    for row, field in _keyed(person):
        del getattr(row, field)[str(person.id)]
        row.save(update_fields=[field])
    destroy(person)
    if account:
        destroy(account)
    traces.clear_history(person, mentions)
    traces.clear_comments(person, mentions)
    audit.record(course, actor, "person_erased")
    return lost
