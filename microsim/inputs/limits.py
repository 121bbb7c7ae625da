"""Limits on input, far above real use, so that a damaged or hostile file is refused quickly."""

MEGABYTE = 1024 * 1024

YAML_BYTES = 1 * MEGABYTE
YAML_DEPTH = 30
YAML_VALUES = 50_000  # Counted after aliases are expanded.
YAML_CHARACTERS = 2_000_000  # In keys and values, counted likewise.
EXTENDED_FILES = 50
CHANGE_YEARS = 150

TABLE_BYTES = 200 * MEGABYTE
UNPACKED_BYTES = 500 * MEGABYTE  # What an xlsx, ods or Parquet file may expand to.
TABLE_ROWS = 1_000_000
TABLE_LINES = 1_100_000  # Excel may save a million empty rows.
LINE_CHARACTERS = 1_000_000
TABLE_COLUMNS = 2_000
TABLE_CELLS = 30_000_000  # Of a workbook; of any other table, those in the columns that are used.
TITLE_ROWS = 30

LARGEST_NUMBER = 1e18
YOUNGEST_ADULT = 18
