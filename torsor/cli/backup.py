import argparse
import sys
import tempfile
import time
from pathlib import Path

from solver.errors import TorsorError
from torsor.cli.site import configured


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", type=Path, default=Path(), help="or a folder; by default this one"
    )


def run(options: argparse.Namespace) -> None:
    path: Path = options.file
    if path.is_dir():
        path /= time.strftime("torsor-%Y%m%d-%H%M%S.zip")
    with configured():
        from torsor.backups import write_backup

        try:
            # Named only when whole, so a failure leaves an earlier backup as it was.
            with tempfile.TemporaryDirectory(dir=path.parent) as folder:
                draft = Path(folder) / path.name
                draft.touch(mode=0o600)
                with draft.open("wb") as file:
                    for note in write_backup(file):
                        print(f"torsor: {note}", file=sys.stderr)
                draft.replace(path)
        except OSError as error:
            raise TorsorError(error.strerror or str(error), place=str(path)) from None
    print(path)
