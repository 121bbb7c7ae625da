"""From files to results: the functions that the command line, Python and the dashboard share."""
