"""The rules of set work. Pages, the API and LTI all go through these functions."""
