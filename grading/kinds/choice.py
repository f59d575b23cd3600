"""Marks the choice of an option."""

from collections.abc import Set

from bank.kinds.choice import ChoicePart
from bank.presentation.wording import Wording
from grading.answers import Judgement
from grading.answers.options import named_option
from grading.kinds.base import Marker, Stated, Values
from solver.locales import LANGUAGES, gettext_noop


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

    def reads(self) -> frozenset[str]:
        return frozenset([self.part.key_step(self.name)])

    def stated(self, judged: Judgement, values: Values) -> Stated:
        return Stated(self.part.key_step(self.name), judged.read_as)

    def earned(self, judged: Judgement, values: Values) -> float:
        return float(values[self.part.key_step(self.name)] == judged.read_as)
