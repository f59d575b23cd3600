"""Which of a step's cases a variant takes."""

from solver.steps.batch import Batch
from solver.steps.spec import Case, Step


def case_taken(step: Step, batch: Batch) -> Case:
    """For a batch of one variant."""
    return next((c for c in step.cases if c.when is None or batch.value(c.when)[0]), step)
