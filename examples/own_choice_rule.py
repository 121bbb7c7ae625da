"""Your own rule for borrowing, in plain Python, on Mesa agents.

Run it with `python examples/own_choice_rule.py`.
"""

from collections.abc import Sequence

import mesa

import microsim


class LastResort(microsim.Household):
    """Borrows only when savings have run low, and then takes the largest monthly payment."""

    def choose(self, offers: Sequence[microsim.Offer]) -> list[float]:
        best = max(offers, key=lambda offer: offer.monthly_payment)
        return [1.0 if offer is best and self.savings < 300_000 else 0.0 for offer in offers]


def loans_in_force(model: mesa.Model) -> float:
    return sum(household.weight for household in model.households if household.has_loan)


# Step one future yourself, and watch it with Mesa's own collector.
model = microsim.mesa_model("all-three", household_class=LastResort, households=200, years=5)
collector = mesa.DataCollector({"year": lambda model: model.year - 1, "loans": loans_in_force})
for _ in range(5):
    model.step()
    collector.collect(model)
collected = collector.get_model_vars_dataframe()
print(collected.round().to_string(index=False))

# Or compare policies under the rule.
results = microsim.compare(
    "commercial", "all-three", household_class=LastResort, households=200, paths=1, years=5
)
print(results.summary.query("metric == 'loans_written'")[["policy", "mean"]].round())
