"""A paper's pages, for its student and the staff."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from courses.access import MEMBERS, assignment_for, sitting_for
from courses.downloads import download
from courses.scans.rules import access, images


def paper(request: HttpRequest, sitting_id: UUID) -> HttpResponse:
    sitting, member = sitting_for(request, sitting_id, MEMBERS)
    context = {
        "assignment": sitting.assignment,
        "member": member,
        "tab": "scans",
        "sitting": sitting,
        "scans": images.visible_pages(sitting, member),
    }
    return render(request, "courses/scans/paper.html", context)


def page_image(request: HttpRequest, scan_id: UUID) -> HttpResponse:
    scan = access.image_for(assignment_for, request, scan_id)
    data = images.whole_page(scan, "small" in request.GET, "nameless" in request.GET)
    return download(data, "page.jpg", inline=True)


def name_image(request: HttpRequest, scan_id: UUID) -> HttpResponse:
    scan = access.first_page_for(assignment_for, request, scan_id)
    return download(images.name_line(scan), "name.jpg", inline=True)


def answer_image(request: HttpRequest, crop_id: UUID) -> HttpResponse:
    crop = access.crop_for(assignment_for, request, crop_id)[0]
    return download(images.answer(crop), "answer.jpg", inline=True)
