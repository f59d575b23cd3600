from django.urls import path

from courses.scans.api import marking as marking_api
from courses.scans.api import pile as pile_api
from courses.scans.views import images, marking, pile

_SCANS = "assignments/<uuid:assignment_id>/scans/"

urlpatterns = [
    path(_SCANS, pile.overview, name="scans"),
    path(_SCANS + "unplaced/", pile.unplaced, name="scans-unplaced"),
    path(_SCANS + "names/", pile.names, name="scans-names"),
    path(_SCANS + "parts/<str:label>/", marking.part, name="scans-part"),
    path("scans/<uuid:scan_id>/", pile.scan_page, name="scan"),
    path("scans/<uuid:scan_id>/page.jpg", images.page_image, name="scan-image"),
    path("scans/<uuid:scan_id>/name.jpg", images.name_image, name="scan-name"),
    path("crops/<uuid:crop_id>/", marking.crop_page, name="crop"),
    path("crops/<uuid:crop_id>/answer.jpg", images.answer_image, name="crop-image"),
    path("sittings/<uuid:sitting_id>/pages/", images.paper, name="scanned-paper"),
]

api_routes = {
    "assignments/<uuid:id>/scans/": pile_api.Scans,
    "assignments/<uuid:id>/scanned-papers/": pile_api.ReturnedPapers,
    "assignments/<uuid:id>/scanned-parts/": marking_api.Parts,
    "assignments/<uuid:id>/scanned-parts/<str:part>/": marking_api.Crops,
    "assignments/<uuid:id>/scanned-parts/<str:part>/next/": marking_api.Next,
    "sittings/<uuid:id>/pages/": pile_api.OwnPages,
    "sittings/<uuid:id>/student/": pile_api.Student,
    "scans/<uuid:id>/": pile_api.ScanDetail,
    "scans/<uuid:id>/place/": pile_api.Place,
    "scans/<uuid:id>/image/": pile_api.PageImage,
    "scans/<uuid:id>/name/": pile_api.NameImage,
    "crops/<uuid:id>/": marking_api.CropDetail,
    "crops/<uuid:id>/image/": marking_api.CropImage,
}
