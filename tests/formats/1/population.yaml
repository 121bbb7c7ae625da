format: 1
title: A population of format 1
extends: taiwan
households:
  table: {file: households.csv, columns: {home_value: 自評房價}, codes: {sex: {1: male, 2: female}}}
mortality: {life_table: life-table.csv}
care: {disability_table: disability.csv}
