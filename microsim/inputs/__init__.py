"""Turns the files that users bring into validated values, or says exactly what is wrong with them.

All YAML passes through `documents` and all tables through `microsim.importers`, so that a form
accepted in one file is accepted in every file. Nothing here imports numpy or pandas, so that
checking a file stays instant.
"""
