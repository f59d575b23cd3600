"""Reading and marking answers, and keeping students' attempts."""
