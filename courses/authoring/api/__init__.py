"""Publishing problems and trying their variants, by the API."""
