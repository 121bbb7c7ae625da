"""What the commands show a Chinese reader."""

import re

import pytest

import microsim
from microsim.inputs import bundled
from microsim.language import looked_up
from microsim.pages.comparison.assumptions import leaned_on
from microsim.pages.comparison.reading import Run
from tests.cli.calculators import run

ENGLISH_PROSE = re.compile(r"\b[a-z]{2,} [a-z]+ [a-z]{2,}\b")
SMALL = "--households 100 --paths 2 --years 2"


@pytest.mark.parametrize(
    ("terms", "said"),
    [
        ("premium: {anual: 1%}", "是否指 annual？"),
        ("premium: {annual: is required}", "annual：'is required' 不是數字"),
        ("premium: {annual: 90%}", "以下，不可為 90%"),
        ("eligibility: {max_age: {by_year: {2025: 90, 2030: 20}}}", "低於 min_age"),
        ("extends: insured", "形成循環：insured -> insured"),
        ("premium: [1", "請檢查"),
    ],
)
def test_a_fault_in_a_file_is_chinese_but_for_what_was_typed(capsys, tmp_path, terms, said):
    path = tmp_path / "a.yaml"
    path.write_text(f"format: 1\nextends: insured\nproducts:\n  insured:\n    {terms}\n", "utf-8")
    code, _, error = run(capsys, "check --lang zh", path)
    assert code == 2 and said in error
    assert ENGLISH_PROSE.findall(error) == []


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
