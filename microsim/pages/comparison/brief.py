"""The brief: one sheet on the reform against its baseline. It has a sentence for every case."""

import re
from collections.abc import Collection, Iterator
from typing import Literal

from microsim.inputs.schema.layout import Panel
from microsim.language import Text, joined, message, message_in
from microsim.pages.blocks import Axis, Block, Chart, Key, Paragraph, Prose, Series, Sheet
from microsim.pages.colours import INK
from microsim.pages.comparison.answer import (
    BARELY_MOVES,
    FAIR_VALUE,
    ROUGH_BELOW_PATHS,
    chance_of_loss,
    has_new_product,
    is_revalued,
    withdraws,
)
from microsim.pages.comparison.loans import SUBSIDISED, lending_of
from microsim.pages.comparison.notes import change_from, sentences
from microsim.pages.comparison.reading import MISSING, Comparison, Policy
from microsim.pages.comparison.stresses import swings, worst_stress
from microsim.pages.figures import NAN, Figure, Unit, doubt, with_doubt
from microsim.pages.titles import key_title, metric_title

MOST_POLICIES, MOST_TERMS, MOST_NUMBERS = 12, 5, 20
DISPENSABLE = ("age", "capital", "values")
"""What the brief leaves out, in this order, until it holds no more than that many numbers."""
PAID_CARE = "care_need_met"
PARTIES = {
    "gain_households": message("older households"),
    "gain_heirs": message_in("party", "heirs"),
    "gain_banks": message_in("party", "banks"),
    "gain_public": message_in("party", "the public sector"),
}
Direction = Literal["up", "down", "same", "unclear"]


def direction(change: Figure) -> Direction:
    """A change is unclear where the simulation cannot tell it from none."""
    if change.is_nothing:
        return "same"
    if change.flag:
        return "unclear"
    return "up" if change.value > 0 else "down"


def brief(comparison: Comparison, _: Panel) -> list[Block]:
    reform, baseline = comparison.reform, comparison.baseline
    against = ""
    headline: str = message("“{policy}” by itself", policy=baseline.title)
    if reform:
        headline = _headline(comparison, reform)
        is_today = baseline == comparison.run.market
        against = message("Against today's market") if is_today else change_from(baseline)
    for count in range(len(DISPENSABLE) + 1):
        findings = _findings(comparison, DISPENSABLE[:count])
        policies = _policy_lines(comparison, with_values="values" not in DISPENSABLE[:count])
        text = " ".join([headline, *(str(each.text) for each in (*findings, *policies))])
        if len(re.findall(r"\d[\d,.]*", text)) <= MOST_NUMBERS:
            break
    parts = [
        Prose(findings, style="findings", title=headline, subtitle=against),
        *([_chart(comparison)] if reform else []),
        Prose(policies, style="policies", notes=[_small_print(comparison)]),
    ]
    return [Sheet(parts)]


def _headline(comparison: Comparison, policy: Policy) -> str:
    cost, fair = (
        comparison.change(each, policy) for each in (comparison.run.cost_metric, FAIR_VALUE)
    )
    care = {
        "up": message("“{policy}” pays for more care.", policy=policy.title),
        "down": message("“{policy}” pays for less care.", policy=policy.title),
        "same": message("“{policy}” leaves paid care as it is.", policy=policy.title),
        "unclear": message("“{policy}” makes no clear change to paid care.", policy=policy.title),
    }[direction(comparison.change(PAID_CARE, policy))]
    price = {
        "up": message("It costs the public {amount}.", amount=cost.size()),
        "down": message("It saves the public {amount} on average.", amount=cost.size()),
        "same": message("It costs the public nothing."),
        "unclear": message("It has no clear public cost on average."),
    }[direction(cost)]
    hides_a_cost = (
        is_revalued(comparison, policy) and direction(fair) == "up" and direction(cost) != "up"
    )
    risk = message("But it costs {amount} once its risk is priced.", amount=fair.size())
    return sentences(care, price, risk if hides_a_cost else "")


def _findings(comparison: Comparison, left_out: Collection[str]) -> list[Paragraph]:
    policy = comparison.reform or comparison.baseline
    parts = {
        message("Who borrows"): _who_borrows(comparison, policy, left_out),
        message_in("brief", "Care"): _care(comparison, policy),
        message("Who pays"): _who_pays(comparison, policy, left_out),
        message("What would change it"): _what_would_change_it(comparison, policy),
    }
    return [Paragraph(sentences(*said), label) for label, said in parts.items()]


def _who_borrows(
    comparison: Comparison, policy: Policy, left_out: Collection[str]
) -> Iterator[str]:
    loans = comparison.level("loans_written", policy)
    added = comparison.change("additional_loans", policy)
    if loans.value < 1:
        yield message("Nobody takes a loan.")
    else:
        yield message(
            "About {count} households borrow over {years} years.",
            count=loans,
            years=len(comparison.run.years),
        )
        if comparison.reform:
            yield {
                "up": message("That is {change} more.", change=added.size()),
                "down": message("That is {change} fewer.", change=added.size()),
                "same": message("As many would borrow anyway."),
                "unclear": message("That is no clear change."),
            }[direction(added)]
        yield _subsidy(comparison, policy)
        age = comparison.level("mean_age_at_signing", policy)
        if age.is_known and "age" not in left_out:
            yield message("They sign at {age} on average.", age=age)
        yield _incomes(comparison, policy)
    if withdraws(comparison, policy):
        yield message("The loans that it replaces are withdrawn.")


def _subsidy(comparison: Comparison, policy: Policy) -> str:
    forms = [
        each for each in lending_of(comparison.run, policy) if each.product.endswith(SUBSIDISED)
    ]
    count = sum(each.total().value for each in forms)
    if count < 1:
        return ""
    total = forms[0].total() if len(forms) == 1 else Figure(count, Unit("loans"), error=NAN)
    if len(forms) == 1 and (year := forms[0].full_year(comparison.run)):
        return message(
            "{count} of the borrowers get the subsidy, whose places run out in {year}.",
            count=total,
            year=year,
        )
    return message("{count} of the borrowers get the subsidy.", count=total)


def _incomes(comparison: Comparison, policy: Policy) -> str:
    """If a fifth is withheld its loans are NaN, and nothing is said."""
    by_group = comparison.run.detail("groups", "loans_written", policy)
    loans = [by_group.get(("income_quintile", fifth), MISSING).mean for fifth in "12345"]
    if sum(loans[:2]) > sum(loans) / 2:
        return message("Most are owners with low incomes.")
    return message("Most are owners with high incomes.") if sum(loans[3:]) > sum(loans) / 2 else ""


def _care(comparison: Comparison, policy: Policy) -> Iterator[str]:
    coverage = comparison.level("care_coverage", policy)
    if not coverage.is_known:
        yield message("Nobody in this run needs care.")
        return
    paid, unmet = (comparison.change(each, policy) for each in (PAID_CARE, "care_need_unmet"))
    if not comparison.reform:
        yield message("{share} of the care that people need is paid for.", share=coverage)
    else:
        yield {
            "up": message("{amount} more care is paid for.", amount=paid.size()),
            "down": message("{amount} less care is paid for.", amount=paid.size()),
            "same": message("The care that is paid for does not change."),
            "unclear": message("The change in paid care cannot be told from none."),
        }[direction(paid)]
    if (direction(paid), direction(unmet)) == ("up", "down") and -unmet.value < paid.value:
        yield message(
            "Of that, {amount} reaches people who had no care, and the rest relieves families.",
            amount=unmet.size(),
        )
    elif direction(unmet) == "up":
        yield message("Need that nobody meets rises by {amount}.", amount=unmet.size())
    elif direction(unmet) == "down":
        yield message("Need that nobody meets falls by {amount}.", amount=unmet.size())
    if (
        direction(paid) in ("up", "down")
        and abs(comparison.change("care_coverage", policy).value) < BARELY_MOVES
    ):
        yield message("Across all households, the share of care that is paid for barely moves.")


def _who_pays(comparison: Comparison, policy: Policy, left_out: Collection[str]) -> Iterator[str]:
    run = comparison.run
    if not comparison.reform:
        amount = comparison.level(run.cost_metric, policy)
        yield message(
            "Care, allowances, the safety net and loans cost the public {amount}.", amount=amount
        )
        return
    cost = comparison.change(run.cost_metric, policy)
    unclear = message(
        "The change in the average public cost is too small to tell from none (simulation "
        "error {noise}).",
        noise=doubt(cost, "noise"),
    )
    if run.paths == 1:
        unclear = message(
            "In the one future that was run, the public's cost changes by {amount}.", amount=cost
        )
    yield {
        "up": message("On average it costs the public {amount} more.", amount=cost.size()),
        "down": message("On average it saves the public {amount}.", amount=cost.size()),
        "same": message("The public's cost does not change."),
        "unclear": unclear,
    }[direction(cost)]
    if not run.has_account:
        yield message("This older run counts budget cash alone.")
    yield from _risk(comparison, policy, cost)
    capital = comparison.level("insurer_capital_needed", policy)
    if capital.value > 0 and run.paths >= ROUGH_BELOW_PATHS and "capital" not in left_out:
        yield message(
            "The insurer needs {amount} of capital so that its reserve seldom runs out.",
            amount=capital,
        )
    yield _gains(comparison, policy)


def _risk(comparison: Comparison, policy: Policy, cost: Figure) -> Iterator[str]:
    run, fair = comparison.run, comparison.change(FAIR_VALUE, policy)
    if comparison.change("fair_value_gap_risk", policy).value > max(1, abs(fair.value) / 2):
        yield message("The risk is that debts outgrow the homes that must repay them.")
    loss, ends = comparison.change("public_loss_probability", policy), cost.ends()
    if run.paths > 1 and loss.value == 1:
        yield message("It is a cost in every future that was run.")
    elif run.paths > 1 and loss.value > 0:
        yield chance_of_loss(loss)
        if ends and ends[1].rounded > 0 and run.paths >= ROUGH_BELOW_PATHS:
            yield message(
                "In the worst twentieth of all futures it loses {amount} or more.",
                amount=ends[1].size(),
            )
    if not run.has_account or direction(cost) == "same":
        return
    if not is_revalued(comparison, policy):
        yield message("Fair value gives the same figure.")
        return
    yield {
        "up": message(
            "At fair value, which is what a market would charge to bear the risk, it "
            "costs {amount}.",
            amount=fair.size(),
        ),
        "down": message(
            "At fair value, which is what a market would charge to bear the risk, it "
            "saves {amount}.",
            amount=fair.size(),
        ),
        "same": message("At fair value, which puts a market price on the risk, it costs nothing."),
        "unclear": message(
            "At fair value, which puts a market price on the risk, there is no clear change."
        ),
    }[direction(fair)]


def _gains(comparison: Comparison, policy: Policy) -> str:
    gains = {metric: comparison.change(metric, policy) for metric in PARTIES}
    loser, *_, winner = sorted(gains, key=lambda metric: gains[metric].value)
    if (direction(gains[winner]), direction(gains[loser])) != ("up", "down"):
        return ""
    return message(
        "The largest gain, {amount}, goes to {winner}; the largest loss, {loss}, falls on {loser}.",
        amount=gains[winner].size(),
        winner=PARTIES[winner],
        loss=gains[loser].size(),
        loser=PARTIES[loser],
    )


def _what_would_change_it(comparison: Comparison, policy: Policy) -> Iterator[str]:
    if not comparison.reform:
        yield message("This run has no second policy to compare.")
    elif comparison.run.results.stress.empty and is_revalued(comparison, policy):
        yield message(
            "House prices, interest rates and demand are assumed, and this run did not test them."
        )
    elif comparison.run.results.stress.empty:
        yield message(
            "Care prices, interest rates and households' behaviour are assumed, and this run did "
            "not test them."
        )
    else:
        worst, found = worst_stress(comparison, policy), swings(comparison)
        if worst:
            yield message(
                "The worst stress is “{stress}”, which puts the change in public cost at {amount}.",
                stress=worst[0],
                amount=worst[1],
            )
        if found:
            low, high = sorted(found[0].costs, key=lambda cost: cost.value)
            yield message(
                "“{name}” is the assumption that matters most: its plausible range gives "
                "{low} to {high}.",
                name=key_title(found[0].key),
                low=low,
                high=high,
            )
        if not worst and not found:
            yield message("No stress or assumption that was tried raises the cost clearly.")


def _listed_policies(comparison: Comparison) -> list[Policy]:
    first = filter(None, (comparison.reform, comparison.baseline))
    return list(dict.fromkeys([*first, *comparison.policies]))[:MOST_POLICIES]


def _policy_lines(comparison: Comparison, with_values: bool) -> list[Paragraph]:
    baseline, lines = comparison.baseline, []
    withdrawn = message("It withdraws the baseline's loans.")
    if baseline == comparison.run.market:
        withdrawn = message("It withdraws today's loans.")
    for policy in _listed_policies(comparison):
        title = policy.title
        if policy == baseline and comparison.reform:
            title = message("{policy}, the baseline", policy=title)
        about = policy.description or _changed_terms(
            comparison, policy, with_values and policy == comparison.reform
        )
        said = sentences(about, withdrawn if withdraws(comparison, policy) else "")
        lines.append(Paragraph(said, message("{title}:", title=title), policy.colour))
    if len(comparison.policies) > MOST_POLICIES:
        lines.append(Paragraph(message("The report has the other policies.")))
    return lines


def _changed_terms(comparison: Comparison, policy: Policy, with_values: bool) -> str:
    """A policy with no description is described by the terms in which it differs."""
    parameters, terms = comparison.run.parameters, list[Text]()
    before = {each.setting for each in parameters[comparison.baseline.name]}
    for each in parameters[policy.name]:
        if not each.is_default and each.setting not in before:
            term = each._replace(key=re.sub(r"^products\.[^.]+\.", "", each.key))
            terms.append(
                joined((term.title(), term.shown()), " ")
                if with_values and term.is_number
                else term.title()
            )
    terms = list(dict.fromkeys(terms))
    if not terms:
        return message("Its file gives no description.")
    return message(
        "It changes: {terms}.",
        terms=joined([*terms[:MOST_TERMS], "…"] if len(terms) > MOST_TERMS else terms),
    )


def _small_print(comparison: Comparison) -> str:
    run = comparison.run
    is_rough = run.paths < ROUGH_BELOW_PATHS  # A small run has one warning for that alone.
    has_warnings = len(run.results.run.get("warnings", [])) > is_rough
    return sentences(
        message("This is a small run: do not quote it.") if is_rough else "",
        message("Its inputs gave warnings; see the report's cautions.") if has_warnings else "",
        message(
            "Sums are present values over borrowers' whole lives. This compares policies, and is "
            "not a forecast."
        ),
        message("Demand for a product never sold here is extrapolated.")
        if has_new_product(run)
        else "",
        "" if run.results.stress.empty else message("The stresses come from a smaller run."),
    )


def _chart(comparison: Comparison) -> Chart:
    """Care against public cost. The reform's marks are the largest, so they are drawn first."""
    run, policies, series = comparison.run, _listed_policies(comparison), []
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
