"""Class lists: from a spreadsheet to people, without Django."""

from grading.rosters.people import Person, Roster, Skipped
from grading.rosters.reading import read_roster

__all__ = ["Person", "Roster", "Skipped", "read_roster"]
