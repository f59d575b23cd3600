import argparse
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

        restore_backup(options.file, options.force)
        migrate()
    print(f"Restored {options.file}")
