"""Published problems, each written as a template whose example has the book's data.

A file's head gives its source, and the answers by part: `# Published: M = 22.5 kN*m; R = 3 kN`.
Each must agree to one unit of its last digit, or as a line such as `# Within: 1 %` says.
"""

import re
from decimal import Decimal
from pathlib import Path

import pytest

from bank.template import load_template
from bank.variants.chosen import instance_with
from bank.variants.draw import draw
from solver.units import parse_quantity

FILES = sorted(Path(__file__).parent.glob("*.yaml"))


def head(path, key):
    return re.findall(rf"^# {key}: *(.+)$", path.read_text("utf-8"), re.MULTILINE)


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_agrees_with_the_published_answers(path):
    template = load_template(str(path))
    example = instance_with(template)
    answers = [pair.split("=") for line in head(path, "Published") for pair in line.split(";")]
    share = max((float(line.split("%")[0]) / 100 for line in head(path, "Within")), default=0)
    assert answers
    assert head(path, "Source")
    for name, text in ((name.strip(), text.strip()) for name, text in answers):
        if isinstance(key := example.key(name), str):
            assert key == text, name
            continue
        published = parse_quantity(text)
        digit = 10.0 ** Decimal(text.split()[0]).as_tuple().exponent
        found = key / published.unit.factor
        assert found == pytest.approx(published.magnitude, abs=digit, rel=share), name
    assert draw(template, 1, seed=1)
