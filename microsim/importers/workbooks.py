"""Where a workbook stores something other than it shows: formulas and merged cells."""

from bisect import bisect_left

from microsim.importers.cells import uncalculated
from microsim.importers.formats.grid import Formula
from microsim.importers.plausibility.doubt import Doubt
from microsim.importers.sheets import Sheet
from microsim.inputs.errors import quoted


def settle_formulas(sheet: Sheet) -> None:
    """Refuse formulas that were never calculated, in the columns that are used."""
    for position, cells in sheet.texts.items():
        formulas = {at: cell for at, cell in enumerate(cells) if isinstance(cell, Formula)}
        if not formulas or not (heading := sheet.header.cells[position]):
            continue
        empty = [(at, uncalculated(cell)) for at, cell in formulas.items() if not cell.stored]
        sheet.refuse_rows(heading, empty)
        if zeros := [at for at, cell in formulas.items() if cell.stored]:
            message = f"formulas such as {quoted(formulas[zeros[0]])} are stored as 0, uncalculated"
            cure = "open and save the file in Excel"
            sheet.weigh([Doubt(heading, message, cure, zeros, sure=True)])
        for index, cell in formulas.items():
            cells[index] = cell.stored


def settle_merges(sheet: Sheet) -> None:
    """A cell merged down holds for each of its rows. An amount may be their total instead."""
    numbers = [row.number for row in sheet.rows]
    of_people = sheet.options.join_on is not None  # Then one cell may well be the household's.
    amounts = {
        header.position
        for column in sheet.form.columns
        if column.amount
        for header in sheet.found.get(column.name, ())
    }
    shared: dict[int, list[int]] = {}
    for merge in sheet.grid.merges:
        rows = range(bisect_left(numbers, merge.rows.start), bisect_left(numbers, merge.rows.stop))
        if not rows or numbers[rows[0]] != merge.rows.start:
            continue
        left = merge.positions.start
        for position in sheet.texts:
            if position in merge.positions[1:] and (heading := sheet.header.cells[position]):
                message = "is merged with the cell to its left; unmerge them, and fill in each"
                sheet.refuse(rows[0], heading, message)
        if len(rows) > 1 and left in sheet.texts:
            cells = sheet.texts[left]
            cells[rows.start : rows.stop] = [cells[rows[0]]] * len(rows)
            if left in amounts and cells[rows[0]] not in ("", "0"):
                shared.setdefault(left, []).extend(rows)
    for position, indices in shared.items():
        heading = sheet.header.cells[position]
        if of_people and not _is_personal(sheet, position):
            continue
        message = "one amount is merged over several rows, so it may be each one's or their total"
        cure = "unmerge the cells, and give each row its own"
        sheet.weigh([Doubt(heading, message, cure, sorted(indices), sure=True)])


def _is_personal(sheet: Sheet, position: int) -> bool:
    headers = (header for name in sheet.options.per_person for header in sheet.found.get(name, ()))
    return any(header.position == position for header in headers)
