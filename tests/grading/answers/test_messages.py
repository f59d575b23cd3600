import re
from pathlib import Path

import pytest

from grading.answers.messages import MESSAGES
from solver.locales import translate

ROOT = Path(__file__).parents[3]


@pytest.mark.parametrize("reason", MESSAGES)
def test_each_message_is_translated_with_the_same_details(reason):
    english = MESSAGES[reason]
    spanish = translate("grading", english, "es")
    assert spanish != english
    assert set(re.findall(r"{\w+}", spanish)) == set(re.findall(r"{\w+}", english))


def test_each_reason_is_documented():
    page = (ROOT / "docs" / "answers.md").read_text("utf-8")
    assert [reason for reason in MESSAGES if f"`{reason}`" not in page] == []
