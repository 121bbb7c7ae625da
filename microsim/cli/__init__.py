"""The command line: one thin module per command, each with a function named `command`.

A module imports what it needs inside `command`, so that `--help` starts quickly.
"""
