"""The stage that asks of every table whether its values mean what their columns do.

A rule only raises a `Doubt`. `Sheet.weigh` makes it a refusal or a warning as a file is read, and
for a stored run, which must still open, it is always a warning.
"""
