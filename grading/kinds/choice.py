"""Marks the choice of an option."""

from collections.abc import Set

from bank.kinds.base import Value
from bank.kinds.choice import ChoicePart
from grading.answers import Judgement
from grading.kinds.base import Marker
from solver.locales import LANGUAGES, gettext_noop
from solver.steps.batch import Batch


class ChoiceMarker(Marker[ChoicePart]):
    messages = {
        "unknown_option": gettext_noop("Choose one of the options."),
        "wrong_option": gettext_noop("That is not the right option."),
    }

    def judge(self, text: str, locale: str) -> Judgement:
        options, text = self.part.options, text.strip()
        chosen = [text] if text in options else [
            option
            for option, label in options.items()
            if text.casefold() in (option.casefold(), *(label(l).casefold() for l in LANGUAGES))
        ]  # fmt: skip
        if len(chosen) != 1:
            return Judgement("invalid", "unknown_option")
        if chosen[0] == self.part.key(self.instance, self.name):
            return Judgement("correct", "correct", read_as=chosen[0])
        return Judgement("incorrect", "wrong_option", read_as=chosen[0])

    def mistake(self, text: str, locale: str, judged: Judgement, right: Set[str]) -> str | None:
        return self.part.telling_mistakes(self.instance, self.name).get(judged.read_as)

    def followable(self, judged: Judgement) -> Value | None:
        return judged.read_as

    def follows(self, answer: Value, followed: Batch, claimed: Set[str]) -> bool:
        return bool(followed[self.part.key_step(self.name)][0] == answer)
