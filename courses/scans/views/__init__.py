"""The pages that sort scans, mark them and show them."""
