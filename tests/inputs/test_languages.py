"""The catalogue of messages, and what a Chinese reader is shown."""

import re
from pathlib import Path

import pytest

import microsim
from microsim.inputs import bundled
from microsim.inputs.languages import LANGUAGES, has_prose, translated
from microsim.language import looked_up
from microsim.pages.comparison.assumptions import leaned_on
from microsim.pages.comparison.reading import Run
from tests.cli.calculators import run

ENGLISH_PROSE = re.compile(r"\b[a-z]{2,} [a-z]+ [a-z]{2,}\b")
CASES = sorted(Path(__file__).parent.glob("cases/*/*.[cxsdo]*"))
SMALL = "--households 100 --paths 2 --years 2"


def test_a_message_is_translated_in_its_parts_and_users_text_stays():
    said = "a.csv:2: age: 'is required' is not a number; "
    said += "write it like 5500000, 5,500,000, 550萬 or, for a rate, 2.5%"
    assert translated(said, "zh").startswith("a.csv:2: age: 'is required' 不是數字；請寫成 5500000")
    assert translated(said, "en") == said
    for own in (
        "A loan that is offered to all of us",
        "Premium against limit",
        "not fitted yet",
        "products.a.quota: 100 -> 200",
    ):
        assert translated(own, "zh") == own


@pytest.mark.parametrize(
    ("said", "kept"),
    [
        ("a.yaml:3: anual: is not a known key; did you mean annual?", "是否指 annual？"),
        ("there is no starter for 'polcy'; did you mean policy?", "是否指 policy？"),
        ("a.yaml:2: max_age: is below min_age", "max_age：低於 min_age"),
        ("makes a loop: a -> b -> a", "形成循環：a -> b -> a"),
        ("must be at most 20%, not 90%", "須為 20% 以下，不可為 90%"),
        ("--paths: must be a whole number from 1 to 100, not 0", "的整數，不可為 0"),
        ("'民國114年  x' is not a period", "'民國114年  x'"),
        ("a.csv: valid household table, 2 rows of age, sex", "a.csv：家戶資料表檔無誤，2 列"),
    ],
)
def test_names_stay_as_they_must_be_typed_and_each_part_keeps_its_place(said, kept):
    assert kept in translated(said, "zh")


@pytest.mark.parametrize("path", CASES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_what_is_said_of_a_real_table_is_all_chinese_but_the_yaml_to_copy(capsys, path):
    english, chinese = ("".join(run(capsys, "check", path, "--lang", to)[1:]) for to in LANGUAGES)
    assert english and not has_prose(chinese), chinese
    assert re.findall(r"\{.*?\}", chinese) == re.findall(r"\{.*?\}", english)


@pytest.mark.parametrize("name", bundled.files(bundled.POPULATIONS))
def test_the_reasons_for_the_main_assumptions_are_translated(name):
    results = microsim.compare(population=name, households=20, paths=1, years=1)
    reasons = {each.note for own in leaned_on(Run(results)).values() for each in own}
    assert len(reasons) > 5
    assert [each for each in reasons if looked_up("note", each).in_language("zh") == each] == []


@pytest.mark.parametrize(
    ("command", "code", "said"),
    [
        (f"compare commercial all-three --stress {SMALL} --lang zh", 0, "公部門成本"),
        ("--lang zh quote all-three --age 62 --sex 女 --home-value 550萬", 0, "未達最低年齡 65 歲"),
        ("explain insured --household 7 --households 100 --lang=zh", 0, "留給繼承人"),
        ("population --households 100 --lang zh", 0, "均經加權"),
        (f"sweep premium-limit {SMALL} --lang zh", 0, "影響各結果最大的參數"),
        (f"sweep best-annuity --samples 3 {SMALL} --lang zh", None, "組參數"),
        (
            "solve insured --vary policy.products.insured.premium.annual --from 0% --to 5% "
            f"--metric insurer_npv --at-least 0 {SMALL} --lang zh",
            None,
            "取 5% 時",
        ),
        ("validate --only published --lang zh", 0, "林克釗"),
        ("calibrate --loans 900 --households 500 --out fit.yaml --lang zh", 0, "已寫入"),
        ("check interest-subsidy --lang zh", 0, "政策檔無誤"),
        ("compare insurd --lang zh", 2, "找不到名為 'insurd' 的政策；是否指 insured？"),
        (
            "compare insured --set policy.products.insured.premium.annual=5 --lang zh",
            2,
            "是否指 5%",
        ),
        ("compare --paths many --lang zh", 2, "的值無效：須為整數"),
        ("quote insured --lang zh", 2, "缺少 --age"),
        ("compare --pths 3 --lang zh", 2, "沒有"),
    ],
)
def test_commands_speak_chinese(capsys, tmp_path, monkeypatch, command, code, said):
    monkeypatch.chdir(tmp_path)
    ended, out, error = run(capsys, command)
    assert code in (ended, None), error
    assert said in out + error
    assert ENGLISH_PROSE.findall(out + error) == []


def test_the_variable_sets_the_language_but_json_and_saved_files_stay_english(
    capsys, tmp_path, monkeypatch
):
    monkeypatch.setenv("MICROSIM_LANG", "zh_TW.UTF-8")
    _, out, error = run(capsys, f"compare insured {SMALL} --json --out", tmp_path)
    assert "本次模擬規模較小" in error and "present value" in out
    assert "This is a small run" in microsim.load(tmp_path).run["warnings"][0]
    assert "本次模擬規模較小" in (tmp_path / "report.html").read_text("utf-8")
    assert "did you mean" in run(capsys, "compare insurd --lang en")[2]
    assert "須為 en 或 zh" in run(capsys, "list --lang fr")[2]
    with pytest.raises(microsim.InputError, match="did you mean") as raised:
        microsim.compare("insurd")
    assert "是否指 insured" in raised.value.__notes__[0]
