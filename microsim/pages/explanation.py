"""What `microsim explain` prints: one household's choice, and its years with and without it."""

import math
from collections.abc import Iterator
from typing import Any

from microsim.language import Text, joined, message, message_in
from microsim.pages.blocks import Block, Prose, Row, Table
from microsim.pages.figures import NAN, Figure, Unit
from microsim.pages.quote import AMOUNTS, SHARE, plan_title, refusal_sentences
from microsim.pages.titles import choice_title, product_title

NEEDS = {"healthy": "-", "mild": "1", "moderate": "2", "severe": "3"}
PAYOUTS = ("monthly_payment", "monthly_payment_in_need", "lump_sum", "credit_line")
Record = dict[str, Any]


def explanation_blocks(story: Record) -> Iterator[Block]:
    """`story` is what `explain --json` prints."""
    decision, policy = story["decision"], story["policy"]
    yield Prose(list(_introduction(story)))
    if decision["offers"]:
        yield _offers(decision, policy)
        yield Prose(list(_choice(decision)))
    elif not decision["refusals"]:
        yield Prose(
            [
                message(
                    "{policy} has no loan on sale in {year}.", policy=policy, year=decision["year"]
                )
            ]
        )
    if refusals := refusal_sentences(decision["refusals"]):
        yield Prose(refusals)
    yield _years(story)


def _money(amount: float) -> Figure:
    return Figure(amount, Unit("price"))


def _worth(gain: float) -> Figure:
    """A gain in log utility, as the equal change in every year's consumption."""
    return Figure(round(math.expm1(gain), 3), Unit("rate", signed=True))


def _introduction(story: Record) -> Iterator[str]:
    household = story["household"]
    traits = [choice_title(household["sex"]), message("aged {age}", age=household["age"])]
    if household["spouse_age"]:
        traits.append(message("with a spouse of {age}", age=household["spouse_age"]))
    if household["heirs"] == "yes":
        traits.append(message("with heirs"))
    elif household["other_heirs"] == "yes":
        traits.append(message("no children but other heirs"))
    else:
        traits.append(message("no heirs"))
    yield message(
        "Household {id} enters in {year}, in {region}: {traits}.",
        id=household["id"],
        year=household["enters"],
        region=choice_title(household["region"]),
        traits=joined(traits),
    )
    home = message("a home worth {value}", value=_money(household["home_value"]))
    yield message(
        "It has {home}, savings of {savings} and {income} a month.",
        home=home if household["home_value"] else message("no home"),
        savings=_money(household["savings"]),
        income=_money(household["pension_monthly"] + household["other_income_monthly"]),
    )
    if story["sample"]:
        yield message(
            "It is from sample {sample}, as in `microsim population`.", sample=story["sample"]
        )
    yield message(
        "Money is {currency} in {year} prices.", currency=story["currency"], year=story["prices_of"]
    )


def _offers(decision: Record, policy: str) -> Table:
    offers, columns, rows = decision["offers"], list(PAYOUTS), []
    if all(offer["monthly_payment_in_need"] == offer["monthly_payment"] for offer in offers):
        columns.remove("monthly_payment_in_need")
    for offer in offers:
        name = joined([product_title(offer["product"]), plan_title(offer)])
        amounts = (_money(offer[column]) for column in columns)
        taken, cost, chance = (
            Figure(offer[each], SHARE, NAN) for each in ("share_of_limit", "cost_rate", "chance")
        )
        rows.append(Row([name, *amounts, taken, cost, _worth(offer["gain"]), chance]))
    blanks = [""] * (len(columns) + 2)
    rows.append(Row([message("sell and rent"), *blanks, _worth(offers[0]["gain_from_selling"])]))
    judged = [
        message("Of limit"),
        message_in("of a loan", "Cost"),
        message("Worth"),
        message("Chance"),
    ]
    notes = [
        message("Each is at the amount that it would take. Cost is yearly, above the short rate."),
        message("Worth is the equal change in every year's consumption, against keeping the home."),
    ]
    title = message("Offers under {policy} in {year}", policy=policy, year=decision["year"])
    return Table(
        ["", *(AMOUNTS[each] for each in columns), *judged], rows, title=title, notes=notes
    )


def _choice(decision: Record) -> Iterator[str]:
    best = max(decision["offers"], key=lambda offer: offer["gain"] - offer["drag"])
    gain = best["gain"] - max(0.0, best["gain_from_selling"])
    yield message(
        "The best offer is {product} ({plan}), worth {worth} against {alternative}.",
        product=product_title(best["product"]),
        plan=plan_title(best),
        worth=_worth(gain),
        alternative=message("selling")
        if best["gain_from_selling"] > 0
        else message("not borrowing"),
    )
    if decision["trouble"] is None:
        yield message("Take-up is set by rule, so that plays no part in whether it borrows.")
    elif gain <= decision["trouble"]:
        yield message(
            "That is not worth the trouble of a loan, which takes at least {least}.",
            least=_worth(decision["trouble"]),
        )
    else:
        yield message(
            "Its cost and the debt count against it, and leave an appeal of {appeal}. As fitted "
            "to the loans observed, even odds take {even}.",
            appeal=_worth(gain - best["drag"]),
            even=_worth(decision["reluctance"]),
        )
    considers, never, borrows = (
        Figure(decision[name], SHARE, NAN)
        for name in ("considering_chance", "never", "borrowing_chance")
    )
    yield message("Chance that it considers a loan this year: {chance}.", chance=considers)
    if decision["never"]:
        yield message("Of all households, {share} never would.", share=never)
    yield message("Chance that it then borrows: {chance}.", chance=borrows)


def _years(story: Record) -> Table:
    without, within = story["without"], story["with"]
    head = [
        message("Year"),
        message("Age"),
        message("Need"),
        message("Payout"),
        message("Consumed"),
        message("Care met"),
        message("Savings"),
        message("Home"),
        message("Owed"),
    ]
    title = message(
        "Its years on path {path}, in thousands: without>with the policy", path=story["path"]
    )
    notes = [
        message("With the policy, it takes its best offer.") if story["decision"]["offers"] else "",
        message(
            "Need is 1 mild, 2 moderate, 3 severe. Savings, home and debt are at the year's end."
        ),
        message(
            "Left to heirs: {before} > {after}.",
            before=_money(without["bequest"]),
            after=_money(within["bequest"]),
        ),
    ]
    rows = [_year(*both) for both in zip(without["years"], within["years"], strict=True)]
    return Table(head, rows, title=title, notes=notes)


def _year(before: Record, after: Record) -> Row:
    def thousands(name: str) -> Text:
        return _money(after[name] / 1000) if after[name] else ""

    def both(name: str) -> Text:
        return joined((_money(year[name] / 1000) for year in (before, after)), ">")

    age = "" if after["health"] == "gone" else str(after["age"])
    needs = [NEEDS[after[who]] for who in ("health", "spouse_health") if after[who] != "gone"]
    care = [
        Figure(year["care_covered"] / year["care_need"], SHARE, NAN)
        for year in (before, after)
        if year["care_need"]
    ]
    living = [thousands("loan_payouts"), both("consumption"), joined(care, ">")]
    wealth = [both("savings"), thousands("home_value"), thousands("loan_balance")]
    return Row([str(after["year"]), age, "/".join(needs), *living, *wealth])
