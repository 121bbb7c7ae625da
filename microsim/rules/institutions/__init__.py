"""The lenders, the insurer and the government, which deal with all the households together."""
