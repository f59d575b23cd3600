"""The built-in problems come with their algebra done, so that no start waits for it.

`make bank` runs this module, which writes `fixtures/solved`. A text that has been edited since is
solved like anybody's.
"""

import json
from pathlib import Path
from typing import Any

from bank.template import FIXTURES, Template, builtin_files, load_template
from bank.variants.derived import derived_to_json, with_derived_steps, with_stored_steps
from solver.steps.derivation import formulas_from_json, formulas_to_json

_SOLVED = FIXTURES / "solved"


def algebra_of(template: Template) -> dict[str, Any]:
    """What a version stores beside its text."""
    return {
        "digest": template.source.digest,
        "derivation": formulas_to_json(template.derivation),
        "derived": derived_to_json(template),
    }


def shipped_algebra(problem: str, digest: str) -> dict[str, Any] | None:
    if not (path := _path(problem)).is_file():
        return None
    algebra: dict[str, Any] = json.loads(path.read_bytes())
    return algebra if algebra["digest"] == digest else None


def load_problem(problem: str) -> Template:
    """A built-in problem by its id, or any by its file, with the steps that it leaves out."""
    template = load_template(problem)
    if problem in builtin_files() and (algebra := shipped_algebra(problem, template.source.digest)):
        template.derivation = formulas_from_json(algebra["derivation"])
        return with_stored_steps(template, algebra["derived"])
    return with_derived_steps(template)


def _path(problem: str) -> Path:
    return _SOLVED / f"{problem}.json"


if __name__ == "__main__":
    _SOLVED.mkdir(exist_ok=True)
    for stale in _SOLVED.glob("*.json"):
        stale.unlink()
    for name in builtin_files():
        fresh = algebra_of(with_derived_steps(load_template(name)))
        text = json.dumps(fresh, ensure_ascii=False, separators=(",", ":"))
        _path(name).write_text(f"{text}\n", "utf-8")
