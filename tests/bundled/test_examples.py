"""The made-up tables, used as an analyst would use her own."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from microsim.households.people import gather_people
from microsim.inputs.documents import load_population
from microsim.world.mortality import SEXES
from tests.bundled.asking import EXAMPLES, figures, simulated

SURVEY = EXAMPLES / "survey.yaml"


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.csv")), ids=lambda path: path.name)
def test_a_made_up_table_says_so_in_its_first_line(path):
    assert "SYNTHETIC" in path.read_text(encoding="utf-8").splitlines()[0]


def test_the_coded_survey_reads_as_the_plain_table():
    plain, coded = load_population(EXAMPLES / "households.csv"), load_population(SURVEY)
    assert coded.spec.households.table.columns == plain.spec.households.table.columns
    assert plain.warnings == coded.warnings == ()


def test_the_survey_is_raked_to_its_margins():
    document = load_population(SURVEY)
    rows = gather_people(document, 1, 1, 1).entrants
    couples = rows[rows["has_spouse"]]
    adults = pd.DataFrame(
        {
            name: np.concatenate([rows[name], couples[of_spouse]])
            for name, of_spouse in (
                *(("age", "spouse_age"), ("sex", "spouse_sex")),
                *(("region", "region"), ("weight", "weight")),
            )
        }
    )

    def counts(groups):
        return adults["weight"].groupby(groups).sum().tolist()

    assert counts(adults["age"].clip(upper=80) // 10) == approx([4500, 3700, 1800], rel=0.001)
    assert counts(adults["sex"])[SEXES.index("female")] == approx(5400, rel=0.001)
    assert counts(adults["region"]) == approx([3000, 2800, 2700, 1500], rel=0.001)


@pytest.mark.parametrize("population", [EXAMPLES / "households.csv", SURVEY], ids=lambda p: p.name)
def test_an_example_runs_and_writes_loans(population):
    means = figures(simulated("no-loans", "insured", population=population))
    assert means["insured"]["loans_written"] > 0


def test_the_disability_table_sets_the_need_for_care(tmp_path):
    lower = tmp_path / "lower.csv"
    lower.write_text("age,rate_male,rate_female\n60,1%,1%\n80,5%,5%\n", encoding="utf-8")
    example, healthier = (
        figures(simulated("no-loans", population=SURVEY, set=settings))["no-loans"]
        for settings in ({}, {"population.care.disability_table": str(lower)})
    )
    assert example["care_need"] > healthier["care_need"]
