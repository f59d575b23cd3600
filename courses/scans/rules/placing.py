"""Puts pages on papers. Only a page whose codes leave no doubt goes there by itself."""

import hashlib
from io import BytesIO

import numpy as np
from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _
from PIL import Image

from courses import audit
from courses.models import Assignment, Crop, Printout, Scan, Sitting
from courses.paper.rules.printing import areas_on
from courses.scans.pile import geometry
from courses.scans.pile.crops import Glance, glance, surroundings
from courses.scans.pile.handwriting import Reader
from courses.scans.pile.sorting import Sighting, jpeg
from courses.scans.rules.images import opened
from solver import sql
from solver.errors import Refused, TorsorError

State = Scan.State
TURNS = (0, 90, 180, 270)


def examine(scan: Scan, seen: Sighting, reader: Reader | None) -> list[Crop]:
    """The slow work on a new page, which needs no lock. Its image is kept, and no row is saved."""
    if seen.image:
        data = jpeg(seen.image)
        scan.digest = hashlib.sha256(data).hexdigest()
        scan.keep(BytesIO(data))
    scan.reason = seen.reason
    if not (stamp := seen.stamp):
        return []
    printouts = Printout.objects.select_related("sitting").filter(
        printing=stamp.printing, size=stamp.size, sitting__code=stamp.code, pages__gte=stamp.page
    )
    scan.printout, scan.page = printouts.first(), stamp.page
    if not (scan.printout and scan.printout.sitting.assignment_id == scan.assignment_id):
        scan.reason = "other_exam"
        return []
    scan.sitting = scan.printout.sitting
    if seen.pose is None or not seen.image:
        return []
    scan.pose = seen.pose.tolist()
    return _crops(scan, seen.image, reader)


def admit(scan: Scan, crops: list[Crop]) -> None:
    """Call it in a transaction. It never displaces a page that is on a paper."""
    if scan.sitting:
        sql.lock(scan.sitting)
    earlier = Scan.objects.filter(assignment=scan.assignment_id, digest=scan.digest)
    if scan.digest and scan.reason != "blank" and earlier.exclude(state=State.ASIDE).exists():
        scan.reason = "repeat"
    elif not scan.reason and rivals(scan):
        scan.reason = "twice"
    unplaced = State.ASIDE if scan.reason in ("blank", "repeat") else State.WAITING
    scan.state = unplaced if scan.reason else State.PLACED
    scan.save(force_insert=True)
    Crop.objects.bulk_create(crops)


def rivals(scan: Scan) -> list[Scan]:
    """Its paper's pages with its number or, from another printing, with any of its parts."""

    def held(page: Scan) -> set[object]:
        assert page.printout and page.page
        parts = {(attempt, area.part) for attempt, area in areas_on(page.printout, page.page)}
        return {page.page, *parts}

    placed = Scan.objects.filter(sitting=scan.sitting, state=State.PLACED).exclude(id=scan.id)
    return [other for other in placed.select_related("printout") if held(other) & held(scan)]


@transaction.atomic
def place(scan: Scan, sitting: Sitting, page: int | None, turn: int, actor: User) -> None:
    """As that `page` of the paper, in place of any other; or with none, as a loose sheet.

    A page that its codes name can be no other page, nor another paper's: its numbers would differ.
    """
    _lock(scan, sitting)
    if not scan.digest:
        raise Refused(_("This page has no image. Scan it again."), "no_image")
    named = bool(scan.pose and not scan.by_hand)
    if page is None:
        scan.state, scan.sitting, scan.turn = State.LOOSE, sitting, turn
        if not (named and scan.printout and scan.printout.sitting_id == sitting.id):
            scan.printout = scan.page = scan.pose = None
            scan.crops.all().delete()
    elif scan.printout and scan.printout.sitting.assignment_id != scan.assignment_id:
        raise Refused(_("It was not printed for this exam."), "other_exam")
    elif named and (scan.sitting, scan.page) != (sitting, page):
        assert scan.sitting
        message = _("Its codes say that it is page %(page)d of paper %(code)s.")
        raise Refused(message % {"page": scan.page, "code": scan.sitting.code}, "other_page")
    else:
        if not named:
            _lay_by_hand(scan, sitting, page, turn)
        displaced = Scan.objects.filter(id__in=[other.id for other in rivals(scan)])
        displaced.update(state=State.ASIDE, reason="twice")
        scan.state = State.PLACED
    scan.reason = ""
    scan.save()
    _audit(scan, sitting.assignment, actor)


@transaction.atomic
def set_aside(scan: Scan, actor: User) -> None:
    """It is kept, and can still be placed. What was marked from it stays marked."""
    _lock(scan, scan.sitting)
    scan.state = State.ASIDE
    scan.save(update_fields=["state"])
    _audit(scan, scan.assignment, actor)


@transaction.atomic
def delete(scan: Scan) -> None:
    _lock(scan, scan.sitting)
    if scan.state != State.ASIDE:
        raise Refused(_("Set the page aside before deleting it."), "not_aside")
    scan.delete()


def _lock(scan: Scan, sitting: Sitting | None) -> None:
    if sitting:
        sql.lock(sitting)
    scan.refresh_from_db(from_queryset=Scan.objects.select_for_update())


def _lay_by_hand(scan: Scan, sitting: Sitting, page: int, turn: int) -> None:
    """By the printing that a code of it gave, or that of the other pages, or else the latest."""
    printouts = sitting.printouts.order_by("-created")
    printout = (
        printouts.filter(scans=scan).first()
        or printouts.filter(scans__state=State.PLACED).first()
        or printouts.first()
    )
    if not printout:
        message = _(
            "This paper was printed with no corner codes. Attach its pages as loose sheets."
        )
        raise Refused(message, "no_layout")
    if not 1 <= page <= printout.pages:
        raise TorsorError(_("This paper has pages 1 to %d.") % printout.pages)
    scan.sitting, scan.printout, scan.page = sitting, printout, page
    scan.by_hand, scan.turn, image = True, turn, opened(scan)
    scan.pose = geometry.filling(image, printout.size, turn).tolist()
    scan.crops.all().delete()
    Crop.objects.bulk_create(_crops(scan, image, None))


def _crops(scan: Scan, image: Image.Image, reader: Reader | None) -> list[Crop]:
    assert scan.printout and scan.page
    crops, pose = [], np.array(scan.pose)
    attempts = set(map(str, scan.printout.sitting.attempts.values_list("id", flat=True)))
    for attempt, area in areas_on(scan.printout, scan.page):
        if attempt not in attempts:  # its problem was removed after printing
            continue
        seen = Glance() if scan.by_hand else glance(image, pose, area, reader)
        where = {"part": area.part, "label": area.label, "area": surroundings(area, scan.by_hand)}
        crops.append(Crop(scan=scan, attempt_id=attempt, **where, **seen._asdict()))
    return crops


def _audit(scan: Scan, assignment: Assignment, actor: User) -> None:
    sitting = scan.sitting
    action = "scan_set_aside" if scan.state == State.ASIDE else "scan_placed"
    about = {"assignment": assignment.title, "code": sitting.code if sitting else ""}
    audit.record(assignment.course, actor, action, sitting.enrolment if sitting else None, **about)
