"""From validated specs to the records that the rules read."""
