"""The results of a comparison."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from typing import Any

import pandas as pd

from microsim.inputs.errors import InputError, suggestion
from microsim.outcomes.detail import COHORT_COLUMNS
from microsim.outcomes.summary import summary_table

STRESS_COLUMNS = ["kind", "case", "setting", "metric", "unit", "diff", "diff_se"]


def _empty(*columns: str) -> Callable[[], pd.DataFrame]:
    return lambda: pd.DataFrame(columns=["policy", *columns])


@dataclass(frozen=True, eq=False)
class Results:
    """Each table is a DataFrame, and is the CSV file of the same name in the result folder."""

    summary: pd.DataFrame
    """Each policy's metrics over the whole run, against the baseline."""
    market: pd.DataFrame
    """The same, against the policy in force today. Empty if the population names none."""
    yearly: pd.DataFrame
    run_off: pd.DataFrame
    """The years after the horizon, in which only the loans go on."""
    groups: pd.DataFrame
    ledger: pd.DataFrame
    paths: pd.DataFrame
    """Each policy's metrics on each path."""
    policies: pd.DataFrame
    assumptions: pd.DataFrame
    checks: pd.DataFrame
    """The run beside observed statistics."""
    run: dict[str, Any]
    """What run.json holds."""
    households: pd.DataFrame | None = field(default=None)
    """Every household in every year of the traced paths, if there are any."""
    cohorts: pd.DataFrame = field(default_factory=_empty(*COHORT_COLUMNS))
    """The loans signed in each year, by product. Empty for a run of format 1."""
    reference_yearly: pd.DataFrame = field(default_factory=_empty("year", "metric"))
    """`yearly` and `run_off` against the reform's reference, unless that is the baseline."""
    reference_groups: pd.DataFrame = field(default_factory=_empty("grouping", "group", "metric"))
    stress: pd.DataFrame = field(default_factory=_empty(*STRESS_COLUMNS))
    """Differences from that reference in other worlds. Empty unless stresses were asked for."""

    def against(self, policy: str) -> pd.DataFrame:
        """The summary table with another policy as the baseline."""
        known = list(self.policies["policy"])
        if policy not in known:
            raise InputError(f"the results have no policy {policy!r}; {suggestion(policy, known)}")
        compared = list(dict.fromkeys(self.summary["policy"]))
        return summary_table(
            self.paths, compared, policy, self.run["currency"], replicates_of(self.run)
        )

    def __repr__(self) -> str:
        return f"<Results of {', '.join(dict.fromkeys(self.summary['policy']))}>"


def replicates_of(run: dict[str, Any]) -> int:
    """In a run of format 1, every path was independent."""
    return int(run.get("replicates", run["size"]["paths"]))


TABLES = tuple(each.name for each in fields(Results) if each.name not in ("run", "households"))
