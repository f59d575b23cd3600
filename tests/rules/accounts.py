from tests.rules import EVERYONE, SIGNED_IN

RULES = {"login/": EVERYONE, "logout/": SIGNED_IN}
