import argparse
import json
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from courses.scans.pile.faults import Unusable, explain
from courses.scans.pile.files import Pages
from courses.scans.pile.sorting import sightings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="PDF, JPEG, PNG or TIFF")
    parser.add_argument("--json", action="store_true", help="a line of JSON for each page")


def run(options: argparse.Namespace) -> int:
    """A page that cannot be placed is a result. Only a file that cannot be opened is a failure."""
    failed = False
    for name in options.files:
        for line in _lines(name):
            failed |= line["page"] is None
            print(json.dumps(line) if options.json else _sentence(line), flush=True)
    return int(failed)


def _lines(name: str) -> Iterator[dict[str, Any]]:
    try:
        with Path(name).open("rb") as file, closing(Pages(file)) as pages:
            for index in range(pages.count):
                place = {"file": name, "page": index + 1}
                for seen in sightings(pages, index):
                    if seen.stamp and not seen.reason:
                        yield place | {"code": seen.stamp.code, "paper_page": seen.stamp.page}
                    else:
                        yield place | {"error": explain(seen.reason), "reason": seen.reason}
    except Unusable as fault:
        yield {"file": name, "page": None, "error": str(fault), "reason": fault.reason}
    except OSError as error:
        yield {"file": name, "page": None, "error": f"{error.strerror}.", "reason": "file"}


def _sentence(line: dict[str, Any]) -> str:
    place = f"{line['file']}, page {line['page']}" if line["page"] else line["file"]
    found = line.get("error") or f"paper {line['code']}, page {line['paper_page']}"
    return f"{place}: {found}"
