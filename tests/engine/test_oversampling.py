from pytest import approx

from microsim.engine import oversampling
from tests.support import simulation


def test_only_a_product_with_a_quota_is_oversampled_and_less_in_a_large_population(monkeypatch):
    def factors():
        catalogue = simulation("all-three", households=1000, years=1).scheme.catalogue
        names = (entry.name for entry in catalogue.entries)
        return dict(zip(names, catalogue.oversampling, strict=True))

    monkeypatch.setattr(oversampling, "MOST", 1e6)
    small = factors()
    assert small["public-welfare"] > 10 > 1 >= max(small["commercial"], small["insured"])
    monkeypatch.setattr(oversampling, "ENOUGH", 250)
    assert factors()["public-welfare"] == approx(small["public-welfare"] / 4, rel=0.02)
    monkeypatch.setattr(oversampling, "ENOUGH", 1)
    assert factors()["public-welfare"] == 1
