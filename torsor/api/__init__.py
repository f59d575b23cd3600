"""What every API route shares: tokens, errors and the schema."""
