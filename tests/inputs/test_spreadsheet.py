import csv

import numpy as np
import pandas as pd

from microsim.importers import read_households
from microsim.inputs.spreadsheet import write_csv


def test_csv_is_marked_unrounded_and_runs_no_formula(tmp_path):
    frame = pd.DataFrame(
        {
            "=name": ["=1+1", "-a", "@b", "\tc", '臺北, "市"', None],
            "value": [-0.1 - 0.2, np.nan, 1e-20, 3.0, -1.5, 2 / 3],
            "count": [-1, 2, 3, 4, 5, 6],
        }
    )
    write_csv(frame, path := tmp_path / "out.csv")
    assert path.read_bytes().startswith(b"\xef\xbb\xbf'=name,value,count\r\n")
    with path.open(encoding="utf-8-sig", newline="") as file:
        names, values, counts = zip(*list(csv.reader(file))[1:], strict=True)
    assert names == ("'=1+1", "'-a", "'@b", "'\tc", '臺北, "市"', "")
    assert [float(v) if v else None for v in values] == [-0.1 - 0.2, None, 1e-20, 3, -1.5, 2 / 3]
    assert counts[0] == "-1"


def test_a_household_table_that_we_wrote_reads_back(tmp_path):
    row = {"id": "-7", "age": 70, "sex": "male", "home_value": 1e7 / 3, "savings": 0.0}
    write_csv(pd.DataFrame([{**row, "pension_monthly": 1}]), tmp_path / "h.csv")
    columns = read_households(tmp_path / "h.csv").columns
    assert {name: columns[name][0] for name in row} == row
