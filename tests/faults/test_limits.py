"""Each limit is named in a refusal, by a process with little memory and little processor time."""

import io
import json
import resource
import subprocess
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from tests.support.server import TORSOR
from tests.support.templates import BAR


def capped():
    resource.setrlimit(resource.RLIMIT_DATA, (500 * 2**20,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


def case(answer):
    return json.dumps({"kind": "numeric", "reference": "1", "answer": answer})


def aliases():
    levels = "".join(f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(15))
    return f"{BAR}a0: &a0 [x, x]\n{levels}"


def nodes():
    places = ", ".join(f"N{n}: {n}*L" for n in range(61))
    return (
        f"{BAR}structure: {{nodes: {{{places}}}, members: {{m: {{from: N0, to: N1, round: L}}}}}}\n"
    )


def packed():
    data = io.BytesIO()
    with ZipFile(data, "w", ZIP_DEFLATED) as archive:
        archive.writestr("[Content_Types].xml", "<Types/>")
        archive.writestr("xl/workbook.xml", "<workbook/>")
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 120_000_000)
    return data.getvalue()


LIMITS = {
    "1000 characters": ("compare --batch", lambda: case("1+" * 400_000)),
    "40 levels": ("compare --batch", lambda: case("(" * 400 + "1" + ")" * 400)),
    "256 kB": ("solve", aliases),
    "200 items": ("solve", lambda: BAR.replace("steps:\n", "steps:\n" + "  - say: x\n" * 300)),
    "60 nodes": ("solve", nodes),
    "10000 variants": ("verify --variants 99999999", lambda: BAR),
    "1 MB": ("grade --batch", lambda: "x" * 30_000_000),
    "10 MB": ("roster --dry-run", lambda: "x" * 30_000_000),
    "100 MB": ("roster --dry-run", packed),
    "20000 rows": ("roster --dry-run", lambda: "First name,Last name\n" + "a,b\n" * 2_000_000),
}


@pytest.mark.parametrize("limit", LIMITS)
def test_the_refusal_names_the_limit(tmp_path, limit):
    command, make = LIMITS[limit]
    content = make()
    (tmp_path / "input").write_bytes(content if isinstance(content, bytes) else content.encode())
    arguments = [*TORSOR, *command.split(), tmp_path / "input"]
    done = subprocess.run(arguments, capture_output=True, text=True, preexec_fn=capped)
    said = done.stdout + done.stderr
    assert "Traceback" not in said
    assert limit in said.replace(",", "")
