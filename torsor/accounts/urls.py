from django.contrib.auth.views import LogoutView
from django.urls import path

from torsor.accounts import views

urlpatterns = [
    path("login/", views.SignIn.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("account/", views.account, name="account"),
    path("password/", views.forgot_password, name="password-forgotten"),
    path("password/<uidb64>/<token>/", views.ResetPassword.as_view(), name="password-reset"),
]
