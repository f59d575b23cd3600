import argparse
import sys
from functools import partial
from pathlib import Path

from bank.exports.files import FORMATS, check_size, export, report
from bank.exports.pools import Pool
from bank.printing.papers import check_distinct, variants_of
from solver.errors import TorsorError
from solver.locales import language_of
from torsor.cli.problems import HELP, load_problems
from torsor.cli.progress import show_progress


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("problems", nargs="+", metavar="PROBLEM", help=HELP)
    parser.add_argument("--format", choices=FORMATS, required=True, help="qti is for Canvas")
    parser.add_argument("--variants", type=int, default=20, help="of each problem; 20 by default")
    parser.add_argument("--seed", type=int, default=0, help="the same seed gives the same file")
    parser.add_argument("--out", type=Path, required=True, metavar="FILE")
    parser.add_argument("--lang", default="en", help="en (the default), es or es-MX")
    parser.add_argument("--title", default="Torsor", help="of the Moodle category or Canvas quiz")


def run(options: argparse.Namespace) -> None:
    language_of(options.lang)
    templates = load_problems(options.problems, options.variants, options.seed)
    check_distinct(templates)
    check_size(len(templates), options.variants)
    drawn = [list(variants_of(each, options.variants, options.seed)) for each in templates]
    pools = [Pool(instances, instances[0].template.points) for instances in drawn]
    progress = partial(show_progress, "Variants")
    try:
        export(pools, options.format, options.out, options.title, options.lang, progress)
    except OSError as error:
        raise TorsorError(f"Cannot write {options.out}: {error.strerror}.") from None
    for line in report(pools, options.format, options.lang):
        print(f"warning: {line}", file=sys.stderr)
    print(options.out)
