import argparse
import secrets

from solver.errors import TorsorError
from torsor.cli.site import database


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("username")
    parser.add_argument("--email", default="", help="where a forgotten password is sent")
    parser.add_argument(
        "--existing", action="store_true", help="let an account that already exists teach"
    )


def run(options: argparse.Namespace) -> None:
    with database():
        from django.contrib.auth.models import User
        from django.core.exceptions import ValidationError
        from django.db import transaction

        from courses.people.rules.enrolments import let_teach

        name = options.username
        user = User.objects.filter(username__iexact=name).first()
        if options.existing:
            if user is None:
                raise TorsorError(f"There is no account '{name}'. Leave out --existing to make it.")
            let_teach(user)
            print(f"{user.username} may now create courses and write problems.")
            return
        if user:  # students choose their own usernames, so it may be anybody's
            raise TorsorError(
                f"The account '{user.username}' exists. If it is this person's, add --existing. "
                f"For a new password, run 'torsor changepassword {user.username}'."
            )
        user, password = User(username=name, email=options.email), secrets.token_hex(8)
        user.set_password(password)
        try:
            user.full_clean()
        except ValidationError as error:
            raise TorsorError(" ".join(error.messages)) from None
        with transaction.atomic():
            user.save()
            let_teach(user)
        print(f"{user.username}  password: {password}")
        print("Sign in with it, and change it on your account's page. It is not shown again.")
