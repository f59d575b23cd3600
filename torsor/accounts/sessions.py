"""The two rows that every signed-in request reads. Through the ORM they are a third of a draft."""

from django.contrib.auth.backends import ModelBackend
from django.contrib.auth.models import User
from django.contrib.sessions.backends import db
from django.db import connection
from django.utils import timezone

from solver import sql

_SESSION = "SELECT session_data FROM django_session WHERE session_key = %s AND expire_date > %s"
# In the model's order. Its two dates load if they are asked for.
_FIELDS = "id, password, is_superuser, username, first_name, last_name, email, is_staff, is_active"
_USER = f"SELECT {_FIELDS} FROM auth_user WHERE id = %s AND is_active"


class SessionStore(db.SessionStore):
    """Its name is part of what signs a session, so it must stay the same as Django's."""

    def load(self) -> dict[str, object]:
        now = connection.ops.adapt_datetimefield_value(timezone.now())
        if rows := sql.run(_SESSION, self.session_key, now):
            return self.decode(rows[0][0])
        self._session_key = None
        return {}


def get_user(_: ModelBackend, user_id: int) -> User | None:
    """It is `ModelBackend.get_user`, since sessions name that class."""
    rows = sql.run(_USER, user_id)
    return User.from_db(connection.alias, _FIELDS.split(", "), rows[0]) if rows else None
