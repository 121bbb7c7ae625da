"""The change in cash through the budget in each of the first years."""

from microsim.inputs.schema.layout import Panel
from microsim.language import Text, joined, message, message_in
from microsim.pages.blocks import TICKED, Cell, Records, Row, Table, Variants, heading
from microsim.pages.comparison.notes import change_from
from microsim.pages.comparison.reading import MISSING, Comparison, Estimate, Policy, Run
from microsim.pages.figures import Figure
from microsim.pages.titles import metric_title

FIRST_YEARS = 10
TOTAL = "government_cost"
ITEMS = (
    *("government_subsidies", "government_public_loans", "government_guarantees"),
    *("government_care_benefits", "government_allowances", "government_safety_net"),
    TOTAL,
)


def budget(comparison: Comparison, _: Panel) -> list[Variants]:
    """One policy is shown item by item, and the others by their totals."""
    run, reforms = comparison.run, comparison.by_interest(comparison.reforms)
    unit = run.unit("budget")
    totals = {each: _row(comparison, each, TOTAL, each.cell()) for each in comparison.reforms}
    data = [_records(comparison, policy) for policy in comparison.reforms]

    def table(policy: Policy) -> Table:
        others = [row for other, row in totals.items() if other != policy]
        rows = itemised(comparison, policy)
        if others:
            rows += [heading(message("Other policies, in all")), *others]
        return Table(
            budget_head(run),
            rows,
            style="years",
            subtitle=joined((change_from(comparison.baseline), unit.title()), "; "),
            notes=[budget_note(run)],
            data=data,
        )

    return [Variants(TICKED, {each.name: [table(each)] for each in reforms})] if reforms else []


def budget_head(run: Run) -> list[Text]:
    return ["", *map(str, run.years[:FIRST_YEARS]), message_in("column", "Total")]


def budget_note(run: Run) -> str:
    return message(
        "These are means across futures in {year} prices, not discounted. Plus is more spending. "
        "An insurer's claims come decades later, so this is not the lifetime cost.",
        year=run.start_year,
    )


def itemised(comparison: Comparison, policy: Policy) -> list[Row]:
    *items, total = (_row(comparison, policy, item, metric_title(item)) for item in ITEMS)
    return [heading(policy.title), *items, total._replace(style="strong")]


def _estimates(comparison: Comparison, policy: Policy, item: str) -> list[Estimate]:
    rows = comparison.run.detail("yearly", item, policy, comparison.baseline)
    return [rows.get(year, MISSING) for year in comparison.run.years[:FIRST_YEARS]]


def _records(comparison: Comparison, policy: Policy) -> Records:
    years = comparison.run.years[:FIRST_YEARS]
    rows = [row for item in ITEMS for row in _estimates(comparison, policy, item)]
    metrics = [item for item in ITEMS for _ in years]
    return comparison.run.records(
        policy, metrics, rows, comparison.baseline, year=[*years] * len(ITEMS)
    )


def _row(comparison: Comparison, policy: Policy, item: str, title: Text | Cell) -> Row:
    changes = [row.diff for row in _estimates(comparison, policy, item)]
    unit = comparison.run.unit("budget", signed=True)
    figures = (Figure(change, unit) for change in (*changes, sum(changes)))
    return Row([title, *figures], policy=policy.name)
