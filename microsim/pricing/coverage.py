"""Lin and Yu's coverage is the money that a household has for care, as a share of a care cost."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from microsim.pricing._arguments import Floats, plain, positive, share, within


@dataclass(frozen=True)
class Coverage:
    """The shares of each cost that can be met. They are not capped at 1."""

    loan_only: Floats
    """The whole payment, with no other money, meets this share (their Table 6)."""
    before: Floats
    """The household's own money for care meets this share (their Table 7)."""
    after: Floats
    """That money and the payment's part for care together meet this share (their Table 7)."""


def care_coverage(
    costs_monthly: ArrayLike,
    payment_monthly: ArrayLike,
    *,
    own_money_monthly: ArrayLike = 0.0,
    own_share: ArrayLike = 0.25,
    payment_share: ArrayLike = 0.40,
) -> Coverage:
    """Return the coverage of each cost.

    The household spends `own_share` of its own money and `payment_share` of the payment on care.
    """
    costs, payment, own, for_care = np.broadcast_arrays(
        positive("costs_monthly", costs_monthly),
        within("payment_monthly", payment_monthly, 0),
        within("own_money_monthly", own_money_monthly, 0) * share("own_share", own_share),
        share("payment_share", payment_share),
    )
    return Coverage(
        loan_only=plain(payment / costs),
        before=plain(own / costs),
        after=plain((own + for_care * payment) / costs),
    )
