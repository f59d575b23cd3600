from django.urls import path

from lms import api
from lms.views import attaching, choosing, course, launching, platforms

urlpatterns = [
    path("lti/jwks/", launching.key_set, name="lti-keys"),
    path("lti/login/", launching.login, name="lti-login"),
    path("lti/launch/", launching.launch, name="lti-launch"),
    path("lti/register/<slug:secret>/", launching.register, name="lti-register"),
    path("lti/platforms/", platforms.platforms, name="lms-platforms"),
    path("lti/platforms/new/", platforms.platform, name="lms-platform-new"),
    path("lti/platforms/<uuid:platform_id>/", platforms.platform, name="lms-platform"),
    path("courses/<uuid:course_id>/lms/", course.course_lms, name="course-lms"),
    path("courses/<uuid:course_id>/lms/choose/", choosing.choose, name="lms-choose"),
    path("courses/<uuid:course_id>/lms/start/", attaching.start, name="lms-start"),
    path("account/lms/", attaching.account, name="lms-account"),
    path("lti/attach/", attaching.attach, name="lti-attach"),
]

api_routes = {
    "courses/<uuid:id>/lms/": api.CourseLms,
    "assignments/<uuid:id>/lms/": api.AssignmentLms,
}
