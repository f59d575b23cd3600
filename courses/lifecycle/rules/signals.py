"""For what a feature holds that no foreign key leads to. See `holdings` for all the rest."""

from django.dispatch import Signal

erasing = Signal()
"""Sent in the transaction, before any row goes, with `enrolment`, and `account` if it goes too."""

exporting = Signal()
"""Sent with the same. A receiver returns lists of JSON, by name, to add to the export."""

deleting = Signal()
"""Sent with `course`, in the transaction, before any row goes."""
