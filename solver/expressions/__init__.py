"""One expression tree serves evaluation, dimension checking, LaTeX and sympy."""
