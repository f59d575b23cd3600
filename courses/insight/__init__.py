"""What an assignment's marks say about the class."""
