"""One household's offers, from the same rule that makes offers in the simulation."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from microsim import pricing
from microsim.engine.packing.benefits import check_benefits, pack_benefits
from microsim.engine.packing.catalogue import Catalogue, pack_catalogue
from microsim.engine.packing.currency import exchange_rate
from microsim.engine.packing.terms import INSTITUTION
from microsim.engine.packing.years import pack_years
from microsim.households.entrant import OLDEST_BUILDING
from microsim.inputs.documents import Document
from microsim.inputs.errors import InputError, suggestion
from microsim.inputs.regions import canonical_region
from microsim.inputs.schema.policy import Policy
from microsim.inputs.schema.population import Population
from microsim.language import message
from microsim.rules.care.purchase import services_bought
from microsim.rules.loan.balance import accrual_rate, yearly_charge
from microsim.rules.loan.eligibility import Refusal, gets_subsidised_form, priced_life
from microsim.rules.loan.offer import financed_costs, write_offer
from microsim.rules.records.benefits import GENERAL_CLASS, BenefitRules
from microsim.rules.records.household import HouseholdState, needs_care
from microsim.rules.records.loan import Loan, LoanOffer
from microsim.rules.records.terms import ANY_HEALTH, SEEKS_INSTITUTION, Market, Surplus, Terms
from microsim.rules.records.world import Year
from microsim.study.refusals import all_refusals, refusal_record
from microsim.study.years_ahead import years_ahead
from microsim.world.futures import no_shocks
from microsim.world.mortality import AGES, SEXES, life_table_of
from microsim.world.record import Rows, as_objects, blank

YOUNGEST = 18
SMALLEST_LIKELY_HOME = 10_000
"""A smaller value was probably meant in 萬."""
LONGEST_MONTHS = 12 * (AGES - 1)


@dataclass(frozen=True)
class Applicant:
    """Money is in the policy's currency. A spouse is taken to be of the other sex."""

    age: int
    sex: str
    home_value: float
    spouse_age: int | None = None
    region: str | None = None
    heirs: bool = False
    mortgage: float = 0.0
    income_monthly: float = 0.0
    care_level: int = 0
    building_age: int = 0

    def __post_init__(self) -> None:
        for name, age in (("age", self.age), ("spouse-age", self.spouse_age)):
            if age is not None and not YOUNGEST <= age < AGES:
                raise InputError(
                    message(
                        "--{name}: must be from {youngest} to {ages}, not {age}",
                        name=name,
                        youngest=YOUNGEST,
                        ages=AGES - 1,
                        age=age,
                    )
                )
        if not 0 <= self.building_age <= OLDEST_BUILDING:
            raise InputError(
                message(
                    "--building-age: must be from 0 to {oldest}, not {age}",
                    oldest=OLDEST_BUILDING,
                    age=self.building_age,
                )
            )
        if self.home_value <= 0:
            raise InputError(message("--home-value: must be above zero"))


@dataclass(frozen=True)
class Quote:
    """As `microsim quote --json` prints it. Rates are fractions."""

    policy: str
    currency: str
    year: int
    region: str
    offers: list[dict[str, Any]] = field(default_factory=list)
    refusals: list[dict[str, Any]] = field(default_factory=list)
    care_checklist: dict[str, float] = field(default_factory=dict)
    """What the offers' care coverage assumes, if they have any."""


def quote(
    policy: Document[Policy],
    population: Document[Population],
    applicant: Applicant,
    plan: str | None = None,
    year: int | None = None,
    foresee: bool = False,
) -> Quote:
    """The terms are those of `year`, and prices and rates those of the population's first year."""
    world, currency = population.spec, policy.spec.currency
    year = world.start_year if year is None else year
    catalogue = pack_catalogue(policy, world, currency, range(year, year + 1))
    plans = list(dict.fromkeys(entry.plan for entry in catalogue.entries))
    if plan is not None and plan not in plans:
        raise InputError(
            message(
                "--plan: {name} has no plan {plan!r}; {suggestion}",
                name=policy.name,
                plan=plan,
                suggestion=suggestion(plan, plans),
            )
        )
    household, years = (
        _household(applicant, world),
        pack_years(world, no_shocks(1, len(world.regions)), 1),
    )
    now: Year = as_objects(Year, years)[0]
    if any(entry.product.payout.buys_care_insurance for entry in catalogue.entries):
        now.insurance_premium /= exchange_rate(policy, currency, world.currency)
    made = Quote(policy.name, currency, year, list(world.regions)[household.region])
    tables: Any = catalogue.tables.view(np.recarray)
    all_terms = as_objects(Terms, catalogue.terms)
    on_sale = [n for n in catalogue.offered[0] if _has_places(catalogue, all_terms[n].product)]

    for number, terms in enumerate(all_terms):
        entry, written = catalogue.entries[number], blank(LoanOffer)
        if plan not in (None, entry.plan) or made.region not in entry.priced_for:
            continue
        if gets_subsidised_form(household, number, on_sale, all_terms, now):
            continue
        names = {"product": entry.name, "plan": entry.plan, "term_years": entry.term_years}
        reason = write_offer(written, household, terms, tables[number], now, blank(Market))
        if number not in on_sale:
            reason = Refusal.NOT_ON_SALE
        if reason != Refusal.NONE:
            reasons = all_refusals(reason, household, terms, now)
            made.refusals.extend(refusal_record(entry, each, currency) for each in reasons)
            continue
        loan = written.loan
        names["term_years"] = round(loan.term_months / 12) or None
        if any(names.items() <= each.items() for each in made.offers):
            continue  # Two of the product's terms have become the same for this applicant.
        offer = names | _amounts(written) | _in_need(loan, terms, world) | _subsidy(loan, terms)
        offer |= {"talc": _cost_rates(written, household, terms, world)}
        if foresee:
            offer["years_ahead"] = years_ahead(written, household, terms, world)
            offer["may_fall_due_at_term"] = bool(loan.term_months and terms.share_due_at_term)
        in_need = loan.payment * (1 + terms.step_up)
        made.offers.append(offer | _care(in_need, household, policy, world, years, year))
    checklist = world.care.checklist
    if checklist and any(offer["care_coverage"] for offer in made.offers):
        own = checklist.own_money_monthly / exchange_rate(policy, currency, world.currency)
        made.care_checklist.update(own_money_monthly=own, payment_share=checklist.payment_share)
    return made


def _has_places(catalogue: Catalogue, product: int) -> bool:
    return bool(catalogue.quotas[0, [product, catalogue.quota_of[product]]].all())


def _household(applicant: Applicant, world: Population) -> HouseholdState:
    place = canonical_region(applicant.region or world.households.default_region)
    if (region := world.region_of(place)) is None:
        raise InputError(
            message(
                "--region: {place!r} is not a region; {suggestion}",
                place=place,
                suggestion=suggestion(place, world.regions),
            )
        )
    highest = max(max(levels) for levels in world.care.official_levels().values())
    if not 0 <= applicant.care_level <= highest:
        raise InputError(
            message(
                "--care-level: must be from 0 to {highest}, not {level}",
                highest=highest,
                level=applicant.care_level,
            )
        )
    household = blank(HouseholdState)
    household.region, household.has_children = region, applicant.heirs
    household.home_value, household.mortgage = applicant.home_value, applicant.mortgage
    household.building_age = applicant.building_age
    first, spouse = household.first, household.spouse
    first.alive, first.age, first.sex = True, applicant.age, SEXES.index(applicant.sex)
    first.need_level = world.care.need_level_of(applicant.care_level)
    first.pension = 12 * applicant.income_monthly
    spouse.alive, spouse.is_spouse = applicant.spouse_age is not None, True
    spouse.age, spouse.sex = applicant.spouse_age or 0, 1 - first.sex
    return household


def _amounts(offer: LoanOffer) -> dict[str, float]:
    loan = offer.loan
    amounts = {
        "factor": offer.principal_limit / loan.capped_value,
        "principal_limit": offer.principal_limit,
        "origination_fee": offer.origination_fee,
        "closing_costs": offer.closing_costs,
        "upfront_premium": loan.upfront_premium,
        "net_principal_limit": offer.net_limit,
        "monthly_payment": loan.payment,
        "lump_sum": offer.lump_sum,
        "credit_line": loan.credit_line,
        "interest_rate": loan.rate,
        "annual_premium": loan.annual_premium,
        "care_premium_monthly": (offer.care_premium + offer.spouse_care_premium) / 12,
    }
    return {name: float(amount) for name, amount in amounts.items()}


def _in_need(loan: Loan, terms: Terms, world: Population) -> dict[str, Any]:
    """Each need is the least at which its term acts, or None where there is no such term."""
    names: dict[int, str | None] = dict(enumerate(world.care.official_levels(), start=1))
    names |= {ANY_HEALTH: None, SEEKS_INSTITUTION: INSTITUTION}
    step_up, line = names[terms.step_up_need], names[terms.credit_line_need]
    return {
        "monthly_payment_in_need": float(loan.payment * (1 + terms.step_up)),
        "step_up_need": step_up,
        "credit_line_when_healthy": 0.0 if line else float(loan.credit_line),
        "credit_line_need": line,
    }


def _subsidy(loan: Loan, terms: Terms) -> dict[str, float]:
    """What the government pays of the rates and the premium."""
    return {
        "interest_subsidy": float(min(loan.rate, terms.interest_subsidy)),
        "annual_premium_subsidy": float(loan.annual_premium * terms.premium_subsidy),
        "upfront_premium_subsidy": float(loan.upfront_premium * terms.premium_subsidy),
    }


def _cost_rates(
    offer: LoanOffer, household: HouseholdState, terms: Terms, world: Population
) -> list[dict[str, float]]:
    """The disclosure grid of Regulation Z. A home that the borrower gives up counts in full."""
    loan, life, rate = offer.loan, priced_life(household, terms), accrual_rate(offer.loan, terms)
    years_left = life_table_of(world.mortality.life_table).life_expectancy(
        life.age, SEXES[life.sex]
    )
    months = int(min(loan.months_left, LONGEST_MONTHS, 12 * (1.4 * float(years_left) + 3)))
    received = pricing.cash_payments(
        loan.payment,
        months,
        growth=terms.growth,
        rate=rate,
        withheld_cap=terms.withheld_up_to,
        opening=loan.balance,
    )
    charges = np.zeros(LONGEST_MONTHS)
    charges[::12] = [yearly_charge(loan, terms, years) for years in range(AGES - 1)]
    whole_home = 0.0 if terms.surplus == Surplus.OWNER else 1e6 * household.home_value
    grid = pricing.disclosure_grid(
        household.home_value,
        rate,
        float(years_left),
        lump_sum=offer.lump_sum + household.mortgage,
        credit_line=loan.credit_line,
        costs=financed_costs(offer, terms) + whole_home,
        advances=received,
        charges=charges,
    )
    return [
        {"years": int(years), "appreciation": float(growth), "talc": float(grid.talc[row, column])}
        for row, years in enumerate(grid.years)
        for column, growth in enumerate(grid.appreciation)
    ]


def _care(
    payment: float,
    household: HouseholdState,
    policy: Document[Policy],
    world: Population,
    years: Rows,
    year: int,
) -> dict[str, Any]:
    """The payment against the checklist of care costs, and against the applicant's own need."""
    checklist, spec = world.care.checklist, policy.at(year)
    try:
        exchange = exchange_rate(policy, spec.currency, world.currency)
        of_benefits = exchange_rate(policy, spec.benefits.currency or spec.currency, world.currency)
    except InputError:
        checklist = None
    if checklist is None:
        return {"care_coverage": [], "need_coverage": None}
    costs, own = checklist.costs_monthly, checklist.own_money_monthly
    shares = pricing.care_coverage(
        list(costs.values()),
        payment * exchange,
        own_money_monthly=own,
        own_share=1.0,
        payment_share=checklist.payment_share,
    )
    rows = [
        {"item": item, "cost_monthly": cost / exchange}
        | {name: float(getattr(shares, name)[row]) for name in ("loan_only", "before", "after")}
        for row, (item, cost) in enumerate(costs.items())
    ]
    if not needs_care(household.first):
        return {"care_coverage": rows, "need_coverage": None}
    check_benefits(policy, range(year, year + 1), world.care)
    rules = pack_benefits([spec.benefits], world.care, of_benefits, years)
    benefits, level = as_objects(BenefitRules, rules)[0], household.first.need_level
    price, copayment = float(years["service_price"][0, level]), benefits.copayment[GENERAL_CLASS]
    before, after = (
        services_bought(12 * money, price, benefits.ceiling[level], copayment) / price
        for money in (own, own + checklist.payment_share * payment * exchange)
    )
    need = {"need_monthly": price / 12 / exchange, "before": before, "after": after}
    return {"care_coverage": rows, "need_coverage": need}
