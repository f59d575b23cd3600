"""Drawing a template's values, and computing their reference solutions."""
