"""Runs every benchmark, or those named, each in a process of its own."""

import subprocess
import sys

NAMES = [
    "checker",
    "marking",
    "derive",
    "layouts",
    "frames",
    "start",
    "variants",
    "submissions",
    "exam_day",
    "neighbours",
    "live",
    "retiming",
    "gradebook",
    "generated",
    "papers",
    "scans",
    "shortcuts",
]

missed = []
for name in sys.argv[1:] or NAMES:
    print(f"\n== {name}", flush=True)
    if subprocess.run([sys.executable, "-m", f"benchmarks.{name}"]).returncode:
        missed.append(name)
if missed:
    raise SystemExit(f"\nShort of their targets: {', '.join(missed)}")
