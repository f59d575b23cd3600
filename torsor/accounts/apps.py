from django.apps import AppConfig


class AccountsConfig(AppConfig):
    name = "torsor.accounts"

    def ready(self) -> None:
        from django.contrib.auth.models import User

        from torsor.accounts import hashing

        # Django has no setting for either, and its user model cannot be swapped once it has rows.
        User.get_session_auth_hash = hashing.stamp  # type: ignore[method-assign,assignment]
        User.check_password = hashing.check_password  # type: ignore[method-assign,assignment]
