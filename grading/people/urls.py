from django.urls import include, path

from grading.people import course_pages, join_pages, people_pages, roster_pages

_people = [
    path("", people_pages.people, name="people"),
    path("new/", people_pages.new_person, name="person-new"),
    path("import/", roster_pages.import_roster, name="roster"),
    path("links/", people_pages.all_links, name="links"),
    path("<uuid:enrolment_id>/", people_pages.person, name="person"),
]

urlpatterns = [
    path("courses/new/", course_pages.new_course, name="course-new"),
    path(
        "courses/<uuid:course_id>/settings/", course_pages.course_settings, name="course-settings"
    ),
    path("courses/<uuid:course_id>/people/", include(_people)),
    path("join/", join_pages.join, name="join"),
    path("link/<str:token>/", join_pages.link, name="link"),
]
