import argparse

from solver.errors import TorsorError
from torsor.cli.site import database


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("username")


def run(options: argparse.Namespace) -> None:
    with database():
        from django.contrib.auth.models import User

        from torsor.api.tokens import issue_token

        user = User.objects.filter(username=options.username, is_active=True).first()
        if user is None:
            raise TorsorError(
                f"There is no active account '{options.username}'. 'torsor createsuperuser' makes one."
            )
        print(issue_token(user))
