"""The default comparison: the README's headline and brief, and the findings' first table."""

import math

import microsim
from docs.figures import pictures
from docs.figures.blocks import Reader, table

MARKET, REFORM = "commercial", "all-three"
HOUSEHOLD_TYPES = {
    "single_no_heirs": "Single, with no child",
    "single_heirs": "Single, with children",
    "couple_no_heirs": "Couples with no child",
    "couple_heirs": "Couples with children",
}
ROWS = [
    ("**Public cost**", "with_error", "public_cost"),
    ("Nine futures in ten", "spread", "public_cost"),
    ("Chance of a loss", "amount", "public_loss_probability"),
    ("Of it, benefits and the loss of unclaimed estates", "change", "public_cost_benefits"),
    ("**At fair value**", "with_error", "public_cost_fair_value"),
    ("Of it, the price of risk", "change", "fair_value_gap_risk"),
    ("Budget cash", "change", "government_cost"),
    ("**Paid care**", "with_error", "care_need_met"),
    ("Unmet care", "change", "care_need_unmet"),
    ("Family care", "change", "unpaid_family_care"),
    ("Loans' payouts", "change", "loan_payouts"),
    ("Loans", "change", "additional_loans"),
    ("Commercial loans displaced", "amount", "displaced_loans"),
    ("Households' gain", "change", "gain_households"),
    ("Heirs'", "change", "gain_heirs"),
    ("Banks'", "change", "gain_banks"),
    ("*By itself:* owners who borrow", "level", "take_up_rate"),
    ("Care that is paid for", "level", "care_coverage"),
    ("The insurer's result", "level", "insurer_npv"),
    ("Its chance of ruin", "level", "insurer_ruin_probability"),
    ("Capital that holds that to 5%", "level", "insurer_capital_needed"),
]


def blocks():
    results = microsim.compare(stress=True)
    pictures.brief(results)
    return of_results(results)


def of_results(results):
    read = Reader(results)

    def of(how, metric):
        return getattr(read, how)(REFORM, metric)

    headline = f"""\
- Adding an insured loan to today's market (`{REFORM}`) changes the public sector's cost, in NT$, by
  {of("with_error", "public_cost")} on average, and the chance of a loss is \
{of("amount", "public_loss_probability")}.
  At fair value, which puts a price on house-price risk, it costs \
{of("amount", "public_cost_fair_value")}.
- Its insurer needs {of("level", "insurer_capital_needed")} of capital to hold the chance of ruin \
to 5%.
- Households take {of("amount", "additional_loans")} more loans than in today's market. \
Unmet care changes by {of("change", "care_need_unmet")},
  out of {read.level(MARKET, "care_need_unmet")}."""
    return {
        "headline": headline,
        "reform": read.table([REFORM, "insured"], ROWS),
        "unmet": unmet_care(results),
    }


def unmet_care(results):
    """The share of need that nobody meets, by year and by type of household."""

    def shares(rows, by):
        chosen = rows[rows["metric"] == "care_share_unmet"]
        return chosen.pivot(index=by, columns="policy", values="mean")[[MARKET, REFORM]]

    years = shares(results.yearly, "year")
    types = shares(results.groups.query("grouping == 'household_type'"), "group")
    shown = years.index[[math.ceil(quarter * (len(years) - 1) / 4) for quarter in range(5)]]
    rows = [(f"Everyone in {year}", years.loc[year]) for year in shown]
    rows += [(title, types.loc[name]) for name, title in HOUSEHOLD_TYPES.items()]
    lines = [[title, *(f"{share:.1%}" for share in row)] for title, row in rows]
    return table(["", "today's market", f"`{REFORM}`"], lines)
