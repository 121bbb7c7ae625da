"""Our figures beside those that a reader can look up, so that she can judge what to trust.

A section is a function that returns rows; `sections` lists them.
"""
