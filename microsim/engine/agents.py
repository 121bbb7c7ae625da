"""Households as ordinary Mesa agents, which take the same steps in plain Python."""

import copy
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import mesa

from microsim.engine import sampling, steps
from microsim.engine.accounts.groups import GroupTotals
from microsim.engine.accounts.history import History
from microsim.engine.accounts.households import (
    HouseholdTotals,
    RegionTotals,
)
from microsim.engine.accounts.lives import Borrowing, SimulatedHousehold, Welfare, copy_welfare
from microsim.engine.accounts.loans import LENDER_BOOK, LoanBook
from microsim.engine.batch import Conditions
from microsim.engine.packing.scheme import Scheme
from microsim.engine.schedule import run_years
from microsim.households.entrant import Entrant
from microsim.households.people import People
from microsim.language import message
from microsim.rules.choice.demand import fill_chances
from microsim.rules.choice.expectations import ExpectedYear
from microsim.rules.choice.weighing import Worksheet, value_offers, write_offers
from microsim.rules.loan.eligibility import Refusal, gets_subsidised_form
from microsim.rules.loan.offer import write_offer
from microsim.rules.records.benefits import BenefitRules
from microsim.rules.records.household import Adult
from microsim.rules.records.loan import LoanOffer, OfferValue
from microsim.rules.records.terms import Factor, Market, Terms
from microsim.rules.records.world import World, Year
from microsim.world.outlook import YEARS_AHEAD, Outlook
from microsim.world.record import Array, Rows, as_objects, as_rows, blank, clear, with_attributes


@dataclass(frozen=True)
class Offer:
    """One plan of one product, at the amount that a household would take, in the year's prices."""

    product: str
    plan: str
    term_years: int | None
    principal_limit: float
    monthly_payment: float
    lump_sum: float
    credit_line: float
    gain: float
    """Its value over keeping the home, as the log of an equal rise in every year's consumption."""
    gain_from_selling: float
    """The same measure for selling the home and renting."""
    cost_rate: float = 0.0
    """Its whole yearly cost above the short rate: interest, premiums, fees and equity given up."""
    share_of_limit: float = 1.0
    """The share that the amounts above are of the most that could be paid out."""
    drag: float = 0.0
    """What its cost and its size count against it, in the units of `gain`."""
    monthly_payment_in_need: float = 0.0
    """The monthly payment, with any step-up."""


def _field_of(place: str, name: str) -> Any:
    """One adult's field, as an attribute of the household."""

    def set_field(household: "Household", value: float) -> None:
        setattr(getattr(household, place), name, value)

    return property(lambda household: getattr(getattr(household, place), name), set_field)


def _health_of(place: str) -> Any:
    """An adult's level of need, where the number after the highest level means dead or absent."""

    def health(household: "Household") -> int:
        adult: Adult = getattr(household, place)
        return adult.need_level if adult.alive else household._agents.world.need_levels + 1

    def set_health(household: "Household", level: int) -> None:
        adult: Adult = getattr(household, place)
        adult.alive = level <= household._agents.world.need_levels
        adult.need_level = level * adult.alive

    return property(health, set_health)


class Household(mesa.Agent, SimulatedHousehold):  # type: ignore[misc]
    """A weighted household. Subclass it and override `choose` to try your own rule.

    Public attributes: `weight`, `age`, `health`, `spouse_age`, `spouse_health`, `has_heirs`,
    `other_heirs` (who only inherit), `home_value`, `mortgage`, `savings`, the last year's
    `consumption`, `care_need` and `care_covered`, `has_loan` and `loan_balance`.

    Health is 0 if healthy, then the population's levels of need, and then dead or absent. In the
    bundled populations that makes 1 mild, 2 moderate, 3 severe and 4 dead or absent.
    """

    age, spouse_age = _field_of("first", "age"), _field_of("spouse", "age")
    sex, spouse_sex = _field_of("first", "sex"), _field_of("spouse", "sex")
    pension, spouse_pension = _field_of("first", "pension"), _field_of("spouse", "pension")
    health, spouse_health = _health_of("first"), _health_of("spouse")

    @property
    def has_heirs(self) -> bool:
        return self.has_children

    @has_heirs.setter
    def has_heirs(self, value: bool) -> None:
        self.has_children = value

    def __init__(self, model: mesa.Model) -> None:
        super().__init__(model)
        clear(self, SimulatedHousehold)
        self._agents: HouseholdAgents = model.stepper
        self._borrowing: Borrowing | None = None
        self._twin, self._goes_on = self, True

    @property
    def has_loan(self) -> bool:
        return self._borrowing is not None and self._borrowing.loan.active

    @property
    def loan_balance(self) -> float:
        return self._borrowing.loan.balance if self._borrowing else 0.0

    def choose(self, offers: Sequence[Offer]) -> Sequence[float]:
        """The chance of taking each offer, for a household that is considering a loan.

        The chances add up to at most 1. That share of the considering weight becomes a borrower.
        """
        return chances_of(offers, self._agents.world)

    def step(self) -> None:
        """Live one year."""
        agents, borrowing = self._agents, self._borrowing
        world, year, benefits, sums = agents.world, agents.year, agents.benefits, agents.sums
        if borrowing is not None:
            terms = agents.terms[borrowing.loan.plan]
            books = agents.books[borrowing.cohort][terms.product]
            self._goes_on = steps.step_borrower(
                self, borrowing, self._twin, terms, world, year, benefits, books, sums
            )
            return
        opening, lived = steps.step_household(self, world, year, benefits)
        steps.record_step(
            sums.totals, sums.regions[self.region], self.weight, self, opening, lived, year
        )
        if steps.is_counted_now(self, year):
            steps.count_household(sums.groups, self.weight, self, sums.under_todays_benefits, world)
        self._goes_on = self.alive


def chances_of(offers: Sequence[Offer], world: World) -> list[float]:
    """Return the chance of taking each offer, by the model's own rule."""
    chances = [0.0] * len(offers)
    values: Any = offers  # An offer has the fields of a value that the rule reads.
    if offers:
        fill_chances(chances, values, len(offers), offers[0].gain_from_selling, world)
    return chances


class HouseholdAgents:
    """It holds the records as Python objects for the agents, and writes their sums back."""

    year: Year
    benefits: BenefitRules
    sums: steps.Sums
    books: list[list[list[LoanBook]]]

    def __init__(
        self,
        model: mesa.Model,
        kind: type[Household],
        people: People,
        scheme: Scheme,
        conditions: Conditions,
        history: History,
        welfare: Rows,
    ) -> None:
        self._model, self._kind, self._entries = model, kind, scheme.catalogue.entries
        self.conditions = Conditions(*map(with_attributes, conditions))
        self.history = History(*map(with_attributes, history))
        self._welfare = with_attributes(welfare)
        self._first_rows = people.first_rows(scheme.horizon)
        self.world: World = as_objects(World, conditions.world)[0]
        self.terms: list[Terms] = as_objects(Terms, conditions.terms)
        self._tables = as_objects(Factor, conditions.tables)
        self._outlooks = as_objects(Outlook, conditions.outlooks) if self._entries else []
        self._todays_benefits = as_objects(BenefitRules, conditions.todays_benefits)[0]
        self._under_todays_benefits = as_objects(Welfare, conditions.under_todays_benefits)
        self._entrants: list[Entrant] = as_objects(Entrant, people.entrants)
        self._groups: list[GroupTotals] = as_objects(GroupTotals, history.groups[0])
        self._sheet = Worksheet(
            [blank(LoanOffer) for _ in self._entries],
            [blank(OfferValue) for _ in self._entries],
            [blank(ExpectedYear) for _ in range(YEARS_AHEAD)],
        )
        self._households: list[Household] = []
        self._borrowers: list[Household] = []
        self._applicants: list[tuple[Household, LoanOffer]] = []
        self._first_of_round = 0

    def run(self, first: int, last: int) -> None:
        run_years(self, first, last)

    def has_space(self) -> bool:
        return True

    def admit(self, elapsed: int) -> None:
        for agents in (self._households, self._borrowers):
            for agent in agents:
                if not agent._goes_on:
                    agent.remove()
            agents[:] = [agent for agent in agents if agent._goes_on]
        years, this_year = self.conditions.years, slice(elapsed, elapsed + 1)
        self.year = year = as_objects(Year, years[this_year])[0]
        self.benefits = as_objects(BenefitRules, self.conditions.benefits[this_year])[0]
        if not year.in_horizon and years["in_horizon"][elapsed - 1]:
            self._keep_only_twins()
        self.books = as_objects(LoanBook, self.history.open_books[0, : elapsed + 1])
        totals, regions = (
            blank(HouseholdTotals),
            as_objects(RegionTotals, self.history.regions[0, elapsed]),
        )
        self.sums = steps.Sums(totals, regions, self._groups, self._under_todays_benefits)
        for row in range(*self._first_rows[elapsed : elapsed + 2]) if year.in_horizon else ():
            household = self._kind(self._model)
            totals.entering_savings += steps.admit_household(
                household, self._entrants[row], row, self.world, year, self._todays_benefits
            )
            self._households.append(household)

    def apply(self, elapsed: int, policy: int, on_sale: Array) -> None:
        market: Market = as_objects(Market, self.conditions.markets)[0]
        plans, oversampling = on_sale.tolist(), self.conditions.oversampling.tolist()
        terms, world, year, demand = self.terms, self.world, self.year, self.history.demand[0]
        self._first_of_round, demand[:] = len(self._applicants), 0.0
        for household in self._households:
            considering = sampling.considering_weight(
                household, household.weight, plans, terms, oversampling, world, year, market
            )
            if considering > 0 and (offers := self.offers_to(household, plans, market)):
                chances = _checked(household.choose(offers), offers)
                number, chance = sampling.pick_offer(household, chances, len(offers), year)
                offer = self._sheet.offers[number]
                if chance > 0:
                    applicant = self._split_off(household, considering * chance)
                    self._applicants.append((applicant, copy.deepcopy(offer)))
                demand[terms[offer.loan.plan].product] += considering * chance

    def offers_to(self, household: Household, on_sale: list[int], market: Market) -> list[Offer]:
        """Return the offers that a household qualifies for, each with its value."""
        sheet, terms, year = self._sheet, self.terms, self.year
        plans = [
            plan
            for plan in on_sale
            if not gets_subsidised_form(household, plan, on_sale, terms, year)
        ]
        count = write_offers(sheet.offers, household, plans, terms, self._tables, year, market)
        if count == 0:
            return []
        gain_from_selling = value_offers(
            sheet, count, household, terms, self._outlooks, True, self.world, year, self.benefits
        )
        return [
            self._described(offer, value, gain_from_selling)
            for offer, value in zip(sheet.offers[:count], sheet.values, strict=False)
        ]

    def _described(self, offer: LoanOffer, value: OfferValue, gain_from_selling: float) -> Offer:
        loan, entry = offer.loan, self._entries[offer.loan.plan]
        return Offer(
            product=entry.name,
            plan=entry.plan,
            term_years=round(loan.term_months / 12) or None,
            principal_limit=offer.principal_limit,
            monthly_payment=loan.payment,
            lump_sum=offer.lump_sum,
            credit_line=loan.credit_line,
            gain=value.gain,
            gain_from_selling=gain_from_selling,
            cost_rate=value.cost_rate,
            share_of_limit=value.share_of_limit,
            drag=value.drag,
            monthly_payment_in_need=loan.payment * (1 + self.terms[loan.plan].step_up),
        )

    def refusals_to(
        self, household: Household, on_sale: list[int], market: Market
    ) -> dict[int, Refusal]:
        """Return the reason for each plan that a household is not offered."""
        offer, terms, tables = blank(LoanOffer), self.terms, self._tables
        reasons = {
            plan: write_offer(offer, household, terms[plan], tables[plan], self.year, market)
            for plan in on_sale
        }
        return {plan: reason for plan, reason in reasons.items() if reason != Refusal.NONE}

    def _split_off(self, household: Household, weight: float) -> Household:
        """Return a copy of a household, with any attributes of a subclass, at a new weight."""
        borrower = self._kind(self._model)
        for name, value in vars(household).items():
            if name != "unique_id":
                setattr(borrower, name, copy.copy(value) if isinstance(value, Adult) else value)
        borrower.weight = weight
        return borrower

    def scale_applications(self, policy: int, share: float) -> None:
        for applicant, _ in self._applicants[self._first_of_round :]:
            applicant.weight *= share

    def lend(self, elapsed: int) -> None:
        for borrower, offer in self._applicants:
            borrower._borrowing = borrowing = blank(Borrowing)
            borrowing.loan, borrowing.cohort = offer.loan, elapsed
            borrower._twin.weight = sampling.weight_left(borrower._twin.weight, borrower)
            terms = self.terms[offer.loan.plan]
            book = self.books[elapsed][terms.product][LENDER_BOOK]
            steps.lend_to(borrower, offer, terms, self.year, book, self.sums)
            self._borrowers.append(borrower)
        self._applicants = []

    def step_households(self, elapsed: int) -> None:
        mesa.agent.AgentSet(self._households, random=self._model.random).do("step")

    def step_borrowers(self, elapsed: int) -> None:
        mesa.agent.AgentSet(self._borrowers, random=self._model.random).do("step")
        self._write_back(elapsed)

    def snapshot(self) -> tuple[Rows, Rows, Rows]:
        return (
            as_rows(SimulatedHousehold, self._households),
            as_rows(SimulatedHousehold, self._borrowers),
            as_rows(Borrowing, [borrower._borrowing for borrower in self._borrowers]),
        )

    def in_use(self, policy: int) -> list[tuple[Rows, Rows, Rows]]:
        return [self.snapshot()]

    def close(self) -> None:
        self.history.groups[0] = as_rows(GroupTotals, self._groups)

    def _keep_only_twins(self) -> None:
        """Give each twin minus its borrowers' weight, and take all of them out of Mesa's sight."""
        for household in self._households:
            household.weight = 0.0
            household.remove()
        for borrower in self._borrowers:
            borrower._twin.weight -= borrower.weight
        self._households = [each for each in self._households if each.weight < 0]

    def _write_back(self, elapsed: int) -> None:
        self.history.totals[0, elapsed] = as_rows(HouseholdTotals, [self.sums.totals])[0]
        self.history.regions[0, elapsed] = as_rows(RegionTotals, self.sums.regions)
        for cohort, products in enumerate(self.books):
            for product, books in enumerate(products):
                self.history.open_books[0, cohort, product] = as_rows(LoanBook, books)
        for household in self._households if len(self._welfare) else ():
            copy_welfare(household, self._welfare[household.row])


def _checked(chances: Sequence[float], offers: Sequence[Offer]) -> list[float]:
    given = [float(chance) for chance in chances]
    if len(given) != len(offers) or not (min(given) >= 0 and sum(given) <= 1 + 1e-9):
        raise ValueError(
            message(
                "choose() must return {count} chances, one for each offer, that are not negative "
                "and add up to at most 1; it returned {given}",
                count=len(offers),
                given=given,
            )
        )
    return given
