import argparse
import textwrap

from bank.presentation.question import question
from bank.variants.instance import Instance
from solver.locales import language_of
from torsor.cli.choosing import add_variant_arguments, chosen_instance, variant_request
from torsor.cli.lines import Json, print_json, run_batch


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_variant_arguments(parser)
    parser.add_argument("--lang", default="en", help="en (the default), es or es-MX")


def run(options: argparse.Namespace) -> None:
    language_of(options.lang)
    if options.batch:
        run_batch(options.batch, lambda request: _result(chosen_instance(request)))
    elif options.json:
        print_json(_result(chosen_instance(variant_request(options))))
    else:
        _show(chosen_instance(variant_request(options)), options.lang)


def _result(instance: Instance) -> Json:
    return {
        "problem": instance.template.spec.id,
        "parameters": instance.parameters_json(),
        "answers": instance.answers(),
    }


def _show(instance: Instance, locale: str) -> None:
    shown, answers = question(instance, locale), instance.answers()
    print(shown.title, end="\n\n")
    for paragraph in shown.statement.plain().split("\n\n"):
        print(textwrap.fill(paragraph, 100), end="\n\n")
    for number, prompt in enumerate(shown.prompts, 1):
        print(textwrap.fill(f"{number}. {prompt.ask.plain()}", 100, subsequent_indent="   "))
        print(f"   {prompt.id}: {answers[prompt.id]}")
