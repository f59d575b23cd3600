"""What a drawn diagram is shown with, and shown as."""
