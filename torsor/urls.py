from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.i18n import set_language

from torsor import views

handler400, handler500 = views.bad_request, views.server_error

urlpatterns = [
    path("healthz", views.health, name="health"),
    path("language/", login_not_required(set_language), name="language"),
    path("", include("torsor.accounts.urls")),
    path("", include("torsor.api.urls")),
    path("", include("bank.urls")),
    path("", include("courses.urls")),
    path("", include("lms.urls")),
    path("manual/", include("torsor.manual.urls")),
]
