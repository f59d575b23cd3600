import os
import shutil
import subprocess
import sys

import polib
import pytest

from tests.support.needs import program
from tests.support.server import ROOT

CATALOGUE = "locale/es/LC_MESSAGES/django"
every_app = pytest.mark.parametrize("app", [path.parent.name for path in ROOT.glob("*/locale")])


def wording(catalogue):
    return {
        (entry.msgctxt, entry.msgid): entry.msgstr or entry.msgstr_plural for entry in catalogue
    }


@every_app
def test_every_message_is_translated_and_compiled(app, tmp_path):
    """If not, run `make messages`."""
    program("xgettext")
    copy = shutil.copytree(ROOT / app, tmp_path / app)
    command = [sys.executable, "-P", "-m", "django", "makemessages", "--locale=es", "--no-obsolete"]
    subprocess.run(
        command, cwd=copy, env={"PATH": os.environ["PATH"]}, check=True, capture_output=True
    )
    current = polib.pofile(copy / f"{CATALOGUE}.po")
    assert [entry.msgid for entry in current if not entry.translated()] == []
    assert wording(polib.mofile(ROOT / app / f"{CATALOGUE}.mo")) == wording(current)
