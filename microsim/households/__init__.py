"""The households that enter a run: built from published counts, or read from a user's table."""
