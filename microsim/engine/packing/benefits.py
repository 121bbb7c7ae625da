"""A policy's benefit rules, as one record for each year."""

from collections.abc import Sequence
from itertools import groupby
from statistics import fmean

from microsim.engine.packing.indexation import carried_over, index_of, switches_of
from microsim.inputs.documents import Document
from microsim.inputs.errors import suggestion
from microsim.inputs.schema.benefits import Benefits, CareBenefit
from microsim.inputs.schema.care import Care
from microsim.inputs.schema.policy import Policy
from microsim.language import listed, message
from microsim.rules.records.benefits import BenefitRules
from microsim.rules.records.terms import NO_LIMIT
from microsim.rules.records.world import HOME_SERVICES, SETTINGS
from microsim.world.record import Floats, Rows, fill, rows_of

INDEXED_PARTS = ("care", "institution", "allowance", "means_test", "safety_net")


def pack_benefits(by_year: Sequence[Benefits], care: Care, exchange: float, years: Rows) -> Rows:
    """Return the rules for the first years of a path, with each amount indexed and converted."""
    carried = {}
    for name in INDEXED_PARTS:
        parts = (getattr(benefits, name) for benefits in by_year)
        switches = switches_of(part and part.indexation for part in parts)
        carried[name] = exchange * carried_over(switches, years)
    rules, first = rows_of(BenefitRules, len(years)), 0
    for _, same in groupby(by_year[: len(years)], key=id):
        span, benefits = slice(first, first + len(list(same))), by_year[first]
        money = {
            name: carried[name][span] * index_of(part.indexation, years[span])
            for name in INDEXED_PARTS
            if (part := getattr(benefits, name))
        }
        _fill_benefits(rules[span], benefits, care, money)
        first = span.stop
    return rules


def _fill_benefits(rules: Rows, benefits: Benefits, care: Care, money: dict[str, Floats]) -> None:
    """`money` holds what each part's amounts are multiplied by in each of these years."""
    classes = benefits.means_test.classes() if benefits.means_test else {}
    if benefit := benefits.care:
        ceilings = [
            fmean(benefit.ceiling_monthly[official] for official in levels)
            for levels in care.official_levels().values()
        ]
        general, by_class = benefit.copayment.general, benefit.copayment.entries()
        fill(
            rules,
            ceiling=12 * money["care"][:, None] * [0.0, *ceilings],
            ceiling_share=_ceiling_shares(benefit, care),
            copayment=[general, *(by_class.get(name, general) for name in classes)],
        )
    if subsidy := benefits.institution:
        levels, lowest = len(care.official_levels()), care.lowest_level_from(subsidy.min_level)
        qualifies = [level >= lowest for level in range(levels + 1)]
        amount = subsidy.amount_yearly * money["institution"]
        fill(rules, institution_subsidy=amount[:, None] * qualifies)
    if allowance := benefits.allowance:
        amounts = [0.0, *(allowance.entries().get(name, 0.0) for name in classes)]
        yearly = 12 * money["allowance"][:, None] * amounts
        fill(rules, allowance_age=allowance.min_age, allowance=yearly)
    if test := benefits.means_test:
        most_income = NO_LIMIT if test.max_income_monthly is None else test.max_income_monthly
        fill(
            rules,
            income_classes=len(classes),
            income_line=[0.0, *classes.values()],
            max_income=12 * most_income * money["means_test"],
            savings_limit=test.savings_limit * money["means_test"],
            savings_limit_extra=test.savings_limit_extra * money["means_test"],
            counts_payouts=test.counts_payouts,
            home_counted=test.home_counted,
        )
    if net := benefits.safety_net:
        yearly = 12 * net.care_monthly * money["safety_net"]
        fill(rules, living_floor=net.living_floor, safety_net_care=yearly)


def _ceiling_shares(benefit: CareBenefit, care: Care) -> list[float]:
    """A resident has none of the ceiling. Others have all of it, unless the policy says less."""
    shares = [0.0] * SETTINGS
    shares[HOME_SERVICES] = 1.0
    for number, (name, kind) in enumerate(care.provider_kinds().items()):
        shares[number] = 0.0 if kind == "residential" else benefit.entries().get(name, 1.0)
    return shares


def check_benefits(policy: Document[Policy], years: range, care: Care) -> None:
    """Refuse a care benefit that does not fit the population's levels of need and providers."""
    checked = None
    for year in years:
        if (benefit := policy.at(year).benefits.care) and benefit is not checked:
            _check_care_benefit(policy, year, checked := benefit, care)


def _check_care_benefit(
    policy: Document[Policy], year: int, benefit: CareBenefit, care: Care
) -> None:
    levels = sorted(level for levels in care.official_levels().values() for level in levels)
    if sorted(benefit.ceiling_monthly) != levels:
        reason = message(
            "needs exactly the population's care levels, which are {levels}",
            levels=listed(map(str, levels)),
        )
        raise policy.error("benefits.care.ceiling_monthly", reason, year)
    at_home = [name for name, kind in care.provider_kinds().items() if kind == "at_home"]
    for name in benefit.entries():
        if name not in at_home:
            reason = message(
                "{name} is not one of the population's providers of care at home; {cure}",
                name=name,
                cure=suggestion(name, at_home),
            )
            raise policy.error(f"benefits.care.{name}_share", reason, year)
