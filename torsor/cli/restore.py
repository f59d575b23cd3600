import argparse
import sys
from pathlib import Path

from torsor.cli.site import configured, migrate


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="made by 'torsor backup'")
    parser.add_argument(
        "--force", action="store_true", help="replace an installation that has data"
    )


def run(options: argparse.Namespace) -> None:
    with configured():
        from torsor.backups import restore_backup

        for note in restore_backup(options.file, options.force):
            print(f"torsor: {note}", file=sys.stderr)
        migrate()
    print(f"Restored {options.file}")
