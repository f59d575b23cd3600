"""Help in practice: the steps one at a time, and then the solution."""
