"""One household's offers, from the same rule that makes offers in the simulation."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from microsim import pricing
from microsim.engine.packing.catalogue import Catalogue, pack_catalogue
from microsim.engine.packing.currency import exchange_rate
from microsim.engine.packing.laws import pack_laws
from microsim.engine.packing.years import pack_years
from microsim.households.survey import HEALTH_OF_LEVEL
from microsim.inputs.documents import Document
from microsim.inputs.errors import InputError, suggestion
from microsim.inputs.regions import canonical_region
from microsim.inputs.schema.policy import Policy
from microsim.inputs.schema.population import Population
from microsim.language import message
from microsim.rules.care import services
from microsim.rules.eligibility import Refusal, gives_way, priced_life
from microsim.rules.loan import borne_rate, instalment
from microsim.rules.offer import financed_costs, write_offer
from microsim.rules.records.household import HouseholdState, Proposal
from microsim.rules.records.terms import IncomeClass, Law, Market, Need, Surplus, Terms
from microsim.rules.records.world import Year
from microsim.study.refusals import refusal_record
from microsim.study.years_ahead import years_ahead
from microsim.world.futures import no_shocks
from microsim.world.health import Health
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
        if self.home_value <= 0:
            raise InputError(message("--home-value: must be above zero"))
        if not 0 <= self.care_level <= max(HEALTH_OF_LEVEL):
            raise InputError(
                message(
                    "--care-level: must be from 0 to 8, not {care_level}",
                    care_level=self.care_level,
                )
            )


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
    h, years = _household(applicant, world), pack_years(world, no_shocks(1, len(world.regions)), 1)
    now: Year = as_objects(Year, years)[0]
    if any(entry.product.payout.buys_care_insurance for entry in catalogue.entries):
        now.insurance_premium /= exchange_rate(policy, currency, world.currency)
    made = Quote(policy.name, currency, year, list(world.regions)[h.region])
    tables: Any = catalogue.tables.view(np.recarray)
    all_terms = as_objects(Terms, catalogue.terms)
    shelf = [n for n in catalogue.shelves[0] if _has_places(catalogue, all_terms[n].product)]

    for number, terms in enumerate(all_terms):
        entry, loan = catalogue.entries[number], blank(Proposal)
        if plan not in (None, entry.plan) or made.region not in entry.priced_for:
            continue
        if gives_way(h, number, shelf, all_terms, now):
            continue
        names = {"product": entry.name, "plan": entry.plan, "term_years": entry.term_years}
        reason = write_offer(loan, h, terms, tables[number], now, blank(Market))
        if number not in shelf:
            reason = Refusal.NOT_ON_SALE
        if reason != Refusal.NONE:
            made.refusals.append(refusal_record(entry, reason, currency))
            continue
        offer = names | _amounts(loan) | _in_need(loan, terms) | _subsidy(loan, terms)
        offer |= {"talc": _cost_rates(loan, h, terms, world)}
        offer |= {"years_ahead": years_ahead(loan, h, terms, world)} if foresee else {}
        in_need = loan.payment * (1 + terms.step_up)
        made.offers.append(offer | _care(in_need, h, policy, world, years, year))
    checklist = world.care.checklist
    if checklist and any(offer["care_coverage"] for offer in made.offers):
        own = checklist.own_money_monthly / exchange_rate(policy, currency, world.currency)
        made.care_checklist.update(own_money_monthly=own, payment_share=checklist.payment_share)
    return made


def _has_places(catalogue: Catalogue, product: int) -> bool:
    return bool(catalogue.quotas[0, [product, catalogue.within[product]]].all())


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
    h, couple = blank(HouseholdState), applicant.spouse_age is not None
    h.region, h.has_heirs = region, applicant.heirs
    h.age, h.sex = applicant.age, SEXES.index(applicant.sex)
    h.health = HEALTH_OF_LEVEL.get(applicant.care_level, Health.HEALTHY)
    h.spouse_age, h.spouse_sex = applicant.spouse_age or 0, 1 - h.sex
    h.spouse_health = Health.HEALTHY if couple else Health.GONE
    h.home_value, h.mortgage = applicant.home_value, applicant.mortgage
    h.pension = 12 * applicant.income_monthly
    return h


def _amounts(loan: Proposal) -> dict[str, float]:
    amounts = {
        "factor": loan.principal_limit / loan.capped_value,
        "principal_limit": loan.principal_limit,
        "origination_fee": loan.origination_fee,
        "closing_costs": loan.closing_costs,
        "upfront_premium": loan.upfront_premium,
        "net_principal_limit": loan.net_limit,
        "monthly_payment": loan.payment,
        "lump_sum": loan.lump_sum,
        "credit_line": loan.credit_line,
        "interest_rate": loan.rate,
        "annual_premium": loan.annual_premium,
        "care_premium_monthly": (loan.care_premium + loan.spouse_care_premium) / 12,
    }
    return {name: float(amount) for name, amount in amounts.items()}


def _in_need(loan: Proposal, terms: Terms) -> dict[str, Any]:
    """Each need is the least at which its term acts, or None where there is no such term."""
    step_up, line = (
        Need(need).name.lower() if need else None
        for need in (terms.step_up_need, terms.credit_line_need)
    )
    return {
        "monthly_payment_in_need": float(loan.payment * (1 + terms.step_up)),
        "step_up_need": step_up,
        "credit_line_when_healthy": 0.0 if line else float(loan.credit_line),
        "credit_line_need": line,
    }


def _subsidy(loan: Proposal, terms: Terms) -> dict[str, float]:
    """What the government pays of the rates and the premium."""
    return {
        "interest_subsidy": float(min(loan.rate, terms.interest_subsidy)),
        "annual_premium_subsidy": float(loan.annual_premium * terms.premium_subsidy),
        "upfront_premium_subsidy": float(loan.upfront_premium * terms.premium_subsidy),
    }


def _cost_rates(
    loan: Proposal, h: HouseholdState, terms: Terms, world: Population
) -> list[dict[str, float]]:
    """The disclosure grid of Regulation Z. A home that the borrower gives up counts in full."""
    life, rate = priced_life(h, terms), borne_rate(loan, terms)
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
    charges[::12] = [
        instalment(loan, terms, years) * (1 - terms.premium_subsidy) for years in range(AGES - 1)
    ]
    whole_home = 0.0 if terms.surplus == Surplus.HEIRS else 1e6 * h.home_value
    grid = pricing.disclosure_grid(
        h.home_value,
        rate,
        float(years_left),
        lump_sum=loan.lump_sum + h.mortgage,
        credit_line=loan.credit_line,
        costs=financed_costs(loan, terms) + whole_home,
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
    h: HouseholdState,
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
    if h.health == Health.HEALTHY:
        return {"care_coverage": rows, "need_coverage": None}
    now, law = (
        as_objects(Year, years)[0],
        as_objects(Law, pack_laws(spec.benefits, of_benefits, years))[0],
    )
    price, copayment = now.service_price[h.health], law.copayment[IncomeClass.GENERAL]
    before, after = (
        services(price, law.ceiling[h.health], copayment, 12 * means)[0] / price
        for means in (own, own + checklist.payment_share * payment * exchange)
    )
    need = {"need_monthly": price / 12 / exchange, "before": before, "after": after}
    return {"care_coverage": rows, "need_coverage": need}
