import sys


def show_progress(label: str, done: int, total: int) -> None:
    """One line on standard error that counts up, or its first and last states in a log."""
    if sys.stderr.isatty():
        print(f"\r{label}: {done}/{total}", end="\n" * (done == total), file=sys.stderr, flush=True)
    elif done in (0, total):
        print(f"{label}: {done}/{total}", file=sys.stderr, flush=True)
