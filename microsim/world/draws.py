"""Random draws as a function of (seed, path, household, year, purpose).

Nothing here has state, so a draw cannot depend on order, on workers or on the policy. The
arithmetic keeps to 63 bits, where Python integers, NumPy arrays and compiled code all agree.
"""

from enum import IntEnum

MASK = 2**63 - 1
STEP = 0x1E3779B97F4A7C15
SPREAD = 0x3F58476D1CE4E5B9


class Purpose(IntEnum):
    """What a draw is for. Renumbering these changes every result."""

    HEALTH = 1
    SPOUSE_HEALTH = 2
    HOME_PRICE = 3
    MOVING = 4
    PREPAYMENT = 5
    SAMPLING = 6
    OFFER = 7
    SETTING = 8
    SPOUSE_SETTING = 9
    SPOUSE_CARE = 10
    NATIONAL_PRICE = 11
    REGIONAL_PRICE = 12
    JUMP = 13
    JUMP_SIZE = 14
    SHORT_RATE = 15
    INFLATION = 16
    MORTALITY = 17
    BEQUEST = 18
    CLAIMING = 19
    INSURANCE = 20
    RENT_FREE = 21
    DEFAULT = 22
    BUILDING_AGE = 23
    EXTENSION = 24
    BENEFIT_USE = 25
    RELIEF = 30
    SPOUSE_RELIEF = 31


def low_product(first: int, second: int) -> int:
    """The low 63 bits of a product."""
    return (first * second) & MASK


def scramble(number: int) -> int:
    """A well-mixed 63-bit key for a number, by the SplitMix finaliser's steps."""
    number = low_product(number ^ STEP ^ (number >> 30), SPREAD)
    number = low_product(number ^ (number >> 27), 0x14D049BB133111EB)
    return number ^ (number >> 31)


def child_key(parent: int, number: int) -> int:
    """The key of a seed's path, or of a path's year."""
    return scramble(scramble(parent) ^ number)


def uniform(subject: int, occasion: int, purpose: int) -> float:
    """A draw strictly between 0 and 1, for two keys and a purpose.

    The keys are well mixed already, so the top bits of one product are enough.
    """
    bits = low_product(subject ^ occasion ^ scramble(int(purpose)), SPREAD)
    return ((bits >> 11) + 0.5) * 2.0**-52
