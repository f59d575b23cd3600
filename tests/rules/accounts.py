from tests.rules import EVERYONE, SIGNED_IN

RULES = {
    "login/": EVERYONE,
    "logout/": SIGNED_IN,
    "account/": SIGNED_IN,
    "password/": EVERYONE,
    "password/<uidb64>/<token>/": EVERYONE,
}


def objects(world):
    return {"uidb64": "MQ", "token": "spent"}
