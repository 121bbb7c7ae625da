"""The brief's chart of paid care against public cost."""

from microsim.language import joined, message, message_in
from microsim.pages.blocks import Axis, Chart, Key, Series
from microsim.pages.colours import INK
from microsim.pages.comparison.answer import (
    FAIR_VALUE,
)
from microsim.pages.comparison.brief_findings import PAID_CARE, direction
from microsim.pages.comparison.reading import Comparison, Policy
from microsim.pages.figures import Figure, with_doubt
from microsim.pages.titles import metric_title


def care_and_cost(comparison: Comparison, policies: list[Policy]) -> Chart:
    """Care against public cost. The reform's marks are the largest, so they are drawn first."""
    run, series = comparison.run, []
    metrics = [run.cost_metric, FAIR_VALUE, PAID_CARE]
    for policy in policies:
        cost, fair, care = (comparison.change(metric, policy) for metric in metrics)
        mean = Series(
            policy.title, [care], [cost], policy.colour, labels=[_named(run.cost_metric, cost)]
        )
        only_mean = Figure(care.value, care.unit, care.error)
        if fair.is_known:
            series.append(
                Series(
                    policy.title,
                    [only_mean],
                    [fair],
                    policy.colour,
                    "diamond",
                    [_named(FAIR_VALUE, fair)],
                )
            )
        series.append(mean._replace(look="large") if policy == comparison.reform else mean)
    legend = [Key(message_in("legend", "Average"), INK, symbol="●")]
    if run.paths > 1:
        legend.append(Key(message("Nine futures in ten"), INK, symbol="━"))
    if run.has_account:
        legend.append(Key(message_in("legend", "At fair value"), INK, symbol="◇"))
    unit = run.unit("total", signed=True)
    return Chart(
        "points",
        Axis(unit, message("Change in public cost")),
        Axis(unit, message("Change in paid care")),
        series,
        name="care_and_cost",
        title=_chart_title(comparison),
        labelled=True,
        wide=True,
        legend=legend,
        data=[each._replace(policy="") for each in comparison.records(metrics, policies)],
    )


def _named(metric: str, figure: Figure) -> str:
    """A point's cost, and then the name of the care gained, which the chart adds beneath it."""
    cost = joined((metric_title(metric), with_doubt(figure, figure, "all")), ": ")
    return joined((cost, message("{title}:", title=metric_title(PAID_CARE))), "\n")


def _chart_title(comparison: Comparison) -> str:
    def rises(metric: str, policy: Policy) -> bool:
        return direction(comparison.change(metric, policy)) == "up"

    adding = [policy for policy in comparison.reforms if rises(PAID_CARE, policy)]
    if not adding:
        return message("No policy clearly pays for more care")
    if len(adding) == 1:
        return message(
            "Of those shown, “{policy}” alone clearly pays for more care", policy=adding[0].title
        )
    if not comparison.run.has_account:
        return message("Several policies pay for more care")
    if all(rises(FAIR_VALUE, policy) for policy in adding):
        return message("Every policy that pays for more care has a public cost at fair value")
    return message("Some policies pay for more care with no clear cost at fair value")
