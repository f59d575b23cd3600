"""The API's courses and coursework. Its views call the functions that the pages call."""
