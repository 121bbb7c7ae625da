"""Fits the spread of awareness to the banks' yearly numbers of new loans.

    python -m microsim.validation.model.fit_awareness > fitted.yaml

The output is `populations/estimates/taiwan-awareness.yaml`.
"""

import numpy as np
import yaml
from scipy.optimize import least_squares

from microsim.inputs.schema.behaviour import Awareness
from microsim.validation.model.awareness import (
    NEW_LOANS,
    earlier_loans,
    growth_of_the_rest,
    simulated_growth,
)
from microsim.world.record import Floats

NOTE = "the Financial Supervisory Commission's new loans of 2021-2025"


def fitted_growth() -> float:
    choice, growth = simulated_growth()
    assert choice.awareness
    at_start, of_the_rest = choice.awareness.at_start, growth_of_the_rest(choice, growth)

    def misses(values: Floats) -> Floats:
        trial = Awareness.model_construct(at_start=at_start, growth=values[0])
        ours = earlier_loans(choice.model_copy(update={"awareness": trial}), of_the_rest)
        return np.asarray(np.log(ours / list(NEW_LOANS.values())))

    return round(float(least_squares(misses, [0.1]).x[0]), 3)


if __name__ == "__main__":
    fitted = {"awareness": {"growth": {"value": fitted_growth(), "calibrated": NOTE}}}
    print("# Written by `python -m microsim.validation.model.fit_awareness`.")
    tree = {"format": 1, "behaviour": {"choice": fitted}}
    print(yaml.safe_dump(tree, sort_keys=False, width=200), end="")
