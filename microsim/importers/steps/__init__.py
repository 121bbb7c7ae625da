"""The steps that every kind of table goes through.

1. Find the table. `finding` chooses the sheet, the separator and the header. `layout` leaves out
   notes, and refuses rows whose cells may be misplaced.
2. Name its columns. `columns` matches the file's headers to ours.
3. Settle their units. `units` reads the unit and the period in a header, and `cells` applies the
   unit and any codes to each cell.
4. Check that the values are plausible. Each kind of table has its own checks, which return the
   anomalies that `plausibility` defines.

A `Sheet` carries the table through these steps, and gathers its problems and warnings.
"""
