# A population: who lives there, and what really happens to them. Every key is in docs/keys.md.
#
#   microsim check THIS-FILE                   shows what it changes
#   microsim compare --population THIS-FILE    runs the policies on it
format: 1
title: Taiwan with slower house prices
title_zh: 房價成長較慢的臺灣

# Start from a bundled population or from a file, and write only the changes.
extends: taiwan

economy:
  house_prices:
    # A value may say where it comes from, with source, calibrated or assumed.
    growth: {value: 1%, assumed: a level to try}

# To use your own households, delete the # and the space after it on the lines below.
# `microsim new households` writes a table to start from. Only `file` is required.
# households:
#   table:
#     file: survey.xlsx
#     sheet: 家戶
#     columns: {home_value: 自評房價, sex: A1}
#     codes: {sex: {1: male, 2: female}}
