"""What Torsor offers to programs, as JSON. `python offers.py` prints it, for a new release."""

import argparse
import inspect
import json
import os
import re
from importlib import import_module

import django
from django.urls import URLResolver, get_resolver

import grading.answers
from torsor.cli import COMMANDS

BY_MACHINE = {"processes"}  # its default follows the number of cores


def arguments(command):
    parser = argparse.ArgumentParser()
    import_module(f"torsor.cli.{command}").add_arguments(parser)
    found = {}
    for action in parser._actions:
        place = sum(not name.startswith("-") for name in found)
        for name in action.option_strings or [f"argument {place + 1}"]:
            found[name] = {
                "values": action.nargs,
                "choices": sorted(action.choices or []),
                "default": None if action.dest in BY_MACHINE else str(action.default),
            }
    return found


def routes(resolver, prefix=""):
    """Without the names of their parameters, which no address shows."""
    for entry in resolver.url_patterns:
        route = prefix + re.sub(r"<(\w+:)?\w+>", r"<\1>", str(entry.pattern))
        yield from routes(entry, route) if isinstance(entry, URLResolver) else [route]


def parameters(function):
    """By position."""
    return {str(n): name for n, name in enumerate(inspect.signature(function).parameters)}


def offers():
    from drf_spectacular.generators import SchemaGenerator

    found = {
        "commands": {command: arguments(command) for command in COMMANDS},
        "routes": sorted(routes(get_resolver())),
        "schema": SchemaGenerator().get_schema(public=True),
        "grading.answers": {
            name: parameters(getattr(grading.answers, name)) for name in grading.answers.__all__
        },
    }
    return json.loads(json.dumps(found, default=str))


if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "torsor.settings")
    django.setup()
    print(json.dumps(offers()))
