import numpy as np
import pytest

from microsim.pricing import LifeTable


@pytest.fixture(scope="session")
def table():
    """Gompertz mortality near Taiwan's, so that these tests lean on no fitted file."""
    ages = np.arange(111)
    male, female = (1 - np.exp(-level * np.exp(0.1 * (ages - 80))) for level in (0.06, 0.04))
    return LifeTable(ages, male, female)
