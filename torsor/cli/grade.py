import argparse

from bank.format.spec import Credit, validated
from grading.marking.marks import grade
from solver.errors import TorsorError
from torsor.cli.choosing import (
    add_variant_arguments,
    chosen_instance,
    pairs,
    texts,
    variant_request,
)
from torsor.cli.lines import Json, print_json, run_batch


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_variant_arguments(parser)
    parser.add_argument("answers", nargs="*", metavar="PART=ANSWER")
    parser.add_argument("--locale", default="en", help="en (the default), es or es-MX")
    parser.add_argument(
        "--credit",
        action="append",
        default=[],
        metavar="KIND=SHARE",
        help="what follow_through, unexplained, sign_slip or unit_slip earns, from 0 to 1",
    )


def run(options: argparse.Namespace) -> None:
    defaults = {"locale": options.locale, "credit": pairs(options.credit)}
    if options.batch:
        run_batch(options.batch, lambda request: _graded(defaults | request))
        return
    result = _graded(defaults | variant_request(options) | {"answers": pairs(options.answers)})
    if options.json:
        print_json(result)
        return
    width = max(map(len, result["parts"]))
    for name, part in result["parts"].items():
        print(f"{name:<{width}}  {part['credit']:4.0%}  {part['message']}")
    print(f"Score: {result['score']:.1%}")


def _graded(request: Json) -> Json:
    if not isinstance(request["locale"], str):
        raise TorsorError("'locale' must be text, like en or es.")
    if "answers" not in request:
        raise TorsorError("'answers' is missing.")
    instance = chosen_instance(request)
    credit = validated(
        Credit, instance.template.spec.credit.model_dump() | texts(request, "credit")
    )
    return grade(instance, texts(request, "answers"), request["locale"], credit)
