"""The colours of policies, and of the parts of a whole."""

GREY, INK = "#6b7280", "#1f2937"
POLICIES = ("#E69F00", "#009E73", "#0072B2", "#CC79A7", "#D55E00", "#56B4E9", INK)
"""Okabe and Ito's colours, which stay apart under colour blindness."""
PARTS = (
    *("#332288", "#DDCC77", "#882255", "#44AA99", "#88CCEE"),
    *("#999933", "#CC6677", "#117733", "#BBBBBB"),
)
"""Paul Tol's muted colours, so that no part of a whole looks like a policy."""


def colour(place: int) -> str:
    """The colour of the policy or series at this place. The first, the baseline's, is grey."""
    return POLICIES[(place - 1) % len(POLICIES)] if place else GREY


def part_colour(place: int) -> str:
    return PARTS[place % len(PARTS)]
