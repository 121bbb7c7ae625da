"""Rules called one at a time, at limits that the bundled policies seldom reach."""

from types import SimpleNamespace

import pytest

from microsim.rules.benefits.care_benefit import institution_subsidy, safety_net_limit
from microsim.rules.benefits.means_test import income_class_of
from microsim.rules.care.payers import care_budget, split_cost
from microsim.rules.loan.ending import Ending, has_left_for_an_institution, term_has_ended
from microsim.rules.loan.settlement import sell_and_settle
from microsim.rules.records.benefits import GENERAL_CLASS, BenefitRules
from microsim.rules.records.household import HouseholdState
from microsim.rules.records.loan import Loan
from microsim.rules.records.terms import Shortfall, Surplus, Terms
from microsim.rules.records.world import World, Year
from microsim.world.record import blank


def made(kind, **fields):
    record = blank(kind)
    assert set(fields) <= set(vars(record))
    vars(record).update(fields)
    return record


def widow(**fields):
    household = made(HouseholdState, alive=True, **fields)
    household.first.alive = household.first.survives = True
    return household


def test_insurance_pays_only_what_the_benefit_leaves():
    split = split_cost(cost=100, public_benefit=70, insurance=90, household_money=50, safety_net=50)
    assert tuple(split) == (70, 30, 0, 0)


def test_the_subsidy_for_an_institution_never_exceeds_its_fee():
    benefits = SimpleNamespace(institution_subsidy=[0, 180])
    assert [institution_subsidy(fee, 1, benefits) for fee in (100, 500)] == [100, 180]


def test_the_safety_net_is_only_for_the_means_tested():
    benefits = made(BenefitRules, safety_net_care=200)
    assert [safety_net_limit(each, benefits) for each in (GENERAL_CLASS, 1)] == [0, 200]


@pytest.mark.parametrize(("debt", "income_class"), [(0, GENERAL_CLASS), (950, 1)])
def test_the_means_test_counts_a_home_net_of_its_debt(debt, income_class):
    household = widow(home_value=1000, claims_benefits=True)
    benefits = made(
        BenefitRules, home_counted=1, savings_limit=100, income_classes=1, income_line=[0, 1]
    )
    year = made(Year, living_cost=[10])
    assert income_class_of(household, 0, 0, debt, year, benefits) == income_class


def test_money_set_aside_from_a_home_pays_for_needed_care_but_not_for_relief():
    budget = care_budget(
        widow(set_aside=900), 0, 0, 1000, 0.1, made(World, relief_share=0.2), blank(Year)
    )
    assert (budget.own, budget.relief) == pytest.approx((1000, 0.2 * 0.1 * 100))


def test_a_term_ends_in_the_year_of_its_last_payment():
    ended = [term_has_ended(made(Loan, term_months=60, years=years)) for years in (4, 5)]
    assert ended == [False, True]


def test_someone_who_recovers_and_comes_home_has_not_left_for_an_institution():
    healthy_again = widow(was_in_institution=True)
    assert not has_left_for_an_institution(healthy_again, blank(World), blank(Year))


def test_recourse_reaches_savings_but_not_the_share_of_the_home_kept_for_heirs(monkeypatch):
    monkeypatch.setattr("microsim.rules.loan.settlement.mid_year_price", lambda *_: 1000)
    household, loan = widow(home_value=1000, savings=50), made(Loan, balance=2000)
    terms = made(
        Terms,
        net_sale_share=1,
        unpledged_share=0.2,
        surplus=Surplus.OWNER,
        shortfall=Shortfall.OWNER,
    )
    year = made(Year, prices=1)
    _, settled = sell_and_settle(household, loan, terms, Ending.DEATH, blank(World), year)
    assert (settled.repaid_by_home, settled.shortfall.estate) == (800, 50)
    assert household.savings == 200
