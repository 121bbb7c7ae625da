"""One household's offers, for `microsim quote` and for the dashboard's household page."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from microsim.language import Text, joined, message, message_in
from microsim.pages.blocks import Block, Cell, Prose, Records, Row, Table, heading
from microsim.pages.figures import NAN, Figure, Unit
from microsim.pages.titles import choice_title, product_title

AMOUNTS = {
    "monthly_payment": message("First monthly payment"),
    "monthly_payment_in_need": message("Monthly payment in need"),
    "lump_sum": message("Lump sum"),
    "credit_line": message("Credit line"),
    "principal_limit": message("Principal limit"),
    "net_principal_limit": message("Limit after costs"),
    "origination_fee": message_in("amount", "Origination fee"),
    "closing_costs": message("Closing costs"),
    "upfront_premium": message_in("amount", "Upfront premium"),
    "upfront_premium_subsidy": message("Upfront premium that the government pays"),
    "care_premium_monthly": message("Monthly care premium to pay"),
}
RATES = {
    "factor": message("Share of the value lent"),
    "interest_rate": message("Interest rate"),
    "interest_subsidy": message("Interest that the government pays"),
    "annual_premium": message("Annual premium"),
    "annual_premium_subsidy": message("Annual premium that the government pays"),
}
NEED_OF_AMOUNT = {"credit_line": "credit_line_need", "monthly_payment_in_need": "step_up_need"}
"""For an amount that is paid only in need, the offer's field that says in what need."""
CARE_ITEMS = {
    "own_need": message("The owner's own care need"),
    "cancer_insurance": message("Cancer insurance"),
    "care_insurance": message("Care insurance"),
    "foreign_carer": message("Foreign carer"),
    "local_carer": message("Local carer"),
    "care_home_basic": message("Care home, basic"),
    "care_home_mid": message("Care home, middle"),
    "care_home_high": message("Care home, high"),
    "nursing_home_basic": message("Nursing home, basic"),
    "nursing_home_mid": message("Nursing home, middle"),
    "nursing_home_high": message("Nursing home, high"),
}
RATE, SHARE = Unit("rate"), Unit("share")
COLUMNS_IN_TERMINAL = 4
Offer = dict[str, Any]
"""An offer as `quote --json` prints it, with a `title` for its column."""


def quote_blocks(quote: Mapping[str, Any]) -> Iterator[Block]:
    """What `microsim quote` prints."""
    about = message(
        "{policy} in {year}, for a home in {region}.",
        policy=quote["policy"],
        year=quote["year"],
        region=choice_title(quote["region"]),
    )
    yield Prose([about])
    price = Unit("price", quote["currency"])
    offers = [offer | {"title": product_title(offer["product"])} for offer in quote["offers"]]
    for first in range(0, len(offers), COLUMNS_IN_TERMINAL):
        some = offers[first : first + COLUMNS_IN_TERMINAL]
        yield offers_table(some, price)
        yield from care_tables(some, price, quote["care_checklist"])
    if refusals := refusal_sentences(quote["refusals"]):
        yield Prose(refusals)
    elif not offers:
        yield Prose([message("No offer: the policy has no loan products.")])


def plan_title(offer: Offer) -> str:
    plan, years = choice_title(offer["plan"]), offer["term_years"]
    return message("{plan}, {years} years", plan=plan, years=years) if years else plan


def refusal_sentences(refusals: Sequence[Offer]) -> list[str]:
    """One sentence for each product and reason, which names the plans that were refused."""
    plans: dict[tuple[str, str], list[str]] = {}
    for refusal in refusals:
        plans.setdefault((refusal["product"], refusal["reason"]), []).append(plan_title(refusal))
    return [
        message(
            "No offer of {product} ({plans}): {reason}.",
            product=product_title(product),
            plans=joined(titles, "; "),
            reason=reason,
        )
        for (product, reason), titles in plans.items()
    ]


def offers_table(offers: Sequence[Offer], price: Unit, more: Sequence[Row] = ()) -> Table:
    """Each offer's amounts and rates, then any `more` rows, and then its grid of cost rates."""
    shown = {name for offer in offers for name in (*AMOUNTS, *RATES) if offer[name]}
    if not any(offer["step_up_need"] for offer in offers):
        shown.discard("monthly_payment_in_need")
    rows = [
        Row([title, *(_amount(offer, name, unit) for offer in offers)])
        for titles, unit in ((AMOUNTS, price), (RATES, RATE))
        for name, title in titles.items()
        if name in shown
    ]
    rows += [*more, heading(message("Total annual loan cost rate"))]
    for cells in zip(*(offer["talc"] for offer in offers), strict=True):
        label = message(
            "After {years} years, if the home gains {growth} a year",
            years="/".join(dict.fromkeys(str(cell["years"]) for cell in cells)),
            growth=Figure(cells[0]["appreciation"], RATE),
        )
        rows.append(Row([label, *(Figure(cell["talc"], RATE) for cell in cells)]))

    def records(offer: Offer) -> list[Offer]:
        return [{name: offer[name] for name in (*AMOUNTS, *RATES)} | cell for cell in offer["talc"]]

    note = message(
        "The payment is before any interest is withheld. The cost rates are for a loan that ends "
        "early, at life expectancy, and after a long life."
    )
    data = [_records(offers, records)]
    return Table(
        _head(offers), rows, title=message("Offers"), notes=[note], data=data, style="figures"
    )


def care_tables(
    offers: Sequence[Offer],
    price: Unit,
    checklist: Mapping[str, float],
    sources: Sequence[Text] = (),
) -> list[Table]:
    """The share of each care cost that can be paid, if any offer has a monthly payment."""
    offers = [offer for offer in offers if offer["monthly_payment"] and offer["care_coverage"]]
    if not offers:
        return []
    rows = []
    for cells in zip(*map(_care_items, offers), strict=True):
        item, cost = cells[0]["item"], Figure(cells[0]["cost_monthly"], price)
        shares = [
            Cell(
                Figure(cell["after"], SHARE),
                message("{share} without the loan", share=Figure(cell["before"], SHARE)),
            )
            for cell in cells
        ]
        name = Cell(CARE_ITEMS.get(item, item), message("{amount} a month", amount=cost))
        rows.append(Row([name, *shares]))
    note = message(
        "This assumes {own} a month of the household's own money, whatever its income, and "
        "{share} of the loan's first payment. Only its own need counts the public benefit.",
        own=Figure(checklist["own_money_monthly"], price),
        share=Figure(checklist["payment_share"], RATE),
    )
    title, data = message("Share of care costs that can be paid"), [_records(offers, _care_items)]
    return [
        Table(_head(offers), rows, title=title, notes=[note, *sources], data=data, style="figures")
    ]


def _head(offers: Sequence[Offer]) -> list[Text | Cell]:
    return ["", *(Cell(offer["title"], plan_title(offer)) for offer in offers)]


def _amount(offer: Offer, name: str, unit: Unit) -> Cell:
    has_no_payments = name.startswith("monthly_payment") and not offer[name]
    need = offer.get(NEED_OF_AMOUNT.get(name, ""))
    return Cell(Figure(NAN if has_no_payments else offer[name], unit), choice_title(need or ""))


def _care_items(offer: Offer) -> list[Offer]:
    need = offer["need_coverage"]
    own = [need | {"item": "own_need", "cost_monthly": need["need_monthly"]}] if need else []
    return [*own, *offer["care_coverage"]]


def _records(offers: Sequence[Offer], rows_of: Callable[[Offer], list[Offer]]) -> Records:
    names = [name for name in ("policy", "product", "plan", "term_years") if name in offers[0]]
    rows = [{name: each[name] for name in names} | row for each in offers for row in rows_of(each)]
    return Records({name: [row.get(name) for row in rows] for name in rows[-1]})
