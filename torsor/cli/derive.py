import argparse
import sys

from bank.format.rewriting import with_steps
from bank.template import load_template
from bank.variants.derived import derive, diagrams_of, models_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("problem", metavar="FILE", help="a template whose parts have a 'model'")


def run(options: argparse.Namespace) -> None:
    template = load_template(options.problem)
    if models_of(template) or diagrams_of(template):
        print(with_steps(template.source, derive(template).derived), end="")
    else:
        print("warning: No key comes from a 'model' alone, so no step is added.", file=sys.stderr)
        print(template.source.text, end="")
