"""What is tied to a password outlives the upgrade of its hash, and ends with a new one."""

import pytest
from django.contrib.auth.hashers import PBKDF2PasswordHasher

from courses.people.rules import links
from lms import attaching, places
from lms.models import Person, Platform
from solver.errors import Refused
from torsor import settings as product


def test_links_codes_and_proofs(cast, settings):
    settings.PASSWORD_HASHERS = product.PASSWORD_HASHERS
    place = cast.members["student"]
    user = place.user
    user.password = PBKDF2PasswordHasher().encode("old", "salt", 1000)
    user.save()
    platform = Platform.objects.create(name="LMS")
    Person.objects.create(platform=platform, sub="ana", user=user, proof=places.proof_of(user))
    (link,), code = links.issue([place], cast.teacher), attaching.code_for(user)
    assert links.place_for(links._signer(place, user.password).sign(link.split(".")[0])) == place

    assert user.check_password("old") and user.password.startswith("argon2")
    assert links.place_for(link) == place and attaching._read(code)[0] == user
    assert not places.has_lapsed(Person.objects.get())

    user.set_password("old")
    user.save()
    assert places.has_lapsed(Person.objects.get())
    for read, token in (links.place_for, link), (attaching._read, code):
        with pytest.raises(Refused):
            read(token)
