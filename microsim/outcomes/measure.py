"""This module computes every metric of one run."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from microsim.engine.accounts.flows import Flow
from microsim.engine.accounts.ledger import HOUSEHOLD_FLOWS
from microsim.engine.packing.forms import SUBSIDISED
from microsim.households.groups import EVERYONE
from microsim.outcomes import (
    care,
    cohorts,
    flows,
    government,
    insurer,
    lenders,
    loans,
    parties,
    people,
    public,
)
from microsim.outcomes.census import Counts
from microsim.outcomes.run import Pooled, Run
from microsim.world.record import Floats

PRODUCT_PREFIX = "loans_of_"
"""In the table of paths, the column that counts one product's loans starts with this."""


class Outcome(NamedTuple):
    """The metrics of one run. The tables after `summary` are empty unless detail was asked for."""

    summary: dict[str, Floats]
    yearly: dict[str, Floats | Pooled]
    groups: dict[str, Floats]
    products: dict[str, Floats]
    cohorts: dict[str, Floats | Pooled]
    ledger: dict[Flow, Floats]
    households: Sequence[Any] = ()
    """Each path that is traced has a table of every household in every year."""
    counts: Sequence[Counts] = ()
    """If the user supplied the households, each path has counts of the rows behind its figures."""


def measure(run: Run, detail: bool = True) -> Outcome:
    groups: dict[str, Floats] = {}
    for grouped in (loans, care, people):
        groups |= grouped.by_group(run.history.groups)
    products = loans.by_product(run)
    summary = {name: values[..., EVERYONE] for name, values in groups.items()}
    for family in (loans, care, public, government, insurer, lenders, parties):
        summary |= family.summary(run)
    for number, name in enumerate(run.scheme.catalogue.products):
        column = PRODUCT_PREFIX + name.removesuffix(SUBSIDISED)
        summary[column] = summary.get(column, 0.0) + products["loans_written"][..., number]
    summary = {name: np.array(values)[()] for name, values in summary.items()}
    if not detail:
        return Outcome(summary, {}, {}, {}, {}, {})
    yearly: dict[str, Floats | Pooled] = {}
    for family in (people, loans, care, government, insurer, lenders):
        yearly |= family.yearly(run)
    length = run.scheme.length
    yearly = {
        n: each if isinstance(each, Pooled) else each[..., :length] for n, each in yearly.items()
    }
    ledger = {flow: run.real(amounts) for flow, amounts in nominal_flows(run).items()}
    return Outcome(summary, yearly, groups, products, cohorts.by_cohort(run), ledger)


def nominal_flows(run: Run) -> dict[Flow, Floats]:
    """Return every cash flow by year.

    Households' flows cover the horizon, and the others run until the last loan ends.
    """
    of_loans = flows.of_loans(run).items()
    return {flow: run.total(flow.item) for flow in HOUSEHOLD_FLOWS} | {
        flow: cash.total[..., : run.scheme.length] for flow, cash in of_loans
    }
