from django.urls import include, path, re_path
from drf_spectacular.views import SpectacularAPIView
from rest_framework.views import APIView

from bank.api.problems import ProblemDetail, ProblemTemplate
from bank.api.variants import VariantBatch
from grading.api import (
    assignments,
    attempts,
    courses,
    enrolments,
    grades,
    jobs,
    papers,
    regrades,
    sittings,
    variants,
)
from grading.api.problems import Problems
from torsor.api import errors, idempotency, reference, views

# An exam's routes come first, because they are tried in order.
_ROUTES: dict[str, type[APIView]] = {
    "attempts/<uuid:id>/submissions/": idempotency.Submissions,
    "attempts/<uuid:id>/drafts/": attempts.Drafts,
    "attempts/<uuid:id>/": attempts.AttemptDetail,
    "attempts/<uuid:id>/fresh/": attempts.Fresh,
    "attempts/<uuid:id>/overrides/<slug:part>/": attempts.Override,
    "assignments/<uuid:id>/sittings/": sittings.Sittings,
    "sittings/<uuid:id>/": sittings.SittingDetail,
    "sittings/<uuid:id>/finish/": sittings.Finish,
    "sittings/<uuid:id>/extension/": sittings.Extension,
    "sittings/<uuid:id>/flag/": sittings.Flag,
    "courses/": courses.Courses,
    "courses/<uuid:id>/": courses.CourseDetail,
    "courses/<uuid:id>/history/": courses.History,
    "courses/<uuid:id>/enrolments/": enrolments.Enrolments,
    "courses/<uuid:id>/roster/": enrolments.Roster,
    "enrolments/<uuid:id>/": enrolments.EnrolmentDetail,
    "courses/<uuid:id>/assignments/": assignments.Assignments,
    "assignments/<uuid:id>/": assignments.AssignmentDetail,
    "assignments/<uuid:id>/publish/": assignments.Publish,
    "assignments/<uuid:id>/withdraw/": assignments.Withdraw,
    "assignments/<uuid:id>/items/": assignments.Items,
    "items/<int:id>/": assignments.ItemDetail,
    "courses/<uuid:id>/grades/": grades.CourseGrades,
    "courses/<uuid:id>/gradebook/": grades.Gradebook,
    "assignments/<uuid:id>/grades/": grades.AssignmentGrades,
    "assignments/<uuid:id>/regrades/": regrades.Regrades,
    "regrades/<uuid:id>/apply/": regrades.Apply,
    "assignments/<uuid:id>/papers/": papers.Papers,
    "sittings/<uuid:id>/paper/": papers.Paper,
    "assignments/<uuid:id>/exports/": papers.AssignmentExport,
    "problems/<slug:id>/exports/": papers.ProblemExport,
    "problems/": Problems,
    "problems/<slug:id>/": ProblemDetail,
    "problems/<slug:id>/template/": ProblemTemplate,
    "problems/<slug:id>/attempts/": attempts.Practice,
    "problems/<slug:id>/variants/": VariantBatch,
    "variants/<uuid:id>/": variants.VariantDetail,
    "variants/<uuid:id>/key/": variants.VariantKey,
    "variants/<uuid:id>/grade/": variants.VariantGrade,
}
_V1 = [
    *(path(route, view.as_view()) for route, view in _ROUTES.items()),
    path("jobs/<uuid:id>/", jobs.JobDetail.as_view(), name="api-job"),
    path("jobs/<uuid:id>/files/<str:name>", jobs.JobFile.as_view(), name="api-job-file"),
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
]

urlpatterns = [
    path("api/v1/", include(_V1)),
    path("api/docs/", reference.page, name="api-docs"),
    re_path(r"^api/", errors.no_such_route),
    path("account/tokens/", views.tokens, name="tokens"),
]
