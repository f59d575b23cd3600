"""What every API route shares: tokens, errors, paging, rate limits and the schema."""
