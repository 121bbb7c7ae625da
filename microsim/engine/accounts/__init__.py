"""The one place where what the rules return is weighted and added up.

No household's history is kept, so memory does not grow with the years or the paths.

- `households`, `loans` and `institutions` keep each year's sums.
- `lives` follows one household through its life, and `groups` adds up the finished lives.
- `history` holds all these sums for a run, and `ledger` lists the cash flows among them.
"""
