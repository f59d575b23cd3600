"""`--batch`: JSON Lines in, one line out for each."""

import argparse
import codecs
import io
import json
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, BinaryIO

from bank.format.source import decode
from solver.errors import TorsorError

MAX_LINE = 1_000_000

Json = dict[str, Any]


def add_batch_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one line of JSON")
    parser.add_argument("--batch", metavar="FILE", help="JSON Lines to read; - is standard input")


def print_json(result: Json) -> None:
    print(json.dumps(result), flush=True)


def run_batch(source: str, handle: Callable[[Json], Json]) -> None:
    """A bad line is answered with its error, and does not change the exit status."""
    try:
        file = sys.stdin.buffer if source == "-" else Path(source).open("rb")  # noqa: SIM115
    except OSError as error:
        raise TorsorError(error.strerror or "Cannot read it.", place=source) from None
    with file:
        for line in _lines(file):
            try:
                if text := decode(line).text.strip():
                    print_json(handle(_parsed(text)))
            except TorsorError as error:
                print_json({"error": str(error)})


def _lines(file: BinaryIO) -> Iterator[bytes]:
    while line := file.readline(MAX_LINE + 1):
        if line.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):  # as PowerShell writes
            yield from _lines(io.BytesIO(decode(line + file.read()).text.encode()))
            return
        rest = line
        while len(rest) > MAX_LINE and not rest.endswith(b"\n"):
            rest = file.readline(MAX_LINE + 1)
        yield from line.splitlines()


def _parsed(text: str) -> Json:
    if len(text.encode()) >= MAX_LINE:
        raise TorsorError(f"A line may have {MAX_LINE // 10**6} MB at most.")
    try:
        request = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise TorsorError(f"This line is not valid JSON: {error}") from None
    if not isinstance(request, dict):
        raise TorsorError("Each line must be a JSON object.")
    return request
