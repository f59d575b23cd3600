"""The demo's accounts."""

import secrets

from django.contrib.auth.models import Permission, User

from solver.errors import TorsorError

_DOMAIN = "demo.invalid"  # marks the accounts whose passwords the demo may replace


def demo_accounts() -> dict[str, str]:
    """Creates `teacher` and `student`, and returns a new random password for each."""
    passwords = {}
    for name in ("teacher", "student"):
        user, _ = User.objects.get_or_create(username=name, defaults={"email": f"{name}@{_DOMAIN}"})
        if not user.email.endswith(f"@{_DOMAIN}"):
            raise TorsorError(
                f"A real account is named '{name}'. Use another TORSOR_HOME for a demo."
            )
        passwords[name] = secrets.token_hex(6)
        user.set_password(passwords[name])
        user.save()
        if name == "teacher":
            user.user_permissions.add(Permission.objects.get(codename="teach"))
    return passwords
