from django.urls import path
from django.views.generic import TemplateView

from courses.coursework.api import attempts as attempts_api
from courses.coursework.api import sittings as sittings_api
from courses.coursework.views import attempts, drafts, home, practice, sittings

_ASSIGNMENT = "assignments/<uuid:assignment_id>/"
_ATTEMPT = "attempts/<uuid:attempt_id>/"

urlpatterns = [
    path(_ATTEMPT, attempts.attempt, name="attempt"),
    path(_ATTEMPT + "drafts/", drafts.drafts, name="attempt-drafts"),
    path(_ATTEMPT + "preview/", drafts.answer_preview, name="preview"),
    path(_ATTEMPT + "fresh/", practice.fresh, name="fresh"),
    path(_ASSIGNMENT + "sit/", sittings.sit, name="sit"),
    path(_ASSIGNMENT + "start/", sittings.start, name="start"),
    path(_ASSIGNMENT + "finish/", sittings.finish, name="finish"),
    path("pulse/<str:ticket>/", sittings.beat, name="pulse"),
    path("", home.home, name="home"),
    path("courses/<uuid:course_id>/", home.course, name="course"),
    path("problems/<slug:slug>/", practice.problem, name="problem"),
    path("problems/<slug:slug>/practise/", practice.practise, name="practise"),
    path("families/", practice.families, name="families"),
    path(
        "help/answers/",
        TemplateView.as_view(template_name="courses/coursework/help.html"),
        name="help",
    ),
]

api_routes = {
    "attempts/<uuid:id>/submissions/": attempts_api.Submissions,
    "attempts/<uuid:id>/drafts/": attempts_api.Drafts,
    "attempts/<uuid:id>/": attempts_api.AttemptDetail,
    "attempts/<uuid:id>/fresh/": attempts_api.Fresh,
    "attempts/<uuid:id>/overrides/<slug:part>/": attempts_api.Override,
    "attempts/<uuid:id>/overdue/<slug:part>/": attempts_api.Overdue,
    "assignments/<uuid:id>/sittings/": sittings_api.Sittings,
    "sittings/<uuid:id>/": sittings_api.SittingDetail,
    "sittings/<uuid:id>/finish/": sittings_api.Finish,
    "sittings/<uuid:id>/extension/": sittings_api.Extension,
    "sittings/<uuid:id>/flag/": sittings_api.Flag,
    "problems/<slug:id>/attempts/": attempts_api.Practice,
    "families/attempts/": attempts_api.FamilyPractice,
}
