import argparse

from bank.generation import FAMILIES, generate


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("family", metavar="FAMILY", help=", ".join(FAMILIES))
    parser.add_argument("--seed", type=int, required=True, help="each gives a new layout")
    parser.add_argument(
        "--difficulty",
        type=int,
        default=2,
        metavar="1..3",
        help="1 is a first exercise, 2 homework (the default) and 3 an exam question",
    )


def run(options: argparse.Namespace) -> None:
    print(generate(options.family, options.seed, options.difficulty), end="")
