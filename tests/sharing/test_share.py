"""`report DIR --share OUT`, on folders of today and of the first release."""

import json
import shutil
from pathlib import Path

import pandas as pd
import pytest

import microsim
from microsim.outcomes.confidentiality import SPLITS
from microsim.outcomes.results import TABLES
from microsim.sweeps import points
from microsim.sweeps.folder import Writer
from tests.cli.calculators import run
from tests.sharing.survey import SIZE, leaks, survey
from tests.support import table
from tests.sweeps.small import AGE, PREMIUM, sweep, sweep_file
from tests.views.browsing import chromium, watched

KEPT = Path(__file__).parents[1] / "formats" / "1"
LOCAL = "format: 1\nextends: insured\nproducts: {insured: {eligibility: {regions: [tainan]}}}"


@pytest.fixture(scope="module")
def private(tmp_path_factory):
    """Only Tainan's three rows may borrow under the policy `local`."""
    root = tmp_path_factory.mktemp("private")
    (root / "local.yaml").write_text(LOCAL, encoding="utf-8")
    file, policies = table(root / "survey.csv", survey()), ["no-loans", "insured"]
    size = SIZE | {"trace": [1]}
    microsim.compare(*policies, root / "local.yaml", population=file, out=root / "out", **size)
    return root / "out"


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def share(capsys, folder, out="shared"):
    code, said, error = run(capsys, "report", folder, "--share", out)
    assert code == 0, error
    return said


def printed(folder, grouping=None):
    address = (Path(folder).resolve() / "report.html").as_uri()
    with chromium() as browser, watched(browser, address) as tab:
        tab.goto(f"{address}#group={grouping}")
        texts = [tab.inner_text("#report")]
        for place in range(1, tab.locator("nav button").count()):
            tab.click(f"nav button >> nth={place}")
            texts.append(tab.inner_text("#report"))
        return "\n".join(texts)


def swept(capsys, vary):
    table(Path("survey.csv"), survey())
    file = sweep_file(Path(), vary, "population: survey.csv")
    return sweep(capsys, file, "private", "--workers", 1)[0]


def test_no_id_or_amount_is_in_any_file(private, capsys):
    assert leaks(private, survey()) >= {"run.json", "report.html", "households.parquet"}
    share(capsys, private)
    assert {"results.xlsx", "report.html", "run.json"} < {p.name for p in Path("shared").iterdir()}
    assert leaks(Path("shared"), survey()) == set()
    assert microsim.load("shared").households is None


def test_it_opens_and_is_drawn_but_cannot_be_run_or_written_to(private, capsys):
    share(capsys, private)
    kept, shared = microsim.load(private).summary, microsim.load("shared").summary
    pd.testing.assert_frame_equal(shared, kept[kept["policy"] != "local"])
    Path("shared/report.html").unlink()
    assert run(capsys, "report shared")[0] == 0
    for command, reason in [
        ("compare --from shared/run.json", "holds no inputs"),
        ("compare no-loans --out shared", "is a shared folder"),
        ("report shared --share again", "shared folder already"),
        (f"report {private} --share shared", "is not empty"),
        (f"report {private} --share {private}", "is not empty"),
    ]:
        code, _, error = run(capsys, command)
        assert (code, reason in error) == (2, True), command
    text = printed("shared", "region")
    assert "local is left out" in text and "Some figures are withheld" in text
    assert "NaN" not in text and "undefined" not in text


def test_a_policy_with_few_borrowers_and_the_years_of_the_last_loans_are_left_out(private, capsys):
    assert "local is left out" in share(capsys, private)
    kept, shared = microsim.load(private), microsim.load("shared")
    for name in TABLES:
        assert "local" not in set(getattr(shared, name).get("policy", ())), name
    loans = "policy == 'insured' and metric == 'loans_in_force'"
    before, after = (each.run_off.query(loans).set_index("year")["mean"] for each in (kept, shared))
    last = before[before > 0].index[-1]
    assert pd.isna(after[last]) and after.iloc[0] == before.iloc[0]
    assert shared.ledger.query("policy == 'insured' and year == @last")["mean"].isna().all()


def test_a_folder_that_kept_no_counts_is_counted_again(private, capsys, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("microsim.study.comparison.RowCounts.protect", lambda self, results: results)
        assert run(capsys, "compare --out old --from", private)[0] == 0
    assert "withheld" not in Path("old/groups.csv").read_text("utf-8")
    assert "counted by running" in share(capsys, "old", "from-old")
    share(capsys, private)
    for path in Path("shared").glob("*.csv"):
        assert path.read_bytes() == Path("from-old", path.name).read_bytes(), path.name


def test_a_table_that_is_unknown_or_edited_is_not_copied(private, capsys, monkeypatch):
    copy = Path(shutil.copytree(private, "copy"))
    table(copy / "survey.csv", survey())
    assert "survey.csv is not a table that can be checked" in share(capsys, copy)
    assert not Path("shared/survey.csv").exists()
    with monkeypatch.context() as patch:
        patch.delitem(SPLITS, "ledger")
        code, _, error = run(capsys, "report copy --share other")
    assert (code, "ledger.csv: is not a table" in error) == (2, True)
    table(copy / "paths.csv", microsim.load(copy).paths.assign(savings=1.5))
    code, _, error = run(capsys, "report copy --share other")
    assert (code, "paths.csv: has been edited" in error, Path("other").exists()) == (2, True, False)


def test_the_first_releases_folders_are_shared(capsys):
    assert "Every figure is withheld" in share(capsys, KEPT / "results")  # It has two rows.
    shared = microsim.load("shared")
    assert shared.summary.empty and shared.groups.empty and shared.paths.empty
    assert "8500000" not in json.dumps(shared.run) and run(capsys, "report shared")[0] == 0
    assert "Every figure is withheld" in printed("shared")
    share(capsys, KEPT / "sweep-results", "sweep")
    for path in KEPT.glob("sweep-results/*.csv"):
        pd.testing.assert_frame_equal(pd.read_csv(Path("sweep", path.name)), pd.read_csv(path))


def test_a_sweep_keeps_its_tables_and_loses_the_survey_and_its_errors(capsys, monkeypatch):
    real = points._values

    def failing(study, *others):
        if study.policies[1].spec.products["insured"].premium.annual == 0.02:
            raise ValueError("ZQ00007X")
        return real(study, *others)

    monkeypatch.setattr(points, "_values", failing)
    assert swept(capsys, {PREMIUM: "[0.5%, 1%, 2%]"}) == 1
    assert leaks(Path("private"), survey()) >= {"sweep.json", "points.csv", "report.html"}
    assert "counted" not in share(capsys, "private")
    assert leaks(Path("shared"), survey()) == set()
    for name in ("indices.csv", "responses.csv", "frontier.csv", "account.csv"):
        assert Path("shared", name).read_bytes() == Path("private", name).read_bytes()
    assert run(capsys, "report shared")[0] == 0
    assert "is a shared folder" in sweep(capsys, "trial.yaml", "shared")[2]


@pytest.mark.parametrize("counted", [True, False])
def test_a_point_with_few_borrowers_is_withheld_with_all_made_from_it(capsys, monkeypatch, counted):
    def add_as_the_first_release_did(writer, number, values, error, add=Writer.add):
        del values[points.TOO_FEW_ROWS]
        add(writer, number, values, error)

    regions = "policy.products.insured.eligibility.regions"
    with monkeypatch.context() as patch:
        if not counted:
            patch.setattr(Writer, "add", add_as_the_first_release_did)
        assert swept(capsys, {regions: "[[tainan], [taipei]]", AGE: "[60]", PREMIUM: "[1%]"}) == 0
    said = share(capsys, "private")
    assert "1 of 2 points" in said and ("counted by running" in said) != counted
    before, after = (pd.read_csv(f"{name}/points.csv") for name in ("private", "shared"))
    assert after["loans_written"].fillna(-1).tolist() == [-1, before["loans_written"][1]]
    assert pd.read_csv("shared/responses.csv").empty and pd.read_csv("shared/account.csv").empty
    if counted:
        assert "1 of 2 points rest on under ten rows" in printed("shared")
