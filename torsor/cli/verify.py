import argparse
from dataclasses import asdict

from bank.builtin import load_problem
from bank.template import builtin_files
from bank.variants.draw import check_request
from bank.verification import Report
from grading.verification import verify
from solver.errors import TorsorError
from torsor.cli.lines import print_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "problems", nargs="*", metavar="PROBLEM", help="all built-in ones by default"
    )
    parser.add_argument(
        "--variants", type=int, default=200, help="how many to draw; 200 by default"
    )
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--json", action="store_true", help="print a line of JSON for each problem")


def run(options: argparse.Namespace) -> None:
    check_request(options.variants, options.seed)
    errors = []
    for problem in options.problems or builtin_files():
        try:
            report = verify(load_problem(problem), options.variants, options.seed)
        except TorsorError as error:
            report = Report(problem, errors=[str(error)])
        errors += report.errors
        if options.json:
            print_json({"problem": report.problem, "ok": report.ok} | asdict(report))
        else:
            _show(report)
    if errors:
        raise TorsorError("\n".join(errors))


def _show(report: Report) -> None:
    lines = [f"{report.problem}: {'ok' if report.ok else 'FAILED'}"]
    if report.variants:
        lines.append(f"{report.variants:,} variants; {report.accepted:.0%} of draws accepted")
    if report.cross_checked:
        parts = ", ".join(report.cross_checked)
        lines.append(f"cross-checked to {report.worst_difference:.0e}: {parts}")
    for name, counts in report.regimes.items():
        lines.append(f"{name}: " + ", ".join(f"{regime} {n:,}" for regime, n in counts.items()))
    lines += [f"warning: {warning}" for warning in report.warnings]
    print(*lines, sep="\n  ", flush=True)
