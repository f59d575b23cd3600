"""Accounts for wrong diagrams. No step is found from one, so they come after the other parts."""

from collections.abc import Mapping

from bank.format.spec import Credit
from grading.kinds.diagram import DiagramMarker, Drawn
from grading.marking.explaining import Account, Answer, is_doubtful


def with_diagrams(
    found: Mapping[str, Account], answers: Mapping[str, Answer], credit: Credit
) -> tuple[dict[str, Account], dict[str, Mapping[str, str]]]:
    """Also what is still wrong with each diagram that follows only in part."""
    wrong = [
        (part, judged)
        for name, (part, judged, *_) in answers.items()
        if name in found and isinstance(part, DiagramMarker) and isinstance(judged, Drawn)
    ]
    last = {part.name for part, _ in wrong}
    accounts, faults = {name: found[name] for name in found if name not in last}, {}
    others = {name: (answer.part, answer.judged) for name, answer in answers.items()}
    for part, judged in sorted(wrong, key=lambda each: each[0].part.of == "bending"):
        best = max(
            part.carried(judged, others, credit),
            key=lambda way: (way.share, not any(is_doubtful(s, accounts) for s in way.sources)),
            default=None,
        )
        if best:
            accounts[part.name] = Account(best.share, best.sources, explained=True)
            faults[part.name] = best.details
        else:
            accounts[part.name] = Account(explained=part.is_explained(judged))
    return accounts, faults
