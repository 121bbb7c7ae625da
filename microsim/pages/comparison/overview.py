"""A comparison in one narrow table, for the terminal."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from microsim.language import Text, message, message_in
from microsim.outcomes.results import Results
from microsim.outcomes.spread import FEW_PATHS
from microsim.pages.blocks import Page, Row, Section, Table, heading
from microsim.pages.comparison.answer import fair_value_gaps, is_revalued
from microsim.pages.comparison.notes import mark_notes, sentences
from microsim.pages.comparison.reading import Comparison, Policy, Run
from microsim.pages.comparison.subtitle import subtitle
from microsim.pages.figures import MARK_NOTES, Figure, doubt

FIRST_PAYMENT = "mean_monthly_payout"
AT_FAIR_VALUE = message_in("row", "at fair value")
OF_BORROWERS = message_in("row", "of borrowers")
CHANGES = {
    "public_cost": message_in("row", "Public cost"),
    "public_cost_fair_value": AT_FAIR_VALUE,
    "public_loss_probability": message_in("row", "chance of a loss"),
    "government_cost": message_in("row", "Budget cash"),
    "care_need_met": message_in("row", "Care paid for"),
    "care_need_unmet": message_in("row", "less unmet need"),
    "unpaid_family_care": message_in("row", "less family care"),
    "additional_loans": message_in("row", "Additional loans"),
    "displaced_loans": message_in("row", "Displaced loans"),
    "gain_households": message_in("row", "Households gain"),
    "gain_heirs": message_in("row", "Heirs gain"),
    "gain_banks": message_in("row", "Banks gain"),
    "gain_outside": message_in("row", "Others gain"),
    "welfare_gain": message_in("row", "Households' welfare"),
}
"""The label of each row. One that starts with a small letter qualifies the row above it."""
HEADLINES = {
    name: CHANGES[name] for name in ("public_cost", "public_cost_fair_value", "care_need_met")
}
LEVELS = {
    "loans_written": message_in("row", "Loans written"),
    FIRST_PAYMENT: message_in("row", "First year's payment"),
    "mean_age_at_signing": message_in("row", "Age at signing"),
    "care_coverage": message_in("row", "Care paid for"),
    "care_coverage_borrowers": OF_BORROWERS,
    "care_share_unmet": message_in("row", "Care unmet"),
    "care_share_unmet_borrowers": OF_BORROWERS,
    "insurer_npv": message_in("row", "Insurer's result"),
    "insurer_npv_fair_value": AT_FAIR_VALUE,
    "insurer_ruin_probability": message_in("row", "chance of ruin"),
    "insurer_capital_needed": message_in("row", "capital needed"),
    "lender_npv": message_in("row", "Banks' result"),
}
AS_A_FALL = ("care_need_unmet", "unpaid_family_care")


def overview_page(results: Results) -> Page:
    """Policies are named as they are typed, and money has no currency, to keep the table narrow."""
    run = Run(results)
    comparison, rows = Comparison(run, run.reference), list[Row]()
    if comparison.reform:
        rows += _changes(comparison, CHANGES, with_doubts=True)
    for other in dict.fromkeys((run.market, run.asked[0])):
        if other and other != run.reference and run.asked != [other]:
            rows += _changes(Comparison(run, other), HEADLINES, with_doubts=False)
    rows.append(heading(message("By itself")))
    for metric, label in LEVELS.items():
        figures = [
            comparison.first_payment(each)
            if metric == FIRST_PAYMENT
            else comparison.level(metric, each)
            for each in run.asked
        ]
        rows += _row(label, figures)
    notes = [
        _gaps(comparison, comparison.reform) if comparison.reform else "",
        message(
            "Figures are means across futures. Money is {currency} in {year} prices; sums are "
            "present values.",
            currency=run.currency,
            year=run.start_year,
        ),
        message("Public cost is the government's and a public insurer's, over whole lives."),
        message("Budget cash is another question: never add the two."),
        message("Welfare leaves out heirs and taxpayers. The payment is monthly."),
        *mark_notes(cell for row in rows for cell in row.cells if isinstance(cell, Figure)),
    ]
    if MARK_NOTES[FEW_PATHS] in notes:
        notes.append(message("To run more futures, raise --paths."))
    table = Table(["", *(policy.name for policy in run.asked)], rows, notes=notes)
    return Page(subtitle(run), [Section("overview", "", [table])])


def _changes(comparison: Comparison, labels: Mapping[str, str], with_doubts: bool) -> Iterator[Row]:
    yield heading(message("Against {policy}", policy=comparison.baseline.name))
    for metric, label in labels.items():
        figures = [comparison.change(metric, policy).bare() for policy in comparison.run.asked]
        if metric in AS_A_FALL:
            figures = [replace(figure, value=-figure.value) for figure in figures]
        yield from _row(label, figures)
        if with_doubts and metric == "public_cost" and comparison.run.paths > 1:
            yield Row(
                [
                    message_in("row", "simulation error"),
                    *(doubt(each, "noise") for each in figures),
                ],
                "detail",
            )
            ranges = [figure.ends() or ("", "") for figure in figures]
            yield Row(
                [message_in("row", "5th percentile"), *(ends[0] for ends in ranges)], "detail"
            )
            yield Row(
                [message_in("row", "95th percentile"), *(ends[1] for ends in ranges)], "detail"
            )


def _row(label: str, figures: list[Figure]) -> list[Row]:
    if not any(figure.is_known for figure in figures):
        return []
    cells: list[Text] = [figure.bare() if figure.is_known else "" for figure in figures]
    return [Row([label, *cells], "detail" if label[0].islower() else "plain")]


def _gaps(comparison: Comparison, policy: Policy) -> str:
    if not is_revalued(comparison, policy):
        return ""
    lead = message(
        "The fair value of {policy} differs from its expected cost for two reasons.",
        policy=policy.name,
    )
    return sentences(lead, fair_value_gaps(comparison, policy))
