"""This module runs a study, and gathers its paths into result tables."""

from collections.abc import Callable
from contextlib import ExitStack, closing

import pandas as pd

from microsim.engine.agents import Household
from microsim.households.groups import group_names
from microsim.inputs.errors import InputError
from microsim.language import message
from microsim.outcomes.confidentiality import RowCounts
from microsim.outcomes.detail import Details, detail_tables
from microsim.outcomes.results import Results
from microsim.outcomes.summary import stacked, summary_table
from microsim.study import describing
from microsim.study.calibration import refit_warnings
from microsim.study.execution import on_cluster, on_this_machine, on_threads, worker_count
from microsim.study.plan import Study
from microsim.study.simulation import Simulation, batches_of_paths, environment_of, policy_batches
from microsim.world.futures import REPLICATES

FEW_PATHS, FEW_HOUSEHOLDS = 50, 500
Progress = Callable[[int, int], None]
"""This is called with the runs done and the runs in all. It can stop the study by raising."""


def warnings_of(study: Study, workers: int | None = None) -> list[str]:
    of_policies = [warning for policy in study.policies for warning in policy.warnings]
    notes = environment_of(study, worker_count(workers)).samples.first.notes
    return list(
        dict.fromkeys([*study.population.warnings, *notes, *refit_warnings(study), *of_policies])
    )


def size_warnings(study: Study) -> list[str]:
    few_households = (
        study.size.households < FEW_HOUSEHOLDS and not study.population.spec.households.table
    )
    if few_households or study.size.paths < FEW_PATHS:
        return [
            message(
                "This is a small run. With under {few_paths} paths or {few_households:,} sampled "
                "households, figures are rough even where they carry no mark. Do not quote them.",
                few_paths=FEW_PATHS,
                few_households=FEW_HOUSEHOLDS,
            )
        ]
    return []


def run_study(
    study: Study,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    household_class: type[Household] | None = None,
    progress: Progress | None = None,
) -> Results:
    """Run a study. The results are the same for any number of workers, here or on a cluster."""
    threads = worker_count(workers)
    if scheduler and household_class:
        raise InputError(
            message("a household class runs on this machine only; leave out the scheduler")
        )
    describing.check_observed_metrics(study)
    warnings = warnings_of(study, threads) + size_warnings(study)
    simulations = {
        name: Simulation(study, policy, household_class)
        for name, policy in study.named_policies().items()
    }
    together = policy_batches(simulations)
    spread = study.size.paths if household_class else REPLICATES if scheduler else threads
    tasks = [(paths, names) for paths in batches_of_paths(study, spread) for names in together]
    if scheduler:
        finished = on_cluster(study, tasks, scheduler)
    else:
        finished = on_this_machine(simulations, tasks, 1 if household_class else threads)

    groups = group_names(list(study.population.spec.regions))
    compared = list(simulations)[: len(study.policies)]
    with ExitStack() as stack:
        details = {
            name: stack.enter_context(
                closing(Details(groups, list(each.scheme.catalogue.products)))
            )
            for name, each in simulations.items()
        }
        traces, rows = {}, RowCounts()
        report = progress or (lambda done, total: None)
        done, total = 0, study.size.paths * len(simulations)
        report(done, total)
        for (paths, names), outcomes in zip(
            tasks, stack.enter_context(closing(finished)), strict=True
        ):
            for name, outcome in zip(names, outcomes, strict=True):
                details[name].add(outcome)
                for counts in outcome.counts:
                    rows.add(name, counts)
                for trace in outcome.households if name in compared else ():
                    traces[trace["path"][0], compared.index(name)] = trace.assign(policy=name)
                done += len(paths)
                report(done, total)
        record = describing.run_record(
            study,
            warnings,
            household_class.__name__ if household_class else None,
        )
        traced = [traces[place] for place in sorted(traces)]
        return rows.protect(_results(study, details, traced, record, threads))


def _results(
    study: Study,
    details: dict[str, Details],
    traces: list[pd.DataFrame],
    record: dict[str, object],
    threads: int,
) -> Results:
    population, market = study.population.spec, study.market_name()
    currency, start = population.currency, population.start_year
    compared = list(details)[: len(study.policies)]
    baseline, replicates = details[compared[0]], study.replicates

    def tables(each: Details) -> dict[str, pd.DataFrame]:
        return detail_tables(each, baseline, start, currency, replicates)

    parts = dict(zip(details, on_threads(tables, details.values(), threads), strict=True))

    paths = stacked({name: each.path_table() for name, each in details.items()})
    summary = summary_table(paths, compared, compared[0], currency, replicates)
    yearly, groups, cohorts, ledger = (
        stacked({name: parts[name][table] for name in compared})
        for table in ("yearly", "groups", "cohorts", "ledger")
    )
    reference = study.reference_name()
    shown = [name for name in details if name in (*compared, reference)]

    def from_reference(name: str) -> dict[str, pd.DataFrame]:
        sides = details[name], details[reference]
        return detail_tables(*sides, start, currency, replicates, ("yearly", "groups"))

    reference_yearly, reference_groups = yearly.iloc[:0], groups.iloc[:0]
    if reference != compared[0]:
        again = dict(zip(shown, on_threads(from_reference, shown, threads), strict=True))
        reference_yearly, reference_groups = (
            stacked({name: again[name][table] for name in shown}) for table in ("yearly", "groups")
        )
    in_horizon = yearly["year"] < start + study.size.years
    households = None
    if traces:
        households = pd.concat(traces, ignore_index=True)
        households = households[["policy", "path", *households.columns[:-2]]]
    return Results(
        summary=summary,
        market=summary_table(paths, compared, market, currency, replicates)
        if market
        else summary.iloc[:0],
        yearly=yearly[in_horizon].reset_index(drop=True),
        run_off=yearly[~in_horizon].reset_index(drop=True),
        groups=groups,
        cohorts=cohorts,
        reference_yearly=reference_yearly,
        reference_groups=reference_groups,
        ledger=ledger,
        paths=paths,
        policies=describing.policies_table(study),
        assumptions=describing.assumptions_table(study),
        checks=describing.checks_table(study, parts[market]["yearly"] if market else None),
        run=record,
        households=households,
    )
