"""The brief's headline and findings, which have a sentence for every case."""

from collections.abc import Collection, Iterator
from typing import Literal

from microsim.language import message, message_in
from microsim.pages.blocks import Paragraph
from microsim.pages.comparison.answer import (
    BARELY_MOVES,
    FAIR_VALUE,
    ROUGH_BELOW_PATHS,
    chance_of_loss,
    is_revalued,
    withdraws,
)
from microsim.pages.comparison.loans import SUBSIDISED, lending_of
from microsim.pages.comparison.notes import sentences
from microsim.pages.comparison.reading import MISSING, Comparison, Policy
from microsim.pages.comparison.stresses import swings, worst_stress
from microsim.pages.figures import NAN, Figure, Unit, doubt
from microsim.pages.titles import key_title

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


def headline_of(comparison: Comparison, policy: Policy) -> str:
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


def findings_of(comparison: Comparison, left_out: Collection[str]) -> list[Paragraph]:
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
