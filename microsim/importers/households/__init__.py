"""Reads a household survey. `reading` gives the order of the steps that the other modules take."""
