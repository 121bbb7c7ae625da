from microsim.validation.rows import Fitted, Verdict
from microsim.validation.sections import validation_rows


def test_the_model_meets_every_observed_figure_that_it_is_held_to():
    rows = validation_rows(["model"])
    assert [row for row in rows if row.failed] == []
    missed = {row.item for row in rows if row.verdict is Verdict.MISSED}
    assert missed == {"mean term", "have a foreign carer"}, "docs/evidence.md lists the misses"
    held = {row.item for row in rows if row.tolerance is not None}
    assert {
        "new loans",
        "yearly growth of new loans",
        "loans in force",
        "benefit spending for each user",
        "care fund spending",
        "family is the main carer, at 65 and over",
        "disability 65 plus",
        "people 65 plus end 2055",
        "male, 80",
        "people 65 and over with none",
        "other, 75th percentile",
        "taipei, male, 100",
    } <= held
    assert Fitted.NOT_APPLICABLE not in {row.fitted for row in rows}
