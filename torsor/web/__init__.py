"""The web server: gunicorn, with one process in front that hands requests to the others by rank."""
