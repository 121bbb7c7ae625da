"""Names of the bundled files that stand in where a user names none."""

DEFAULT_PRICING_TABLE = "taiwan-2010"
"""Lin and Yu's period. Later tables put their factors beyond the tolerance of their Table 4."""
