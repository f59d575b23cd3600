from django.contrib.auth.models import User


class EndsTokens:
    """Django tells its password validators of every new password, whichever way it was set."""

    def password_changed(self, password: str, user: User) -> None:
        """Whoever knew the old one may have made a token with it."""
        user.api_tokens.all().delete()

    def validate(self, password: str, user: User | None = None) -> None:
        pass

    def get_help_text(self) -> str:
        return ""
