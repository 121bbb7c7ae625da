import json

import pytest

import microsim
from tests.cli.calculators import run
from tests.support import WIDOW, means, table

SMALL = "--households 80 --paths 3 --years 5"


@pytest.fixture(autouse=True)
def _elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_default_is_five_policies_a_table_and_a_new_folder(capsys, tmp_path):
    for number in (1, 2):
        code, out, err = run(capsys, f"compare {SMALL}")
        assert code == 0 and f"compare-{number}" in out
    assert "no-loans public-welfare commercial insured all-three" in " ".join(out.split())
    assert "Too few futures" in out and "raise --paths" in out and "small run" in err
    files = {path.name for path in (tmp_path / "results" / "compare-1").iterdir()}
    assert {
        "summary.csv",
        "yearly.csv",
        "groups.csv",
        "ledger.csv",
        "run.json",
        "report.html",
    } <= files


def test_json_is_alone_on_standard_output_and_equals_the_python_result(capsys):
    _, out, _ = run(
        capsys,
        f"compare no-loans insured {SMALL} --json --set policy.products.insured.premium.annual=1%",
    )
    settings = {"policy.products.insured.premium.annual": 0.01}
    results = microsim.compare(
        ["no-loans", "insured"], households=80, paths=3, years=5, set=settings
    )
    rows = {(row["policy"], row["metric"]): row["mean"] for row in json.loads(out)["summary"]}
    assert rows["insured", "insurer_npv"] == means(results)["insured", "insurer_npv"]
    assert rows["no-loans", "insurer_npv"] is None


def test_a_run_repeats_exactly_from_run_json_alone(capsys, tmp_path):
    rows = table(
        tmp_path / "mine.csv", [WIDOW | {"age": age, "weight": 1000} for age in range(60, 90)]
    )
    policy = tmp_path / "mine.yaml"
    policy.write_text(
        "format: 1\nextends: insured\ninsurer: {expense_rate: {by_year: {2025: 0, 2027: 1%}}}\n",
        encoding="utf-8",
    )
    assert (
        run(
            capsys,
            "compare no-loans mine.yaml --population mine.csv "
            "--scenario house-crash --paths 3 --years 6 --seed 7 --out a",
        )[0]
        == 0
    )
    rows.unlink()
    policy.unlink()
    assert run(capsys, "compare --from a/run.json --workers 1 --out b")[0] == 0
    for path in (tmp_path / "a").glob("*.csv"):
        assert path.read_bytes() == (tmp_path / "b" / path.name).read_bytes(), path.name
    assert str(tmp_path) not in (tmp_path / "a" / "run.json").read_text("utf-8")


def test_a_setting_changes_the_reforms_that_have_its_product(capsys):
    _, _, err = run(
        capsys,
        f"compare insured insured commercial {SMALL} --out a --set policy.products.insured.quota=5",
    )
    level = means(microsim.load("a"))
    assert "is set in insured." in err
    assert level["insured (2)", "loans_written"] == pytest.approx(5)
    assert level["insured", "loans_written"] > 5


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("insurd", "did you mean insured"),
        ("--paths 0", "--paths"),
        ("--workers 0", "--workers"),
        ("--households 6000000 --paths 100000", "above the limit"),
        ("--paths 3 --trace 4", "--trace"),
        ("--set policy.products.insured.premium.anual=1%", "did you mean annual"),
        ("insured commercial --set policy.products.insured.quota=1", "only the baseline"),
        ("insured --set policy.currency=USD", "exchange_rates"),
        ("insured --set policy.products.insured.eligibility.regions=[yilan]", "not a region"),
        ("--from run.json --paths 5", "repeats a run exactly"),
        ("--from run.json", "does not exist"),
        ("--out .", "working folder"),
    ],
)
def test_bad_input_exits_with_2_and_writes_nothing(capsys, tmp_path, arguments, message):
    code, out, err = run(capsys, f"compare {arguments}")
    assert (code, out) == (2, "") and message in err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("products:\n  insured:\n    quote: 5\n", "p.yaml:5: products.insured.quote"),
        ("currency: TWD\ncurrency: USD\n", "p.yaml:4: currency"),
        (
            "products:\n  insured:\n    premium: {upfront: 120%}\n",
            "p.yaml:5: products.insured.premium.upfront",
        ),
    ],
)
def test_a_fault_in_a_file_is_named_by_file_line_and_key(capsys, tmp_path, text, place):
    (tmp_path / "p.yaml").write_text("format: 1\nextends: insured\n" + text, encoding="utf-8")
    code, _, err = run(capsys, "compare p.yaml")
    assert code == 2 and place in err
