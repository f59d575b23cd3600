"""Students' appeals against a mark, and the replies to them."""
