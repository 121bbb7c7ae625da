"""Who the households are: families, homes, pensions and budgets, beside `households.yaml`."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import yaml

from microsim.households.groups import weighted_quantiles
from microsim.households.people import gather_people
from microsim.inputs import defaults
from microsim.inputs.words import sex_in_words
from microsim.language import joined, message
from microsim.study.plan import Size, Study, plan_study
from microsim.study.simulation import Simulation, environment_of
from microsim.validation.model.market import HOUSEHOLDS
from microsim.validation.rows import Fitted, Row
from microsim.world.health import OLD
from microsim.world.mortality import SEXES
from microsim.world.record import Rows

FITTED_PERCENTILES = (10, 50, 90)


def household_rows() -> Iterator[Row]:
    observed = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))
    study = plan_study(defaults.POLICIES[:1], size=Size(HOUSEHOLDS))
    people = environment_of(study).samples.first
    at_start = people.entrants[: people.at_start]
    yield from _families(_people(people.entrants), observed["families"])
    yield from _homes(at_start, list(study.population.spec.regions), observed["homes"])
    yield from _labour_pensions(study, observed["pensions"])
    yield from _other_pensions(study, _people(at_start), observed["pensions"])
    yield from _budgets(study, observed["budgets"])


def _people(rows: Rows) -> pd.DataFrame:
    """Each adult as on entering the model, but with the age that they have in the first year."""
    shared = {name: rows[name] for name in ("weight", "widowed", "has_heirs")}
    first, spouse = (
        pd.DataFrame(shared).assign(
            married=rows["has_spouse"],
            age=rows[who + "age"].astype(int) - rows["entry_year"],
            sex=np.array(SEXES)[rows[who + "sex"]],
            pension=rows[who + "pension"] / 12,
        )
        for who in ("", "spouse_")
    )
    return pd.concat([first, spouse[spouse["married"]]], ignore_index=True)


def _mean(values: Any, among: Any) -> float:
    return float(np.average(values, weights=among["weight"]))


def _families(people: pd.DataFrame, observed: Any) -> Iterator[Row]:
    table = message("Marital state (Ministry of the Interior, end of 2024)")
    note = message(
        "Younger spouses follow from an assumed age gap, so the shares are met only roughly. "
        "Those under the entry age are counted as they enter."
    )
    for sex, bands in observed["marital"].items():
        for ages, shares in bands.items():
            first, last = map(int, ages.split("-"))
            band = people[(people["sex"] == sex) & people["age"].between(first, last)]
            unmarried = _mean(~band["married"] & ~band["widowed"], band)
            item = message(
                "{sex_in_words}, {ages}, never married or divorced",
                sex_in_words=sex_in_words(sex),
                ages=ages,
            )
            yield Row(table, item, 1 - sum(shares.values()), unmarried, None, Fitted.YES, note)
            if first >= OLD:
                item, ours = (
                    message("{sex}, {ages}, widowed", sex=sex_in_words(sex), ages=ages),
                    _mean(band["widowed"], band),
                )
                yield Row(table, item, shares["widowed"], ours, None, Fitted.YES, note)
    old = people[people["age"] >= OLD]
    table, ours = (
        message("Children (Ministry of the Interior, 2023)"),
        _mean(~old["has_heirs"], old),
    )
    yield Row(
        table,
        message("people 65 and over with none"),
        observed["childless"],
        ours,
        0.01,
        Fitted.YES,
    )


def _homes(rows: Rows, regions: list[str], observed: Any) -> Iterator[Row]:
    source = message(
        "beside sales of homes 30 years old or more (Ministry of the Interior, 2025-26)"
    )
    for name, percentiles in observed["percentiles"].items():
        owners = rows[(rows["region"] == regions.index(name)) & (rows["home_value"] > 0)]
        values = owners["home_value"]
        for rank, price in percentiles.items():
            ours = float(weighted_quantiles(values, owners["weight"], [rank / 100])[0])
            fitted = Fitted.YES if rank in FITTED_PERCENTILES else Fitted.NO
            item = message("{name}, {rank}th percentile", name=name, rank=rank)
            yield Row(
                message("Home values, {source}", source=source),
                item,
                price,
                ours,
                0.15 * price,
                fitted,
            )
        if spread := observed["spread"].get(name):
            ours = float(np.sqrt(np.cov(np.log(values), aweights=owners["weight"])))
            note = message(
                "The standard deviation of the log. That of sales includes their outliers."
            )
            yield Row(
                message("Their spread, {source}", source=source),
                name,
                spread,
                ours,
                None,
                Fitted.NO,
                note,
            )


def _labour_pensions(study: Study, observed: Any) -> Iterator[Row]:
    no_other = study.population.with_settings({"households.incomes.basic_pension_monthly": 0})
    people = _people(gather_people(no_other, HOUSEHOLDS, 1, defaults.SEED).entrants)
    paid = people[(people["pension"] > 0) & (people["age"] >= OLD)]
    table = message("Labour pensions a month (Bureau of Labor Insurance, 2025)")
    note = message("Ours are of people 65 and over. The mean of both sexes together is fitted.")
    for sex, mean in observed["labour_mean"].items():
        these = paid[paid["sex"] == sex]
        yield Row(
            table,
            message("mean, {sex}", sex=sex_in_words(sex)),
            mean,
            _mean(these["pension"], these),
            None,
            Fitted.NO,
            note,
        )
    for floor, share in observed["labour_share_from"].items():
        fitted = Fitted.YES if floor in (10_000, 30_000) else Fitted.NO
        ours = _mean(paid["pension"] >= floor, paid)
        yield Row(
            table, message("share from {floor:,}", floor=floor), share, ours, None, fitted, note
        )


def _other_pensions(study: Study, people: pd.DataFrame, observed: Any) -> Iterator[Row]:
    """These schemes pay one amount, by which their members are known."""
    schemes = study.population.spec.households.incomes.other_pensions or {}
    note = message(
        "The national pension's are of 2023, with the basic guarantee's. In life some hold "
        "two pensions; ours hold one each, and the national pension takes those left over."
    )
    for name, count in observed["recipients"].items():
        paid = np.isclose(people["pension"], schemes[name].median_monthly) & (people["age"] >= OLD)
        fitted = Fitted.YES if name == "farmers" else Fitted.NO
        ours = people["weight"][paid].sum()
        yield Row(message("Recipients of other pensions"), name, count, ours, None, fitted, note)


def _first_year(study: Study) -> pd.DataFrame:
    """Households whose older adult is 65 or over, and in which nobody dies in the year."""
    simulation = Simulation(replace(study, today=None), study.policies[0])
    model = simulation.model(simulation.environment.samples.first, simulation.years(1))
    model.step()
    rows = model.stepper.snapshot()[0]
    model.close()
    entered = simulation.environment.samples.first.entrants[rows["row"]]
    persons = 1 + entered["has_spouse"]
    whole_year = rows["first"]["alive"].astype(int) + rows["spouse"]["alive"] == persons
    households = pd.DataFrame(
        {
            "weight": rows["weight"],
            "region": np.array(list(study.population.spec.regions))[rows["region"]],
            "persons": persons,
            "income": rows["cash_income"],
            "consumption": rows["consumption"] + rows["rent"] * ~rows["was_in_institution"],
        }
    )
    return households[np.asarray(whole_year & (entered["age"] >= OLD), bool)]


def _budgets(study: Study, observed: Any) -> Iterator[Row]:
    table = message(
        "Yearly budgets of households headed by someone of 65 or over (DGBAS, 2025; Taipei, 2023)"
    )
    note = message(
        "In 2025 prices, less imputed rent and health care at their shares in Taipei. Some of "
        "that health care is paid in cash, so cash income lies between the two figures. The "
        "survey's head is its main earner: it leaves out old people kept by their children, "
        "and takes in younger members. Ours are all old people, without them, before tax and "
        "the costs of care. The poorest are those in the nation's lowest fifth, and the same "
        "share of ours."
    )
    ours = _first_year(study)
    incomes, weights = ours["income"].to_numpy(), ours["weight"].to_numpy()
    poorest = incomes <= weighted_quantiles(incomes, weights, [observed["poorest_share"]])[0]
    groups = {"all": ours, "poorest": ours[poorest], "taipei": ours[ours["region"] == "taipei"]}
    yield Row(
        table, message("households"), observed["households"], weights.sum(), None, Fitted.NO, note
    )
    for name, group in groups.items():
        theirs, size = observed[name], _mean(group["persons"], group)
        income, spent = (_mean(group[each], group) / size for each in ("income", "consumption"))
        figures = {
            message("persons a household"): (theirs["persons"], size),
            message("income a person"): (theirs["income"] / theirs["persons"], income),
            message("the same, with health care"): (
                theirs["income_with_health"] / theirs["persons"],
                income,
            ),
            message("consumption a person"): (theirs["consumption"] / theirs["persons"], spent),
        }
        for item, pair in figures.items():
            yield Row(table, joined([name, item], ": "), *pair, None, Fitted.NO, note)
