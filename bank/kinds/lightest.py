"""A choice of the lightest profile that serves."""

from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import Annotated, Any, Self

import numpy as np
from pydantic import model_validator

from bank.kinds.base import Comparison, Names
from bank.kinds.choice import ChoicePart
from bank.kinds.stepped import Fault
from solver.errors import TorsorError, at
from solver.expressions.functions import Array
from solver.expressions.kinds import Special
from solver.locales import LANGUAGES, gettext_noop, translate
from solver.notation import Symbol, quantity_text
from solver.sections.profiles import profile
from solver.sections.spec import Column, ProfileList
from solver.spec import ExprField, OneOrMore, Text
from solver.steps.batch import Batch
from solver.steps.studies import Trial

MAX_CANDIDATES = 60
_SPANISH = {"Sz": "W_z", "Sy": "W_y", "Zz": "W_pl_z", "Zy": "W_pl_y", "r_z": "i_z", "r_y": "i_y"}


def _heading(column: str, language: str) -> str:
    """As that language's tables of profiles have it."""
    if column == "mass":
        return translate("bank", gettext_noop("mass"), language)
    return f"${Symbol.of(_SPANISH.get(column, column) if language == 'es' else column).latex()}$"


def _label(name: str, columns: tuple[str, ...], language: str) -> str:
    values = profile(name).values
    listed = "; ".join(
        f"{_heading(key, language)} = {quantity_text(values[key], language, 6)}" for key in columns
    )
    return f"{name} ({listed})" if listed else name


class LightestPart(ChoicePart):
    """Its step is the profile, which the structure and the other steps may use."""

    lightest: ProfileList
    where: ExprField | None = None
    gives: Annotated[tuple[Column, ...], OneOrMore] = ()
    """The columns of the table that each option shows."""
    options: dict[str, Text] = {}

    requires = ("lightest",)
    refuses = frozenset({"options"})

    @model_validator(mode="before")
    @classmethod
    def _asked(cls, data: dict[str, Any]) -> dict[str, Any]:
        ask = gettext_noop("Choose the lightest profile that serves.")
        return {"ask": {each: translate("bank", ask, each) for each in LANGUAGES}, **data}

    @model_validator(mode="after")
    def _is_a_choice(self) -> Self:
        if not 2 <= len(self.lightest) <= MAX_CANDIDATES:
            message = f"List 2 to {MAX_CANDIDATES} profiles, like IPE, W12 or HEB 100 to HEB 300."
            raise TorsorError(message, ("lightest",))
        if not (self.where or self.model):
            raise TorsorError("Say when a profile serves, like 'where: AB.sigma_t <= sigma_adm'.")
        for name in self.lightest:
            self.options[name] = Text({each: _label(name, self.gives, each) for each in LANGUAGES})
        return self

    @property
    def trial(self) -> Trial:
        def mass(name: str) -> float:
            return profile(name).values["mass"].si

        ranks = groupby(sorted(self.lightest, key=mass), key=mass)
        condition = self.where or self.model
        assert condition
        return Trial(tuple(tuple(rank) for _, rank in ranks), condition)

    def check(self, name: str, names: Names) -> None:
        for field in ("where", "model"):
            if condition := getattr(self, field):
                with at(field):
                    names.scope.expect(condition, Special.TRUTH, "What a profile must meet")

    def compare(self, name: str, batch: Batch, free: Mapping[str, float]) -> Comparison | None:
        if not (self.where and self.model):
            return None
        step = self.key_step(name)
        keys, modelled = batch[step], batch.tried(step, self.trial._replace(condition=self.model))
        sources = ("the steps give", "the structure gives")
        return Comparison(name, "model", sources, keys, modelled, self.difference(keys, modelled))

    def faults(self, keys: Array) -> Iterator[Fault]:
        for row in np.flatnonzero(keys == ""):
            what = "is no single profile, as none serves or the two lightest weigh the same,"
            yield Fault(int(row), what, "Change the values, or the list of profiles.")
