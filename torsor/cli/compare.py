import argparse

from grading.answers import compare
from solver.errors import TorsorError
from torsor.cli.lines import add_batch_arguments, print_json, run_batch

_FIELDS = ("reference", "answer", "kind", "locale", "rtol", "atol", "sigfigs", "unit_shown", "sign")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("reference", nargs="?", help="the key, like '107.4 MPa' or 'P*L/(E*A)'")
    parser.add_argument("answer", nargs="?", help="as the student typed it")
    parser.add_argument("--kind", choices=["numeric", "integer", "symbolic", "equation"])
    parser.add_argument("--locale", default="en", help="en (the default), es or es-MX")
    parser.add_argument("--rtol", type=float, help="relative tolerance; 0.01 by default")
    parser.add_argument("--atol", help="absolute tolerance, like '0.5 kN'")
    parser.add_argument("--sigfigs", type=int, help="the fewest significant figures accepted")
    parser.add_argument("--unit-shown", help="the unit of a bare number")
    parser.add_argument("--sign", choices=["ignore"], help="ask for the magnitude only")
    parser.add_argument("--symbols", help="those that a formula may use, like P,L,E,I")
    add_batch_arguments(parser)


def run(options: argparse.Namespace) -> None:
    case = {name: value for name in _FIELDS if (value := getattr(options, name)) is not None}
    if options.symbols:
        case["symbols"] = options.symbols.replace(",", " ").split()
    if options.batch:
        run_batch(options.batch, lambda line: compare(case | line))
    elif options.answer is None:
        raise TorsorError("Give a reference and an answer, or --batch.")
    elif options.json:
        print_json(compare(case))
    else:
        print("{verdict} ({reason}): {message}".format_map(compare(case)))
