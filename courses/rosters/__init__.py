"""Class lists: from a spreadsheet to people, without Django."""

from courses.rosters.people import Person, Roster, Skipped
from courses.rosters.reading import read_roster

__all__ = ["Person", "Roster", "Skipped", "read_roster"]
