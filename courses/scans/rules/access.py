"""Finds a scan or a crop for somebody who may have it. Pages and API bring their own checks."""

from collections.abc import Callable
from typing import Any
from uuid import UUID

from django.http import Http404
from django.shortcuts import get_object_or_404

from courses.access import MEMBERS, STAFF, Roles
from courses.models import Assignment, Crop, Enrolment, Scan
from courses.scans.rules.images import may_see

Check = Callable[[Any, UUID, Roles], tuple[Assignment, Enrolment]]


def scan_for(check: Check, request: Any, id: UUID, roles: Roles = STAFF) -> tuple[Scan, Enrolment]:
    scan = get_object_or_404(Scan, id=id)
    scan.assignment, member = check(request, scan.assignment_id, roles)
    if not may_see(scan, member):
        raise Http404
    return scan, member


def image_for(check: Check, request: Any, id: UUID) -> Scan:
    """Its student may have it too."""
    scan = scan_for(check, request, id, MEMBERS)[0]
    if not scan.digest:
        raise Http404
    return scan


def first_page_for(check: Check, request: Any, id: UUID) -> Scan:
    scan = scan_for(check, request, id)[0]
    if not (scan.pose and scan.page == 1):
        raise Http404
    return scan


def crop_for(check: Check, request: Any, id: UUID) -> tuple[Crop, Enrolment]:
    crop = get_object_or_404(Crop, id=id)
    crop.scan, member = scan_for(check, request, crop.scan_id)
    return crop, member
