from django.urls import path
from django.views.generic import TemplateView

from grading.pages import assignments, attempts, courses, practice, sittings

_ASSIGNMENT = "assignments/<uuid:assignment_id>/"
_ATTEMPT = "attempts/<uuid:attempt_id>/"

urlpatterns = [
    path("", courses.home, name="home"),
    path("courses/<uuid:course_id>/", courses.course, name="course"),
    path("courses/<uuid:course_id>/assignments/new/", assignments.new, name="assignment-new"),
    path(_ASSIGNMENT, assignments.assignment, name="assignment"),
    path(_ASSIGNMENT + "rules/", assignments.rules, name="assignment-rules"),
    path(_ASSIGNMENT + "change/", assignments.change, name="assignment-change"),
    path(_ASSIGNMENT + "items/<int:item_id>/", assignments.item, name="item"),
    path(_ASSIGNMENT + "sit/", sittings.sit, name="sit"),
    path(_ASSIGNMENT + "start/", sittings.start, name="start"),
    path(_ASSIGNMENT + "finish/", sittings.finish, name="finish"),
    path(_ATTEMPT, attempts.attempt, name="attempt"),
    path(_ATTEMPT + "drafts/", attempts.drafts, name="attempt-drafts"),
    path(_ATTEMPT + "preview/", attempts.answer_preview, name="preview"),
    path(_ATTEMPT + "fresh/", practice.fresh, name="fresh"),
    path("problems/<slug:slug>/", practice.problem, name="problem"),
    path("problems/<slug:slug>/practise/", practice.practise, name="practise"),
    path("help/answers/", TemplateView.as_view(template_name="grading/help.html"), name="help"),
]
