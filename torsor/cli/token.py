import argparse

from solver.errors import TorsorError
from torsor.cli.site import database


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("username")
    parser.add_argument("--course", metavar="C", help="limit it to this course: name, id or code")
    parser.add_argument("--read-only", action="store_true", help="it may only read")
    parser.add_argument("--days", type=int, metavar="N", help="by default it never expires")


def run(options: argparse.Namespace) -> None:
    with database():
        from django.contrib.auth.models import User

        from courses.people.rules.enrolments import course_named
        from torsor.api.tokens import issue_token

        user = User.objects.filter(username=options.username, is_active=True).first()
        if user is None:
            raise TorsorError(
                f"There is no active account '{options.username}'. 'torsor instructor' makes one."
            )
        course = None if options.course is None else course_named(options.course)
        print(issue_token(user, "torsor token", course, options.read_only, options.days))
