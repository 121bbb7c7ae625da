"""Fits care's settings, how fast needs worsen, and the use of the benefit, to official figures.

    python -m microsim.validation.model.fit_care > fitted.yaml

The output is `populations/estimates/taiwan-care.yaml`. The pattern across levels of need is
assumed. The fit multiplies the odds of each of three settings, against family care, alike at every
level. Each miss is weighted by its tolerance.
"""

from typing import Any

import yaml
from scipy.optimize import least_squares

from microsim.validation.model.care import STATISTICS, care_figures
from microsim.validation.rows import Fitted
from microsim.world.record import Floats

PATTERN = {
    "mild": {"home_services": 0.45, "foreign_carer": 0.12, "local_carer": 0.0, "institution": 0.02},
    "moderate": {
        "home_services": 0.32,
        "foreign_carer": 0.35,
        "local_carer": 0.02,
        "institution": 0.15,
    },
    "severe": {
        "home_services": 0.15,
        "foreign_carer": 0.38,
        "local_carer": 0.03,
        "institution": 0.36,
    },
}
TILTED = ("home_services", "foreign_carer", "institution")
LEAST, MOST = [0.2, 0.2, 0.2, 0.05, 0.1], [5, 5, 5, 0.3, 1]
"""These bound the three multiples of the odds, the yearly chance of worsening, and the share of
the ceiling that is drawn. The bounds are assumed too."""
NOTE = "official counts of care, as shares of people in need; the pattern by level is assumed"


def changed(values: Floats) -> dict[str, Any]:
    mix = {}
    for level, shares in PATTERN.items():
        odds = shares | {name: shares[name] * values[n] for n, name in enumerate(TILTED)}
        total = 1 - sum(shares.values()) + sum(odds.values())
        mix[level] = {name: round(float(each / total), 3) for name, each in odds.items()}
    worsening, drawn = (round(float(each), 3) for each in values[len(TILTED) :])
    return {
        "settings": mix,
        "transitions": {"worsening": worsening},
        "benefit_use": {"ceiling_drawn": drawn},
    }


def fitted_care() -> dict[str, Any]:
    fitted = {name: each for name, each in STATISTICS.items() if each.fitted is Fitted.YES}

    def misses(values: Floats) -> list[float]:
        ours = care_figures({"population.care": changed(values)})
        return [(ours[name] - each.observed) / each.tolerance for name, each in fitted.items()]

    found = least_squares(
        misses, [1, 1, 1, 0.15, 0.5], bounds=(LEAST, MOST), diff_step=0.1, x_scale="jac", ftol=0.01
    )
    return changed(found.x)


if __name__ == "__main__":
    fitted = fitted_care()
    for level in fitted["settings"].values():
        level["calibrated"] = NOTE
    worsening = fitted["transitions"]["worsening"]
    fitted["transitions"]["worsening"] = {"value": worsening, "calibrated": NOTE}
    drawn, note = fitted["benefit_use"]["ceiling_drawn"], "audited spending for each user"
    fitted["benefit_use"]["ceiling_drawn"] = {"value": drawn, "calibrated": note}
    print("# Written by `python -m microsim.validation.model.fit_care`.")
    print(yaml.safe_dump({"format": 1, "care": fitted}, sort_keys=False, width=200), end="")
