"""What the features' API views share."""
