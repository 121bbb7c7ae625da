"""The American test's tables and charts, and what its losses at sale would mean for Taiwan."""

import math

import plotly.graph_objects as go

from docs.figures import pictures
from docs.figures.blocks import table
from microsim.pages.colours import colour
from microsim.validation.hecm.retracing import FIRST_YEAR
from microsim.validation.sections import validation_rows

OTHERS = ("who borrowed", "loans taken as", "loans that end", "endings by", "share of")


def blocks():
    rows = validation_rows(["hecm"])

    def by_year(name):
        own = (row for row in rows if row.table.startswith(f"HECM: {name}"))
        return {int(row.item[:4]): row for row in own}

    loans, ages, rates = map(by_year, ("loans written", "mean age", "subsidy rate"))
    first = loans[FIRST_YEAR]
    volumes = {
        year: (row.published * first.published, row.ours * first.ours)
        if "relative" in row.item
        else (row.published, row.ours)
        for year, row in loans.items()
    }
    pictures.chart("hecm-loans.png", _chart(volumes, "The model misses the lasting fall", ",.0f"))
    subsidies = {year: (row.published, row.ours) for year, row in rates.items()}
    title = "The model misses the gains of later loans"
    pictures.chart("hecm-subsidy.png", _chart(subsidies, title, ".0%"))
    years = [
        [
            year,
            _pair(loans.get(year), [each / 1000 for each in volumes.get(year, ())], "{:.0f}"),
            _pair(ages.get(year), None, "{:.1f}"),
            _pair(rates.get(year), None, "{:+z.1%}"),
        ]
        for year in sorted({*loans, *ages, *rates})
    ]
    others = []
    for name in dict.fromkeys(r.table for r in rows if r.table[6:].startswith(OTHERS)):
        cells = (f"{row.item}: {_pair(row, None, '{:.0%}')}" for row in rows if row.table == name)
        others.append([name.removeprefix("HECM: ").capitalize(), "; ".join(cells)])
    return {
        "hecm-years": table(["year", "loans, thousands", "mean age", "subsidy rate"], years),
        "hecm-others": table(["not fitted", "model (observed)"], others),
    }


def _pair(row, values, form):
    if row is None:
        return ""
    seen, ours = values or (row.published, row.ours)
    text = form.format(ours) + ("" if math.isnan(seen) else f" ({form.format(seen)})")
    text = text.replace("-", "−") + ", fitted" * (row.fitted == "fitted")
    return f"**{text}**" if row.verdict == "missed" else text


def _chart(by_year, title, form):
    years, (seen, ours) = list(by_year), zip(*by_year.values(), strict=True)
    lines = [
        go.Scatter(x=years, y=values, name=name, mode="lines+markers", line_color=colour(place))
        for place, name, values in ((0, "Observed", seen), (3, "Model", ours))
    ]
    axis = "Subsidy rate; positive is a loss" if "%" in form else "Loans written"
    return go.Figure(lines).update_layout(
        title=title,
        template="plotly_white",
        margin={"t": 50, "b": 40, "l": 70, "r": 10},
        xaxis={"title": "Fiscal year of signing", "dtick": 1},
        yaxis={"title": axis, "tickformat": form, "rangemode": "tozero"},
    )
