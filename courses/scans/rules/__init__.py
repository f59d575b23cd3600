"""The rules of scans."""
