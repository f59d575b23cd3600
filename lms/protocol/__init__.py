"""The messages and services of LTI 1.3, which know nothing of coursework."""
