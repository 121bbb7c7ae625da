"""A small schema for testing the machinery, apart from the real ones, and ways to load it."""

from typing import Literal

import pytest
from pydantic import model_validator

from microsim.inputs import fields as f
from microsim.inputs.documents import load_document, load_document_text
from microsim.inputs.errors import InputError
from microsim.inputs.fields import Contradiction, Spec, key


class Fee(Spec):
    upfront: f.Share = key("Upfront.", 0.0)
    annual: f.Share = key("Annual.", 0.0, le=0.2)


class Tier(Spec):
    above: f.Money = key("From this amount.")
    rate: f.Rate = key("Rate.")


class Loan(Spec):
    kind: Literal["public", "insured"] = key("Kind.", by_year=False)
    min_age: f.Age = key("Youngest.", 60)
    max_age: f.Age | None = key("Oldest.", None)
    end_age: f.Age | Literal["life_expectancy"] = key("End.", 100)
    cap: f.Money | None = key("Cap.", None, gt=0)
    fee: Fee = key("Fees.", Fee(upfront=0.02))
    by_age: dict[f.Age, f.Share] | None = key("Factors.", None)
    by_rate: dict[f.Rate, f.Share] = key("Factors.", {0.05: 0.4})
    by_region: dict[f.RegionName, f.Share] = key("Factors.", {})
    terms: list[f.Count] = key("Terms.", [10], unit="years")
    tiers: list[Tier] = key("Tiers.", [])

    @model_validator(mode="after")
    def _in_order(self):
        if self.max_age is not None and self.max_age < self.min_age:
            raise Contradiction("max_age", "is below min_age")
        return self


class Scheme(Spec):
    name: f.Text = key("Name.", "")
    title: f.Text = key("Title.", "")
    description: f.Text | None = key("Description.", None)
    code: f.Text = key("Code.", "")
    growth: f.Rate = key("Growth.", 0.01)
    ceiling: f.Rate = key("A default above 100%.", 1.5)
    start: f.Year = key("Start.", 2025)
    open: f.Flag = key("Open.", True)
    loans: dict[f.Name, Loan] = key("Loans.", {})
    lives: f.LifeTableFile | None = key("Lives.", None)
    homes: f.HouseholdsFile | None = key("Homes.", None)


HOUSEHOLDS = "age,sex,home_value,savings,pension_monthly\n70,female,5500000,300000,12000\n"
LIFE_TABLE = "age,qx_male,qx_female\n" + "".join(
    f"{age},{age / 1000},{age / 2000}\n" for age in range(60, 101)
)


def scheme(body, **options):
    """The document of a file whose first line is the format and whose other lines are `body`."""
    return load_document_text(Scheme, f"format: 1\n{body}", name="a.yaml", by_year=True, **options)


def family(folder, **bodies):
    """Write files, each named for its keyword, and load the last."""
    for name, body in bodies.items():
        (folder / f"{name}.yaml").write_text(f"format: 1\n{body}", encoding="utf-8")
    return load_document(Scheme, folder / f"{name}.yaml", by_year=True)


def written(folder, text, name="t.csv", encoding="utf-8"):
    (folder / name).write_bytes(text.encode(encoding))
    return folder / name


def refusal(function, *arguments, **options):
    """The message with which a call is refused."""
    with pytest.raises(InputError) as caught:
        function(*arguments, **options)
    return str(caught.value)
