"""One module for each file format. Each turns bytes into grids of trimmed text."""
