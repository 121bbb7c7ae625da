"""The American test's tables and charts, and what its losses at sale would mean for Taiwan."""

import math

import plotly.graph_objects as go

import microsim
from docs.figures import pictures
from docs.figures.blocks import Reader, table
from microsim.inputs.documents import load_population
from microsim.pages.colours import colour
from microsim.validation.hecm.retracing import FIRST_YEAR, POPULATION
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
    pictures.chart("hecm-loans.png", _chart(volumes, "The model misses most of the fall", ",.0f"))
    subsidies = {year: (row.published, row.ours) for year, row in rates.items()}
    title = "Lifetime cost falls as it did, but too far"
    pictures.chart("hecm-subsidy.png", _chart(subsidies, title, ".0%"))
    years = [
        [
            year,
            _pair(loans[year], [each / 1000 for each in volumes[year]], "{:.0f}"),
            _pair(ages.get(year), None, "{:.1f}"),
            _pair(rates[year], None, "{:+z.1%}"),
        ]
        for year in loans
    ]
    others = []
    for name in dict.fromkeys(r.table for r in rows if r.table[6:].startswith(OTHERS)):
        cells = (f"{row.item}: {_pair(row, None, '{:.0%}')}" for row in rows if row.table == name)
        others.append([name.removeprefix("HECM: ").capitalize(), "; ".join(cells)])
    return {
        "hecm-years": table(["year", "loans, thousands", "mean age", "subsidy rate"], years),
        "hecm-others": table(["not fitted", "model (observed)"], others),
        "hecm-in-taiwan": _in_taiwan(),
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


def _in_taiwan():
    neglect = load_population(POPULATION).spec.households.homes.neglect
    settings = {"population.households.homes.neglect": neglect}
    read = Reader(microsim.compare("commercial", "all-three", paths=128, set=settings))
    costs = (read.with_error("all-three", f"public_cost{end}") for end in ("", "_fair_value"))
    return (
        f"The fitted neglect is {neglect:.1%} of a home's value a year. With that in Taiwan,\n"
        "`all-three` changes public cost by {}, and by {} at fair value (128 paths).".format(*costs)
    )
