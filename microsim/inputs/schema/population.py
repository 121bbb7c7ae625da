"""A population file: who lives there, and in what world."""

from typing import Self

from pydantic import model_validator

from microsim.inputs.errors import MOST_PROBLEMS_SHOWN, Problem, quoted
from microsim.inputs.fields import (
    Contradiction,
    Flag,
    Name,
    Number,
    RegionName,
    Share,
    Spec,
    Year,
    key,
)
from microsim.inputs.schema.behaviour import Behaviour
from microsim.inputs.schema.care import Care
from microsim.inputs.schema.common import Indexation, Named
from microsim.inputs.schema.economy import Economy, Mortality
from microsim.inputs.schema.households import Households, Region
from microsim.inputs.tables import Table
from microsim.language import joined, message

MAX_REGIONS = 32
OF_NEW_LOANS = ("loans_written", "mean_principal_limit", "mean_age_at_signing")


class Observation(Spec):
    metric: Name = key("A yearly metric.")
    year: Year = key("The simulated year to which the figure is compared.")
    amount: Number = key("The observed figure, in the metric's unit.")
    tolerance: Share | None = key("Relative gap that passes; just reported if absent.", None)
    fitted: Flag = key("Whether a parameter was tuned to it.", False)
    policy: Name | None = key("A bundled policy that it was seen under, if not today's.", None)
    regions: list[RegionName] | None = key(
        "Makes it these regions' figure over the whole population's.", None
    )
    extra_interest: Share | None = key(
        "Makes it the figure with this much more interest, over the figure without.",
        None,
        gt=0,
        le=0.1,
    )

    @property
    def is_plain(self) -> bool:
        """Whether a comparison's own table by year has the figure."""
        return not (self.policy or self.regions or self.extra_interest)

    @model_validator(mode="after")
    def _is_of_new_loans(self) -> Self:
        if not self.is_plain and self.metric not in OF_NEW_LOANS:
            reason = message(
                "with policy, regions or extra_interest, must be one of: {of_new_loans}",
                of_new_loans=joined(OF_NEW_LOANS),
            )
            raise Contradiction("metric", reason)
        return self


class Population(Named):
    currency: Name = key("Currency of its amounts, and of the results.")
    start_year: Year = key("The first year simulated. Results are in its prices.")
    current_policy: Name | None = key(
        "The bundled policy in force today. Reforms are also shown against it, and welfare is "
        "measured from its benefits with no loan."
    )
    regions: dict[RegionName, Region] = key("The regions, by name.")
    living_cost_indexation: Indexation = key("What the regions' living costs rise with.")
    households: Households = key("The households.")
    mortality: Mortality = key("How long people live.")
    care: Care = key("Care needs, settings and prices.")
    behaviour: Behaviour = key("Spending and choice.")
    economy: Economy = key("Prices and rates.")
    observed: dict[Name, Observation] = key(
        "Statistics that each run is checked against, under the policy in force today. "
        " with a policy, regions or extra interest are for `microsim calibrate`.",
        {},
    )

    @model_validator(mode="after")
    def _regions_are_usable(self) -> Self:
        if not 1 <= len(self.regions) <= MAX_REGIONS:
            raise Contradiction(
                "regions", message("needs from 1 to {max_regions} regions", max_regions=MAX_REGIONS)
            )
        if self.region_of(self.households.default_region) is None:
            known = joined(self.regions)
            raise Contradiction(
                "households.default_region", message("is not one of: {known}", known=known)
            )
        return self

    def region_of(self, place: str) -> int | None:
        """The position of the region that is or includes `place`."""
        if place in self.regions:
            return list(self.regions).index(place)
        including = (
            i for i, region in enumerate(self.regions.values()) if place in region.includes
        )
        return next(including, None)

    def strangers(self, table: Table) -> list[Problem]:
        """Each place in a household table that is not here, at the first row that names it."""
        places = table.columns.get("region", ())
        unknown = [
            place for place in dict.fromkeys(places) if place and self.region_of(place) is None
        ]
        return [
            table.problem(
                places.index(place),
                "region",
                message(
                    "{place} is not a region of {name}, nor included in one",
                    place=quoted(place),
                    name=self.name,
                ),
            )
            for place in unknown[:MOST_PROBLEMS_SHOWN]
        ]
