"""Marks the choice of an option."""

from collections.abc import Set

from bank.kinds.base import Value
from bank.kinds.choice import ChoicePart
from bank.presentation.wording import Wording
from grading.answers import Judgement
from grading.answers.options import named_option
from grading.kinds.base import Marker
from solver.locales import LANGUAGES, gettext_noop
from solver.steps.batch import Batch


class ChoiceMarker(Marker[ChoicePart]):
    messages = {
        "wrong_option": gettext_noop("That is not the right option."),
    }

    def judge(self, text: str, locale: str) -> Judgement:
        chosen = text.strip() if text.strip() in self.part.options else self._named(text)
        if chosen is None:
            listed = "; ".join(f"“{label}”" for label in self._labels(locale).values())
            return Judgement("invalid", "unknown_option", {"options": listed})
        if chosen == self.part.key(self.instance, self.name):
            return Judgement("correct", "correct", read_as=chosen)
        return Judgement("incorrect", "wrong_option", read_as=chosen)

    def _named(self, text: str) -> str | None:
        labels = [self._labels(language) for language in LANGUAGES]
        return named_option(
            text, {o: [o, *(each[o] for each in labels)] for o in self.part.options}
        )

    def _labels(self, locale: str) -> dict[str, str]:
        """In the order that the student sees."""
        wording, entry = Wording(self.instance, locale), self.part.entry(self.instance, self.name)
        return {option: wording.passage(label).plain() for option, label in entry.options.items()}

    def mistake(self, text: str, locale: str, judged: Judgement, right: Set[str]) -> str | None:
        return self.part.telling_mistakes(self.instance, self.name).get(judged.read_as)

    def followable(self, judged: Judgement) -> Value | None:
        return judged.read_as

    def follows(self, answer: Value, followed: Batch, claimed: Set[str]) -> bool:
        return bool(followed[self.part.key_step(self.name)][0] == answer)
