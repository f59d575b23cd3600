"""The steps that lead from a problem's data to its answers."""
