from datetime import timedelta

from django.contrib.auth.backends import ModelBackend
from django.contrib.auth.models import User
from django.contrib.sessions.backends import db
from django.forms import model_to_dict
from django.utils import timezone

from torsor.accounts.sessions import SessionStore


def test_a_session_that_django_stored_opens_until_it_expires(cast):
    stored = db.SessionStore()
    stored["a"] = 1
    stored.save()
    assert SessionStore(stored.session_key)["a"] == 1
    stored.model.objects.update(expire_date=timezone.now() - timedelta(seconds=1))
    expired = SessionStore(stored.session_key)
    assert "a" not in expired and expired.session_key is None


def test_the_user_is_the_one_that_the_orm_reads(db):
    user = User.objects.create_user("ana", "a@uni.es", "x", first_name="A", last_name="B")
    found = ModelBackend().get_user(user.id)
    assert model_to_dict(found) == model_to_dict(user) and found.is_staff is False
    User.objects.update(is_active=False)
    assert ModelBackend().get_user(user.id) is None
