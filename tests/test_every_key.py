"""Every key of the policy and population schemas changes some result.

Each key is nudged, in the first of a few worlds that uses it, until a result moves. A new key
fails here until one of those worlds gives it work to do.
"""

from dataclasses import replace

import pandas as pd
import pytest

from microsim import InputError
from microsim.inputs import bundled
from microsim.inputs.documents import load_policy, load_population
from microsim.inputs.documents.leaves import plain
from microsim.inputs.schema.policy import Policy
from microsim.inputs.schema.population import Population
from microsim.inputs.shapes import key_paths, shape_of
from microsim.outcomes.measure import measure
from microsim.outcomes.run import Pooled
from microsim.study import describing
from microsim.study.plan import Size, Study, policy_in_force
from microsim.study.quote import Applicant, quote
from microsim.study.simulation import Simulation
from microsim.study.targets import demand_targets, figures_for
from tests.support import WIDOW, table

SIZE = Size(households=160, paths=1, years=14)
EXAMPLES = bundled.folder(bundled.EXAMPLES)
BESIDE_A_PATTERN = ("general", "spouse_takes_over")
BUSY = {
    "behaviour.choice.reluctance": 0.1,
    "behaviour.choice.considering.rate": 0.1,
    "behaviour.choice.sampled_share": 0.2,
    "behaviour.prepayment": 0.2,
    "behaviour.preferences.attachment_to_home": 0.3,
    "behaviour.preferences.consumption_floor": 0.7,
    "care.disabled_65_plus": 0.3,
    "care.insurance.holders": 0.3,
    "households.claiming": {"with_heirs": 0.7, "without_heirs": 0.7},
    "households.savings.median": 600_000,
    "economy.house_prices.growth": -0.02,
    "economy.house_prices.jumps": {"frequency": 0.3, "mean": -0.05, "volatility": 0.1},
    "economy.short_rate.volatility": 0.02,
    "economy.path": {name: {2027: 0.03} for name in ("house_growth", "short_rate", "inflation")},
}
BUSY_ABROAD = {
    "behaviour.choice.reluctance": 0,
    "behaviour.choice.sampled_share": 1,
    "behaviour.prepayment_by_age": {62: 0.5},
    "households.homes.foreclosure_discount": 0.2,
}
EVERY_TERM = {
    "description": "All the terms at once.",
    "products.insured": {
        "first_year": 2026,
        "last_year": 2035,
        "quota": 2_000_000,
        "eligibility": {
            "max_age": 85,
            "min_home_value": 3e6,
            "max_home_value": 3e7,
            "max_income_monthly": 50_000,
            "regions": ["taipei", "new_taipei", "other"],
        },
        "lives": {"sex": "own"},
        "limit": {"discount_rate": 0.04, "move_out": 0.3, "joint_lives": True},
        "payout": {
            "plans": ["term_lump_sum", "tenure_credit_line"],
            "term_years": [8],
            "lump_sum_share": 0.7,
            "credit_line_share": 0.3,
            "credit_line_cap": 1e6,
            "first_year_limit": 0.2,
            "first_year_least": 0.25,
            "guaranteed_years": 6,
            "guaranteed_amount": 0.1,
        },
        "interest": {"yearly_cap": 0.01, "lifetime_cap": 0.01},
        "settlement": {"sale_costs": 0.05},
    },
    "insurer.reinsurance": {"share": 0.5, "price": 0.3, "retention_yearly": 1e8},
    "insurer.repricing": {"below": 0.2, "extra_premium": 0.01, "limit_cut": 0.1},
}
TARGETED = {
    "limit": {"expected_margin": 0.03},
    "subsidy": {
        "interest": 0.01,
        "max_income_monthly": 30_000,
        "max_home_value": 1e7,
        "regions": ["taipei", "other"],
        "quota": 20_000,
    },
    "funding": {"spread": 0.002, "sold": 0.5},
    "settlement": {
        "kept_for_heirs": 0.2,
        "land_tax": {"rate": 0.3, "land_share": 0.5, "risen_at_signing": 0.6},
    },
}
AT_FAIR_VALUE = {
    "limit": {"rule": "payments", "max_factor": None},
    "premium": {"upfront": 0, "at_fair_value": True},
    "payout": {
        "growth": 0,
        "fair_value": {
            "rate": 0.02,
            "rent_yield": 0.02,
            "rent_by_region": {"other": 0.03},
            "depreciation": 0.01,
        },
    },
}
SPECIAL = {
    "care.levels": [{"mild": [2], "moderate": [3, 4, 5, 6]}],
    "care.providers": [{"local_carer": "residential"}],
    "products.NAME.limit.rule": ["payments", "share"],
    "products.NAME.lives.life_table": ["taiwan"],
    "products.NAME.payout.tables.N.term_years": [11],
    "mortality.life_table": ["taiwan-2010"],
    "care.disability_table": [None],
    "households.table": [str(EXAMPLES / "households.csv")],
    "households.default_region": ["taipei"],
    "current_policy": ["higher-ceilings"],
    "observed.NAME.metric": ["households"],
    "observed.NAME.policy": ["all-three"],
    "currency": ["USD", "HKD"],
    "benefits.currency": ["USD"],
    "regions.NAME.includes": [["yilan"]],
    "products.NAME.eligibility.need": ["severe"],
}
FOR_CALIBRATE = {f"observed.NAME.{key}" for key in ("policy", "regions", "extra_interest")}


def keys_of(schema):
    shapes = dict(key_paths(shape_of(schema)))
    return {
        key: shape
        for key, shape in shapes.items()
        if not any(k.startswith(f"{key}.") for k in shapes)
    }


KEYS = {"policy": keys_of(Policy), "population": keys_of(Population)}
del KEYS["policy"]["products.NAME.extends"]  # It is spent on loading; see test_inheriting.py.


@pytest.fixture(scope="module")
def worlds(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keys")
    grids = [table(folder / f"{n}.csv", [{"age": 60, "1": n / 10, "9": n / 20}]) for n in (4, 5)]
    SPECIAL["products.NAME.limit.grid"] = [str(grids[1])]
    taiwan = load_population("taiwan").with_settings(
        BUSY | {"description": "Busy.", "description_zh": "忙"}
    )
    insured = load_policy("insured")
    deep = {"interest.margin": 0.12, "payout.plans": ["lump_sum"]}
    policies = [
        insured.with_settings(EVERY_TERM),
        insured.with_settings({"products.insured.limit": {"rule": "grid", "grid": str(grids[0])}}),
        insured.with_settings({f"products.insured.{key}": value for key, value in deep.items()}),
        *map(
            load_policy, ("all-three", "hong-kong-2011", "hecm-standard-2010", "guaranteed-period")
        ),
        *map(load_policy, ("public-welfare-rates", "care-insurance", "sale-and-leaseback")),
        *map(load_policy, ("care-annuity", "care-credit-line", "deferred-care-fees")),
        load_policy("chai-annuity"),
        insured.with_settings({"products.insured": TARGETED}),
        insured.with_settings({"products.insured": AT_FAIR_VALUE}),
    ]
    rows = [WIDOW | {"region": "taipei"}, WIDOW | {"region": "other", "age": 70, "sex": "male"}]
    own_table = {"households.table": str(table(folder / "own.csv", rows))}
    margins = {"age": {18: 900, 75: 500}, "sex": {"female": 800, "male": 600}}
    populations = [
        taiwan.with_settings(changes)
        for changes in (
            {"behaviour.choice": {"take_up": "fixed", "fixed_rate": 0.05, "sampled_at_least": 0}},
            {"care.disability_table": str(EXAMPLES / "disability.csv")},
            {
                "households.families": {"unmarried": 0.17, "heirs_if_unmarried": 0.65},
                "households.incomes.basic_pension_monthly": 6500,
            },
            own_table,
            *({**own_table, f"households.margins.{name}": each} for name, each in margins.items()),
            own_table | {"households.margins.region": {"taipei": 100, "other": 300}},
        )
    ]
    pairs = [(policy, taiwan) for policy in policies] + [(insured, each) for each in populations]
    pairs.append((load_policy("hong-kong-2011"), taiwan.with_settings({"current_policy": None})))
    pairs.append(
        (load_policy("hecm"), load_population("united-states-2009").with_settings(BUSY_ABROAD))
    )
    return [Study((policy,), world, policy_in_force(world), SIZE) for policy, world in pairs]


_seen = {}


def results_of(study):
    """Everything that a user can see, as text."""
    policy, population = study.policies[0], study.population
    key = (
        policy.digest,
        population.digest,
        repr([list(vars(d.spec).values())[:5] for d in (policy, population)]),
    )
    if key not in _seen:
        outcome = measure(Simulation(study, policy).run(1))
        yearly = [
            {"metric": metric, "year": 2025 + n, "unit": "", "mean": value}
            for metric, values in outcome.yearly.items()
            if not isinstance(values, Pooled)
            for n, value in enumerate(values[: SIZE.years])
        ]
        record = describing.run_record(study, [], None)
        elsewhere = "yilan" if population.name == "taiwan" else None
        shown = [
            outcome.summary,
            quote(policy, population, Applicant(70, "female", 5e6, region=elsewhere)),
            quote(policy, population, Applicant(70, "female", 5e6)).region,
            describing.policies_table(study).to_dict(),
            describing.checks_table(study, pd.DataFrame(yearly)).to_dict(),
            [
                value
                for name, value in record.items()
                if name.startswith(("population_", "currency"))
            ],
        ]
        _seen[key] = repr(shown)
    return _seen[key]


def fitted_figures(study):
    return figures_for(study, demand_targets(study))


def nudges(key, value, shape):
    if key in SPECIAL:
        return SPECIAL[key]
    if isinstance(value, bool):
        return [not value]
    if isinstance(value, dict):
        return [
            {k: v * 0.7 if isinstance(v, float) else v // 2 for k, v in value.items()},
            {**value, max(value, default=0): 1},
        ]
    if isinstance(value, list | tuple):
        return [list(value[1:]), [each + 2 for each in value if isinstance(each, int)]]
    if isinstance(value, int):
        return [value + 3, value - 3, value // 2, value // 100, value * 4, value - 20]
    if isinstance(value, float):
        return [value * 0.6, value + 0.02, value * 0.01, value * 3, value + 5e5]
    return [each for each in shape.choices if each != value] or ([f"{value}x"] if value else [])


def fits(name, pattern):
    return str(name).endswith(pattern.removeprefix("NAME")) and name not in BESIDE_A_PATTERN


def instances(document, key):
    """The (dotted key, value) pairs in a document that a schema's key stands for."""
    found = [("", plain(document.spec))]
    for part in key.split("."):
        found = [
            (f"{path}{name}.", child)
            for path, node in found
            for name, child in (enumerate(node) if isinstance(node, list) else (node or {}).items())
            if part in (name, "N") or (part.startswith("NAME") and fits(name, part))
        ]
    return [(path[:-1], value) for path, value in found if value is not None]


def changes_a_result(study, kind, key):
    document = study.policies[0] if kind == "policy" else study.population
    seen = fitted_figures if key in FOR_CALIBRATE else results_of
    for dotted, value in instances(document, key):
        for other in nudges(key, value, KEYS[kind][key]):
            try:
                changed = document.with_settings({dotted: other})
                if kind == "policy":
                    nudged = replace(study, policies=(changed,))
                else:
                    nudged = replace(study, population=changed, today=policy_in_force(changed))
                if seen(nudged) != seen(study):
                    return True
            except InputError:
                continue
    return False


@pytest.mark.parametrize(("kind", "key"), [(kind, key) for kind in KEYS for key in KEYS[kind]])
def test_the_key_changes_a_result(worlds, kind, key):
    assert any(changes_a_result(study, kind, key) for study in worlds)


def test_a_key_that_changes_nothing_would_be_caught(worlds):
    """A closed cohort has no use for new cohorts."""
    closed = next(study for study in worlds if study.population.spec.households.table)
    assert not changes_a_result(closed, "population", "households.new_cohorts")
