"""A made-up survey whose ids and amounts could not turn up by chance."""

import html
import re
import zipfile

import numpy as np
import pandas as pd

from microsim.views.html import plotly_script

AMOUNTS = ["weight", "home_value", "savings", "pension_monthly"]
SIZE = {"paths": 3, "years": 6}


def survey(size=240):
    """Three rows live in Tainan, and two have no heirs. One home is cheap enough for a warning."""
    rng = np.random.default_rng(5)
    rows = pd.DataFrame(
        {
            "id": [f"ZQ{number:05}X" for number in range(size)],
            "weight": rng.integers(1_000_000, 9_000_000, size) / 1000 + 0.0003,
            "region": rng.choice(["taipei", "kaohsiung", "taichung"], size, p=[0.5, 0.35, 0.15]),
            "age": rng.integers(66, 84, size),
            "sex": rng.choice(["female", "male"], size),
            "home_value": rng.integers(4_000_000, 14_000_000, size) + 0.37,
            "savings": rng.integers(100_000, 900_000, size) + 0.53,
            "pension_monthly": rng.integers(10_000, 30_000, size) + 0.71,
            "heirs": "yes",
        }
    )
    rows.loc[:2, "region"], rows.loc[3:4, "heirs"] = "tainan", "no"
    rows.loc[5, "home_value"] = 41_237.5
    return rows.round(4)


def texts_in(path):
    if path.suffix == ".xlsx":
        with zipfile.ZipFile(path) as book:
            return "".join(book.read(name).decode() for name in book.namelist())
    text = path.read_bytes().decode(errors="replace")
    return html.unescape(text.replace(plotly_script(), ""))


def leaks(folder, rows):
    """The files that hold an id, or a number within a millionth of a unit of an amount."""
    amounts, found = set(rows[AMOUNTS].to_numpy().ravel().round(6)), set()
    for path in folder.iterdir():
        text = texts_in(path)
        numbers = re.findall(r"\d+\.\d+", text + re.sub(r"(?<=\d),(?=\d{3})", "", text))
        if re.search(r"ZQ\d", text) or amounts & {round(float(each), 6) for each in numbers}:
            found.add(path.name)
    return found
