"""Lets the compiler run a scalar rule for four households at once, one in each lane of a register.

Numba types a function anew for each kind of argument. `numbers` adds a kind that holds four
numbers, and `records` one that holds four records, so a rule needs no second version. It only must
not branch on a household's own values: see `rules.branchless`. Each lane gets, to the last bit,
what the rule gives that household alone. `sums` uses the same registers to add up records.
"""
