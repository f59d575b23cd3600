from django.apps import AppConfig


class AccountsConfig(AppConfig):
    name = "torsor.accounts"

    def ready(self) -> None:
        from django.contrib.auth.backends import ModelBackend
        from django.contrib.auth.models import User

        from torsor.accounts import hashing, sessions

        # Django has no setting for these, and stored rows tie us to its own classes.
        User.get_session_auth_hash = hashing.stamp  # type: ignore[method-assign,assignment]
        User.check_password = hashing.check_password  # type: ignore[method-assign,assignment]
        ModelBackend.get_user = sessions.get_user  # type: ignore[method-assign,assignment]
