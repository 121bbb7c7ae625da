"""Reads a run's tables as figures, against whichever policy is the baseline."""

import math
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from functools import cached_property, wraps
from typing import Any, Literal, NamedTuple, TypeVar, cast

import pandas as pd

from microsim.language import bilingual
from microsim.outcomes.confidentiality import WITHHELD
from microsim.outcomes.metrics import (
    ADDITIVE,
    ALWAYS_A_CHANGE,
    MOSTLY_SAMPLE,
    NEVER_SIGNED,
    RISKS_BY_YEAR,
    UNITS,
    unit_text,
)
from microsim.outcomes.results import Results, replicates_of
from microsim.outcomes.spread import FEW_PATHS, RANGES, margin
from microsim.outcomes.summary import summary_table
from microsim.pages.blocks import Cell, Key, Look, Records
from microsim.pages.colours import POLICIES, colour
from microsim.pages.comparison.parameters import Parameter, parameters_by_policy
from microsim.pages.figures import NAN, Figure, Kind, Unit, metric_unit
from microsim.pages.titles import metric_title

DASHES: tuple[Look, ...] = ("solid", "dashed", "dotted", "dash_dotted")
FUND_METRICS = ("care_fund_balance", "care_fund_empty_year")
FUND_TOLERANCE = 0.15
Detail = Literal["yearly", "groups"]
Function = TypeVar("Function", bound=Callable[..., object])
Place = Any
"""A year, or a grouping and one of its groups."""


class Policy(NamedTuple):
    """A policy as pages show it. Once the colours run out, its lines are dashed."""

    name: str
    title: str
    description: str
    colour: str
    look: Look

    def cell(self) -> Cell:
        return Cell(self.title, colour=self.colour, policy=self.name)

    def key(self) -> Key:
        return Key(self.title, self.colour, self.look, policy=self.name)


class Estimate(NamedTuple):
    """One row of a result table. Tables by year and by group have no `mean_se`."""

    mean: float = NAN
    low: float = NAN
    high: float = NAN
    diff: float = NAN
    diff_low: float = NAN
    diff_high: float = NAN
    diff_se: float = NAN
    flag: str = ""
    mean_se: float = NAN

    @property
    def is_withheld(self) -> bool:
        return self.flag == WITHHELD and math.isnan(self.mean)


MISSING = Estimate()


class _Table:
    """A result table's rows by metric, policy and place. Only `risks` keep their ranges."""

    def __init__(self, frame: pd.DataFrame, keys: list[str], risks: Container[str]) -> None:
        self._rows_of = frame.groupby("metric", sort=False).indices
        self._keys = [frame[name].to_numpy() for name in ("policy", *keys)]
        self._columns = {name: frame[name].to_numpy() for name in Estimate._fields if name in frame}
        self._risks = risks
        self._read: dict[str, dict[str, dict[Place, Estimate]]] = {}

    def rows(self, metric: str, policy: str) -> dict[Place, Estimate]:
        if metric not in self._read:
            self._read[metric] = self._by_policy(metric)
        return self._read[metric].get(policy, {})

    def _by_policy(self, metric: str) -> dict[str, dict[Place, Estimate]]:
        chosen, found = self._rows_of.get(metric, []), dict[str, dict[Place, Estimate]]()
        left_out = () if metric in self._risks else RANGES
        columns = (
            self._columns[name][chosen].tolist()
            if name in self._columns and name not in left_out
            else [missing] * len(chosen)
            for name, missing in MISSING._asdict().items()
        )
        keys = zip(*(column[chosen].tolist() for column in self._keys), strict=True)
        for (policy, *place), row in zip(keys, map(Estimate, *columns), strict=True):
            found.setdefault(policy, {})[place[0] if len(place) == 1 else tuple(place)] = row
        return found


def once_for_each_run(make: Function) -> Function:
    """Keep what a function makes of a run, since the pages of each baseline ask for it again."""

    @wraps(make)
    def kept(run: "Run", *arguments: object) -> object:
        if (key := (make, *arguments)) not in run.made:
            run.made[key] = make(run, *arguments)
        return run.made[key]

    return cast(Function, kept)


class Run:
    """What the pages of one run share, whichever baseline the reader chooses."""

    def __init__(self, results: Results) -> None:
        self.results, record = results, results.run
        self.currency: str = record["currency"]
        self.start_year: int = record["start_year"]
        self.years = range(self.start_year, self.start_year + record["size"]["years"])
        self.paths: int = record["size"]["paths"]
        self.margin = margin(replicates_of(record))
        """The number of standard errors on each side of a 95% interval."""
        self.has_account = "public_cost" in results.paths
        """A run of format 1 counts only the cash through the budget."""
        self.cost_metric = "public_cost" if self.has_account else "government_cost"

        # A run of format 1 names neither a reform nor the policy that it is set against.
        named, market = _policies(results.policies), record.get("market")
        self.asked = [named[name] for name in dict.fromkeys(results.summary["policy"])]
        self.market = named.get(market)
        usual = self.market if self.market in self.asked else None
        self.reference = named.get(record.get("reference")) or usual or self.asked[0]
        others = [policy for policy in self.asked if policy != self.reference] or self.asked
        self.reform = named.get(record.get("reform")) or others[-1]
        self.policies = list(dict.fromkeys([*self.asked, self.reference]))
        """The policies that were asked for, and the one that the reform is set against."""

        self.hides_fund = _fund_is_unchecked(results)
        self.made: dict[object, Any] = {}
        """The results of the functions that are marked `once_for_each_run`."""

    @cached_property
    def parameters(self) -> Mapping[str, list[Parameter]]:
        """Each policy's parameters by its name, and the population's under the empty name."""
        return parameters_by_policy(self.results.assumptions)

    @cached_property
    def detailed_baselines(self) -> list[Policy]:
        """Tables by year and group hold path-by-path differences from these policies alone."""
        return [self.asked[0], *([self.reference] if len(self.results.reference_yearly) else [])]

    def unit(self, kind: Kind, signed: bool = False) -> Unit:
        return Unit(kind, self.currency, self.start_year, signed)

    def unit_of(self, metric: str, difference: bool, by_year: bool = False) -> Unit:
        signed = metric not in NEVER_SIGNED if difference else metric in ALWAYS_A_CHANGE
        unit = metric_unit(metric, self.currency, self.start_year, signed)
        return unit._replace(kind="amount") if by_year and unit.kind == "total" else unit

    def figure(self, row: Estimate, unit: Unit, difference: bool) -> Figure:
        """A row's level or its difference, with the doubt that applies to it."""
        if difference:
            value, low, high, error = row.diff, row.diff_low, row.diff_high, row.diff_se
        else:
            value, low, high, error = row.mean, row.low, row.high, row.mean_se
        if self.paths == 1:
            low = high = NAN
        # A level is its own difference when the baseline has no such figure.
        is_flagged = difference or row.flag == FEW_PATHS or row.diff == row.mean or row.is_withheld
        flag = row.flag if is_flagged else ""
        return Figure(value, unit, error, self.margin * error, low, high, flag)

    def summary(self, metric: str, policy: Policy, baseline: Policy) -> Estimate:
        if self.hides_fund and metric in FUND_METRICS:
            return MISSING
        return self._summary_table(baseline).rows(metric, policy.name).get((), MISSING)

    @once_for_each_run
    def _summary_table(self, baseline: Policy) -> _Table:
        results, names = self.results, [policy.name for policy in self.policies]
        table = {self.market: results.market, self.asked[0]: results.summary}.get(baseline)
        if table is None or not set(names) <= set(table["policy"]):
            replicates = replicates_of(results.run)
            table = summary_table(results.paths, names, baseline.name, self.currency, replicates)
        return _Table(table, [], UNITS.keys() - MOSTLY_SAMPLE)

    @once_for_each_run
    def detail(
        self, table: Detail, metric: str, policy: Policy, baseline: Policy | None = None
    ) -> dict[Place, Estimate]:
        """The rows by year or by group: against a baseline, or else only their levels."""
        if self.hides_fund and metric in FUND_METRICS:
            return {}
        if baseline is None:
            found = (self._stored(table, each) for each in self.detailed_baselines)
            rows = next(filter(None, (each.rows(metric, policy.name) for each in found)), {})
            return {
                place: row if row.is_withheld else Estimate(row.mean, row.low, row.high)
                for place, row in rows.items()
            }
        if baseline in self.detailed_baselines and (
            rows := self._stored(table, baseline).rows(metric, policy.name)
        ):
            return rows
        own, base = (self.detail(table, metric, each) for each in (policy, baseline))
        absent = 0.0 if UNITS[metric] in ADDITIVE else NAN
        return {
            place: _difference(own.get(place, MISSING), base.get(place, MISSING), absent)
            for place in own | base
        }

    @once_for_each_run
    def _stored(self, table: Detail, baseline: Policy) -> _Table:
        results, is_first = self.results, baseline == self.asked[0]
        if table == "groups":
            frame = results.groups if is_first else results.reference_groups
            return _Table(frame, ["grouping", "group"], ())
        parts = [results.yearly, results.run_off] if is_first else [results.reference_yearly]
        return _Table(pd.concat(parts, ignore_index=True), ["year"], RISKS_BY_YEAR)

    def records(
        self,
        policy: Policy,
        metrics: str | Sequence[str],
        rows: Sequence[Estimate],
        against: Policy | Sequence[Policy] | None,
        **places: object,
    ) -> Records:
        """A policy's rows for a CSV file, with their differences if they are `against` a policy."""

        def each(describe: Any) -> object:
            return describe(metrics) if isinstance(metrics, str) else list(map(describe, metrics))

        columns = {
            "policy": policy.name,
            "policy_title": policy.title,
            **places,
            "metric": metrics,
            "metric_title": each(metric_title),
            "unit": each(lambda metric: unit_text(metric, self.currency, "year" in places)),
        }
        figures = dict(zip(Estimate._fields, zip(*rows, strict=True), strict=False))
        if against is None:
            figures = {name: figures[name] for name in ("mean", "low", "high", "flag")}
        elif isinstance(against, Policy):
            columns["against"] = against.name
        else:
            columns["against"] = [each.name for each in against]
        return Records(columns | figures, policy.name)


class Comparison:
    """A run's policies against one baseline."""

    def __init__(self, run: Run, baseline: Policy) -> None:
        self.run, self.baseline = run, baseline
        self.policies = run.policies
        self.reforms = [policy for policy in self.policies if policy != baseline]
        self.reform = next(iter(self.by_interest(self.reforms)), None)
        """The policy that the pages lead with."""

    def by_interest(self, policies: Iterable[Policy]) -> list[Policy]:
        """The run's own reform, then the other reforms from the last, and then the baseline."""
        ranks = {self.run.reform: 0, self.baseline: 2}
        last_first = list(policies)[::-1]
        return sorted(last_first, key=lambda policy: ranks.get(policy, 1))

    def drawn(self, difference: bool) -> list[Policy]:
        return self.reforms if difference else self.policies

    def summary(self, metric: str, policy: Policy) -> Estimate:
        return self.run.summary(metric, policy, self.baseline)

    def figure(self, metric: str, policy: Policy, difference: bool) -> Figure:
        unit = self.run.unit_of(metric, difference)
        return self.run.figure(self.summary(metric, policy), unit, difference)

    def level(self, metric: str, policy: Policy) -> Figure:
        return self.figure(metric, policy, difference=False)

    def change(self, metric: str, policy: Policy) -> Figure:
        return self.figure(metric, policy, difference=True)

    def first_payment(self, policy: Policy) -> Figure:
        """The mean monthly payment of the first year's loans. Its error is not known."""
        metric, run = "mean_monthly_payout", self.run
        row = run.detail("yearly", metric, policy).get(run.start_year, MISSING)
        return run.figure(row, run.unit_of(metric, False), False)

    def records(self, metrics: Sequence[str], policies: Iterable[Policy]) -> list[Records]:
        return [
            self.run.records(
                policy, metrics, [self.summary(each, policy) for each in metrics], self.baseline
            )
            for policy in policies
        ]


def _difference(own: Estimate, base: Estimate, absent: float) -> Estimate:
    """A difference of means has no range and no error. It would give away a withheld figure."""
    if own.is_withheld or base.is_withheld:
        return Estimate(own.mean, flag=WITHHELD)
    mine, theirs = (absent if math.isnan(row.mean) else row.mean for row in (own, base))
    return Estimate(own.mean, own.low, own.high, mine - theirs)


def _policies(table: pd.DataFrame) -> dict[Any, Policy]:
    """Two policies with one title are told apart by their names."""
    rows, found = table.to_dict("records"), {}
    for place, row in enumerate(rows):
        english, chinese = (
            row[column]
            if sum(other[column] == row[column] for other in rows) == 1
            else f"{row[column]} ({row['policy']})"
            for column in ("title", "title_zh")
        )
        description = bilingual(row["description"] or "", row.get("description_zh"))
        look = DASHES[max(0, place - 1) // len(POLICIES) % len(DASHES)]
        title = bilingual(english, chinese)
        found[row["policy"]] = Policy(row["policy"], title, description, colour(place), look)
    return found


def _fund_is_unchecked(results: Results) -> bool:
    """The care fund's future is shown only if its first spending matches its accounts."""
    checks = results.checks[results.checks["metric"] == "care_fund_spending"]
    misses = (checks["model"] / checks["observed"] - 1).abs()
    matches = len(misses) > 0 and (misses <= FUND_TOLERANCE).all()
    return not matches and bool(results.yearly["metric"].isin(FUND_METRICS).any())
