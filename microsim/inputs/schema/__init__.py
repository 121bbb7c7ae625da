"""The keys of each kind of file, with their units, ranges and the rules between them."""
