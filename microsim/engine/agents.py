"""Households as ordinary Mesa agents, stepped by the same rules in plain Python."""

import copy
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import mesa

from microsim.engine.company import Array, Conditions
from microsim.engine.history import History
from microsim.engine.packing.scheme import Scheme
from microsim.engine.schedule import run_in_python
from microsim.households.entrant import Entrant
from microsim.households.people import People
from microsim.language import message
from microsim.rules import choice, step
from microsim.rules.eligibility import Refusal, gives_way
from microsim.rules.life import count_in_region
from microsim.rules.lifetime import note_life
from microsim.rules.loan import Contract, FullYear
from microsim.rules.offer import write_offer
from microsim.rules.prospects import Prospect
from microsim.rules.records.household import HouseholdState, Life, Loan, Proposal, Verdict
from microsim.rules.records.tallies import Book, Group, Region, Tally
from microsim.rules.records.terms import Factor, Law, Market, Terms
from microsim.rules.records.world import World, Year
from microsim.rules.weighing import Desk, value_offers, write_offers
from microsim.world.outlook import YEARS_AHEAD, Outlook
from microsim.world.record import Rows, as_objects, as_rows, blank, clear, with_attributes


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


class Household(mesa.Agent, HouseholdState):  # type: ignore[misc]
    """A weighted household. Subclass it and override `choose` to try your own rule.

    Public attributes: `weight`, `age`, `health` (0 healthy, 1 mild, 2 moderate, 3 severe, 4 dead or
    absent), `spouse_age`, `spouse_health`, `has_heirs`, `other_heirs` (who only inherit),
    `home_value`, `mortgage`, `savings`, the last year's `consumption`, `care_need` and
    `care_covered`, `has_loan` and `loan_balance`.
    """

    def __init__(self, model: mesa.Model) -> None:
        super().__init__(model)
        clear(self, HouseholdState)
        self._crowd: HouseholdAgents = model.crowd
        self._loan: Loan | None = None
        self._twin, self._goes_on = self, True

    @property
    def has_loan(self) -> bool:
        return self._loan is not None and self._loan.active

    @property
    def loan_balance(self) -> float:
        return self._loan.balance if self._loan else 0.0

    def choose(self, offers: Sequence[Offer]) -> Sequence[float]:
        """The chance of taking each offer, for a household that is considering a loan.

        The chances add up to at most 1. That share of the considering weight becomes a borrower.
        """
        chances, selling = [0.0] * len(offers), offers[0].gain_from_selling
        verdicts: Any = offers  # An offer has the fields of a verdict that the rule reads.
        choice.share_out(verdicts, len(offers), selling, chances, self._crowd.world)
        return chances

    def step(self) -> None:
        """Live one year."""
        at, loan, counts = self._crowd, self._loan, self._crowd.counts
        if loan is None:
            count_in_region(self, self.weight, counts.regions)
            ended = step.step_household(self, at.world, at.now, at.law, counts.tally)
            if ended and not at.now.loans_only:
                step.count_household(self, self.weight, counts.references, at.world, counts.groups)
            self._goes_on = self.alive
        else:
            terms = at.desk.terms[loan.terms]
            books = at.books[loan.cohort][terms.product]
            contract = Contract(loan, terms, at.full_years[loan.terms], books)
            setting = (at.world, at.now, at.law, counts)
            self._goes_on = step.step_borrower(self, contract, self._twin, *setting)


class HouseholdAgents:
    """Holds the records as Python objects for the agents, and writes their sums back."""

    now: Year
    law: Law
    counts: step.Counts
    books: list[list[list[Book]]]

    def __init__(
        self,
        model: mesa.Model,
        kind: type[Household],
        people: People,
        scheme: Scheme,
        at: Conditions,
        history: History,
        lives: Rows,
    ) -> None:
        self._model, self._kind, self._entries = model, kind, scheme.catalogue.entries
        self._at, self._history, self._lives = at, history, with_attributes(lives)
        self._first_rows = people.first_rows(scheme.horizon)
        self.world: World = as_objects(World, at.world)[0]
        self._today: Law = as_objects(Law, at.today)[0]
        self._entrants: list[Entrant] = as_objects(Entrant, people.entrants)
        self._references: list[Life] = as_objects(Life, at.references)
        self._groups: list[Group] = as_objects(Group, history.groups[0])
        self.full_years = [blank(FullYear) for _ in self._entries]
        self.desk = Desk(
            as_objects(Terms, at.terms),
            as_objects(Factor, at.tables),
            as_objects(Outlook, at.outlooks) if self._entries else [],
            [blank(Prospect) for _ in range(YEARS_AHEAD)],
            [blank(Proposal) for _ in self._entries],
            [blank(Verdict) for _ in self._entries],
        )
        self._households: list[Household] = []
        self._borrowers: list[Household] = []
        self._applicants: list[Household] = []
        self._latest = 0

    def run(self, first: int, last: int) -> None:
        run_in_python(self, self._at, self._history, range(first, last))

    def admit(self, year: int) -> None:
        for agents in (self._households, self._borrowers):
            for agent in agents:
                if not agent._goes_on:
                    agent.remove()
            agents[:] = [agent for agent in agents if agent._goes_on]
        self.now = as_objects(Year, self._at.years[year : year + 1])[0]
        self.law = as_objects(Law, self._at.laws[year : year + 1])[0]
        if not self.now.in_horizon and self._at.years["in_horizon"][year - 1]:
            self._keep_twins()
        self.books = as_objects(Book, self._history.open_books[0, : year + 1])
        regions = as_objects(Region, self._history.regions[0, year])
        self.counts = step.Counts(blank(Tally), regions, self._groups, self._references)
        for row in range(*self._first_rows[year : year + 2]) if self.now.in_horizon else ():
            household = self._kind(self._model)
            self.counts.tally.entering_savings += step.admit_household(
                household, self._entrants[row], row, self.world, self.now, self._today, blank(Tally)
            )
            self._households.append(household)

    def choose(self, year: int, arm: int, shelf: Array) -> None:
        market: Market = as_objects(Market, self._at.markets)[0]
        plans, terms, demand = shelf.tolist(), self.desk.terms, self._history.demand[0]
        self._latest, demand[:] = len(self._applicants), 0.0
        for h in self._households:
            considering = choice.considering_share(h, plans, terms, self.world, self.now, market)
            considering *= choice.willing_weight(h, h.weight, self.world)
            if considering > 0 and (offers := self.offers_to(h, plans, market)):
                chances = _checked(h.choose(offers), offers)
                number, chance = choice.pick_offer(h, chances, len(offers), self.now)
                if chance > 0:
                    self.apply(h, number, considering * chance)
                demand[terms[self.desk.offers[number].terms].product] += considering * chance

    def offers_to(self, h: Household, shelf: list[int], market: Market) -> list[Offer]:
        """The offers that the household qualifies for, each valued in full."""
        shelf = [plan for plan in shelf if not gives_way(h, plan, shelf, self.desk.terms, self.now)]
        count = write_offers(h, shelf, self.desk, self.now, market)
        if count == 0:
            return []
        selling = value_offers(h, count, self.desk, True, self.world, self.now, self.law)
        offers = []
        for loan, verdict in zip(self.desk.offers[:count], self.desk.verdicts, strict=False):
            entry = self._entries[loan.terms]
            amounts = (loan.principal_limit, loan.payment, loan.lump_sum, loan.credit_line)
            in_need = loan.payment * (1 + self.desk.terms[loan.terms].step_up)
            worth = (verdict.gain, selling, verdict.cost_rate, verdict.size, verdict.drag, in_need)
            offers.append(Offer(entry.name, entry.plan, entry.term_years, *amounts, *worth))
        return offers

    def refusals_to(self, h: Household, shelf: list[int], market: Market) -> dict[int, Refusal]:
        """Why each plan that the household is not offered is refused."""
        terms, tables = self.desk.terms, self.desk.tables
        reasons = {
            plan: write_offer(blank(Proposal), h, terms[plan], tables[plan], self.now, market)
            for plan in shelf
        }
        return {plan: reason for plan, reason in reasons.items() if reason != Refusal.NONE}

    def apply(self, household: Household, offer: int, weight: float) -> None:
        """A copy of the household, subclass attributes included, applies for its latest offer."""
        borrower = self._kind(self._model)
        for name, value in vars(household).items():
            if name != "unique_id":
                setattr(borrower, name, value)
        borrower.weight, borrower._loan = weight, copy.copy(self.desk.offers[offer])
        self._applicants.append(borrower)

    def scale_applications(self, arm: int, share: float) -> None:
        for applicant in self._applicants[self._latest :]:
            applicant.weight *= share

    def lend(self, year: int) -> None:
        for borrower in self._applicants:
            loan: Any = borrower._loan
            terms = self.desk.terms[loan.terms]
            borrower._twin.weight = choice.weight_left(borrower._twin.weight, borrower)
            loan.cohort, book = year, self.books[year][terms.product][0]
            step.sign_loan(borrower, loan, terms, self.now, self.counts.tally, book, self._groups)
        self._borrowers += self._applicants
        self._applicants = []

    def step_households(self, year: int) -> None:
        mesa.agent.AgentSet(self._households, random=self._model.random).do("step")

    def step_borrowers(self, year: int) -> None:
        mesa.agent.AgentSet(self._borrowers, random=self._model.random).do("step")
        self._write_back(year)

    def snapshot(self) -> tuple[Rows, Rows, Rows]:
        loans = [borrower._loan for borrower in self._borrowers]
        households, borrowers = self._households, self._borrowers
        return (
            as_rows(HouseholdState, households),
            as_rows(HouseholdState, borrowers),
            as_rows(Loan, loans),
        )

    def in_use(self, arm: int) -> list[tuple[Rows, Rows, Rows]]:
        return [self.snapshot()]

    def close(self) -> None:
        self._history.groups[0] = as_rows(Group, self._groups)

    def _keep_twins(self) -> None:
        """At minus their borrowers' weight, and out of the model's sight."""
        for household in self._households:
            household.weight = 0.0
            household.remove()
        for borrower in self._borrowers:
            borrower._twin.weight -= borrower.weight
        self._households = [each for each in self._households if each.weight < 0]

    def _write_back(self, year: int) -> None:
        self._history.tallies[0, year] = as_rows(Tally, [self.counts.tally])[0]
        self._history.regions[0, year] = as_rows(Region, self.counts.regions)
        for cohort, products in enumerate(self.books):
            for product, books in enumerate(products):
                self._history.open_books[0, cohort, product] = as_rows(Book, books)
        for household in self._households if len(self._lives) else ():
            note_life(household, self._lives[household.row])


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
