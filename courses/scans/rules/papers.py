"""What has come back of each printed paper."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from django.contrib.auth.models import User
from django.utils.translation import gettext as _

from courses.models import Assignment, Enrolment, Printout, Scan, Sitting
from courses.paper.rules.marking import name_paper
from courses.scans.rules.images import ON_A_PAPER
from courses.tables import plain
from solver.errors import Refused

Lengths = dict[int, int]
"""How many pages each printout has."""


@dataclass(frozen=True)
class Returned:
    sitting: Sitting
    scans: list[Scan]
    missing: list[int]
    """The pages of its printing that have not come. All of them, if it was not handed in."""

    @property
    def first_page(self) -> Scan | None:
        """It bears the name line."""
        return next((s for s in self.scans if (s.state, s.page) == (Scan.State.PLACED, 1)), None)


def returned(assignment: Assignment) -> list[Returned]:
    """Every printed paper: those with no name, and then the rest by name."""
    scans, printouts = defaultdict[object, list[Scan]](list), defaultdict[object, Lengths](dict)
    for scan in assignment.scans.filter(state__in=ON_A_PAPER).order_by("-state", "page", "created"):
        scans[scan.sitting_id].append(scan)
    printed = Printout.objects.filter(sitting__assignment=assignment).order_by("created")
    for sitting, id, pages in printed.values_list("sitting", "id", "pages"):
        printouts[sitting][id] = pages
    papers = [
        Returned(sitting, scans[sitting.id], _missing(scans[sitting.id], printouts[sitting.id]))
        for sitting in assignment.sittings.exclude(code="").select_related("enrolment")
    ]
    return sorted(papers, key=lambda p: (plain(str(p.sitting.enrolment or "")), p.sitting.code))


def _missing(scans: list[Scan], lengths: Lengths) -> list[int]:
    """Of the printing that most of its pages are from, or else of the latest."""
    placed = [(s.printout_id, s.page) for s in scans if s.state == Scan.State.PLACED]
    votes = Counter(printout for printout, _page in placed)
    if (printout := max(reversed(lengths), key=lambda id: votes[id], default=None)) is None:
        return []
    return [page for page in range(1, lengths[printout] + 1) if (printout, page) not in placed]


def name(sitting: Sitting, student: Enrolment, actor: User, move: bool = False) -> None:
    """Without `move`, no paper that has come back is taken from its student."""
    theirs = sitting.assignment.sittings.filter(enrolment=student, scans__state__in=ON_A_PAPER)
    if not move and (other := theirs.exclude(id=sitting.id).first()):
        message = _("%(student)s already has a scanned paper, %(code)s.")
        raise Refused(message % {"student": student, "code": other.code}, "paper_taken")
    name_paper(sitting, student, actor, move)
