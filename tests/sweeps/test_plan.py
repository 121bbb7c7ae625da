import re

import pytest

from microsim.inputs import bundled
from microsim.inputs.checking import check
from microsim.inputs.errors import InputError
from microsim.language import translated
from microsim.pages.titles import key_title
from microsim.sweeps.plan import plan_sweep
from microsim.sweeps.points import RELUCTANCE
from tests.sweeps.small import AGE, GROWTH, PREMIUM, sweep_file

SOUND = {PREMIUM: "[1%]"}
CHOICE = "population.behaviour.choice"


@pytest.mark.parametrize(
    ("vary", "more", "line", "words"),
    [
        ({PREMIUM[:-1]: "[1%]"}, "", 5, "did you mean annual?"),
        ({PREMIUM.replace("insured", "insurd"): "[1%]"}, "", 5, "did you mean insured?"),
        ({"products.insured.quota": "[1]"}, "", 5, "must start with policy. or population."),
        ({PREMIUM + ".x": "[1%]"}, "", 5, "has no keys"),
        ({PREMIUM: "[1%, 2]"}, "", 5, "did you mean 2%?"),
        ({PREMIUM: "[1%, 0.01]"}, "", 5, "twice"),
        ({PREMIUM: "[1%, null]"}, "", 5, "cannot be null"),
        ({PREMIUM: "[]"}, "", 5, "at least one"),
        ({PREMIUM: "1%"}, "", 5, "must be a list"),
        ({PREMIUM: "{from: 2%, to: 1%}"}, "", 5, "must be below"),
        ({PREMIUM: "{from: 1%, to: 90%}"}, "", 5, "at most"),
        ({PREMIUM: "{from: 1%}"}, "", 5, "both from and to"),
        ({PREMIUM: "{from: [1%], to: 2%}"}, "", 5, "not a number"),
        ({PREMIUM: "{from: 0%, to: 1%, step: 3}"}, "", 5, "did you mean steps?"),
        ({PREMIUM: "{from: 0%, to: 1%, log: true}"}, "", 5, "above zero"),
        ({PREMIUM: "{from: 0%, to: 1%, steps: 3}"}, "method: sobol", 5, "no effect"),
        ({f"{CHOICE}.take_up": "{from: 1, to: 2}"}, "", 5, "list its values"),
        ({**SOUND, f"{CHOICE}.take_up": "[utility, fixed]"}, "", 6, "fixed_rate"),
        ({"population.mortality.life_table": "[absent.csv]"}, "", 5, "there is no file"),
        ({RELUCTANCE: "[1]"}, "refit_reluctance: true", 5, "refitted"),
        (SOUND, "samples: 8", 6, "no effect on grid"),
        (SOUND, "samples: 100\nmethod: sobol", 6, "64 or 128"),
        (SOUND, "metrics: [insurer_nvp]", 6, "did you mean insurer_npv?"),
        (SOUND, "discover: [the fund is ruined]", 6, "is not a condition"),
        (SOUND, "discover: [insurer_ruin_probability > 5]", 6, "did you mean 5%?"),
        (SOUND, "baseline: no-lones", 6, "did you mean no-loans?"),
        (dict.fromkeys([PREMIUM, GROWTH], "{from: 0, to: 1%, steps: 999}"), "", 4, "998,001"),
    ],
)
def test_a_fault_is_refused_at_its_line(tmp_path, vary, more, line, words):
    with pytest.raises(InputError) as refusal:
        plan_sweep(sweep_file(tmp_path, vary, more))
    assert f"trial.yaml:{line}: " in str(refusal.value)
    assert words in str(refusal.value)


def test_a_key_cannot_be_both_varied_and_set(tmp_path):
    with pytest.raises(InputError, match="also in --set"):
        plan_sweep(sweep_file(tmp_path, SOUND), settings=[f"{PREMIUM}=2%"])


def test_keys_that_need_each_other_are_sound_together(tmp_path):
    vary = {f"{CHOICE}.take_up": "[fixed]", f"{CHOICE}.fixed_rate": "[1%, 2%]"}
    assert len(plan_sweep(sweep_file(tmp_path, vary)).design.points) == 2


def test_paths_start_from_the_sweep_file(tmp_path):
    (tmp_path / "own.yaml").write_text("format: 1\nextends: insured", encoding="utf-8")
    plan = plan_sweep(sweep_file(tmp_path, {AGE: "[65]"}, policy="own.yaml"))
    assert [policy.name for policy in plan.levers.study.policies] == ["no-loans", "own"]


@pytest.mark.parametrize("name", bundled.files(bundled.SWEEPS))
def test_bundled_sweeps_are_sound_and_titled_in_both_languages(name):
    assert check(name).kind == "sweep"
    titles = [
        axis.title_zh or translated(key_title(axis.key), "zh") for axis in plan_sweep(name).axes
    ]
    assert not re.search("[a-z]", "".join(titles))


def test_the_bundled_sobol_sweep_varies_assumed_values_over_ranges_that_hold_them():
    plan = plan_sweep("assumptions")
    rows = {f"population.{row.key}": row for row in plan.levers.study.population.parameters()}
    marks = {"rent_yield": "sourced", "scale": "calibrated", "price_response": "calibrated"}
    for axis in plan.axes:
        assert rows[axis.key].mark == marks.get(axis.key.rpartition(".")[2], "assumed")
        assert axis.low <= rows[axis.key].value <= axis.high
