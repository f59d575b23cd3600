from django.urls import path

from courses.people.api import courses as courses_api
from courses.people.api import enrolments
from courses.people.api import joining as joining_api
from courses.people.views import courses, joining, people, rosters

_COURSE = "courses/<uuid:course_id>/"

urlpatterns = [
    path("courses/new/", courses.new_course, name="course-new"),
    path(_COURSE + "settings/", courses.course_settings, name="course-settings"),
    path(_COURSE + "people/", people.people, name="people"),
    path(_COURSE + "people/new/", people.new_person, name="person-new"),
    path(_COURSE + "people/import/", rosters.import_roster, name="roster"),
    path(_COURSE + "people/links/", people.all_links, name="links"),
    path(_COURSE + "people/requests/", people.decide, name="join-requests"),
    path(_COURSE + "people/<uuid:enrolment_id>/", people.person, name="person"),
    path("join/", joining.join, name="join"),
    path("link/<str:token>/", joining.link, name="link"),
]

api_routes = {
    "courses/": courses_api.Courses,
    "courses/<uuid:id>/": courses_api.CourseDetail,
    "courses/<uuid:id>/enrolments/": enrolments.Enrolments,
    "courses/<uuid:id>/roster/": enrolments.Roster,
    "enrolments/<uuid:id>/": enrolments.EnrolmentDetail,
    "enrolments/<uuid:id>/link/": joining_api.Link,
    "courses/<uuid:id>/links/": joining_api.Links,
    "courses/<uuid:id>/join-code/": joining_api.JoinCode,
    "courses/<uuid:id>/join-requests/": joining_api.JoinRequests,
    "join-requests/<uuid:id>/": joining_api.JoinRequestDetail,
    "join-requests/<uuid:id>/approve/": joining_api.Approval,
}
