import json
import math

import pytest
import yaml

from microsim.importers import read_life_table
from tests.cli.calculators import run

STARTS = [0, 1, *range(5, 101, 5)]


def rate(year, sex, start):
    return math.exp(-10.5 + 0.09 * start - 0.02 * (year - 2010) + 0.4 * (sex == "male"))


def written(path, header, rows):
    path.write_text("\n".join([header, *rows]), encoding="utf-8")
    return path


@pytest.fixture
def deaths(tmp_path):
    rows = [
        f"{year},{sex},{start},{1e5 * rate(year, sex, start)},100000"
        for year in range(2010, 2016)
        for sex in ("male", "female")
        for start in STARTS
    ]
    return written(tmp_path / "deaths.csv", "year,sex,age_start,deaths,exposure", rows)


@pytest.fixture
def index(tmp_path):
    rows = [
        f"{2000 + n // 4}Q{n % 4 + 1},{math.exp(0.01 * n)},{math.exp(0.02 * min(n, 20))}"
        for n in range(40)
    ]
    return written(tmp_path / "index.csv", "quarter,全國,台北", rows)


def test_a_fitted_life_table_is_an_input_file(capsys, deaths, tmp_path):
    out = tmp_path / "new" / "table.csv"
    code, _, err = run(capsys, "fit life-table", deaths, "--out", out)
    columns = read_life_table(out).columns
    assert code == 0
    assert "2013-2015" in err
    for sex in ("male", "female"):
        force = sum(-math.log(1 - q) for q in columns[f"qx_{sex}"][70:75]) / 5
        assert force == pytest.approx(rate(2014, sex, 70), rel=1e-3)


def test_a_file_is_replaced_only_by_force(capsys, deaths):
    before = deaths.read_bytes()
    code, _, err = run(capsys, "fit life-table", deaths, "--out", deaths)
    assert (code, deaths.read_bytes()) == (2, before)
    assert "--force" in err
    assert run(capsys, "fit life-table", deaths, "--out", deaths, "--force")[0] == 0
    assert read_life_table(deaths).row_count == 111


def test_the_trend_is_written_with_its_source(capsys, deaths):
    _, out, _ = run(capsys, "fit lee-carter --from 民國100年 --source", "內政部: #1\nx", deaths)
    trend = yaml.safe_load(out)["mortality"]["improvement"]
    assert trend["calibrated"] == "Lee-Carter fitted to 內政部: #1\nx, 2011-2015"
    assert (trend["drift"], trend["volatility"]) == (-0.02, 0)
    assert trend["sensitivity"]["male"] == dict.fromkeys(range(22, 95, 5), 1)


def test_projections_are_left_out_and_rates_alone_suffice(capsys, tmp_path):
    rows = [
        f"{year}-{year + 5},{'estimate' if year < 2020 else 'projection'},{sex},{start},"
        f"{rate(min(year, 2015), sex, start)}"
        for year in range(1990, 2040, 5)
        for sex in ("male", "female")
        for start in STARTS
    ]
    file = written(tmp_path / "wpp.csv", "period,status,sex,age_start,mx", rows)
    assert json.loads(run(capsys, "fit lee-carter --json", file)[1])["drift"] == pytest.approx(
        -0.02
    )
    assert "Fitted to 2015-2019" in run(capsys, "fit life-table", file)[2]


def test_house_prices_by_column_and_years(capsys, index):
    def fitted(options):
        return yaml.safe_load(run(capsys, f"fit house-prices {options}", index)[1])["economy"]

    calibrated = "Fitted to index.csv, 2000-2009"
    assert fitted("") == {
        "house_prices": {"calibrated": calibrated, "growth": 0.04, "volatility": 0}
    }
    assert fitted("--column 台北 --to 2004 --regression")["house_prices"]["growth"] == 0.08
    assert fitted("--region 台北")["house_prices"]["regional_volatility"] > 0
    assert json.loads(run(capsys, "fit house-prices --json", index)[1])["momentum"] is None


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("life-table --from 1990 --to 1995", "deaths.csv: has no whole period from 1990 to 1995"),
        ("lee-carter --from 2014", "4 or more periods"),
        ("lee-carter --from soon", "--from"),
        ("house-prices --column 高雄", "index.csv: has no column '高雄'"),
        ("house-prices --from 2009", "3 or more"),
        ("house-prices --from 2030", "3 or more"),
    ],
)
def test_bad_input_exits_with_two(capsys, deaths, index, command, message):
    code, out, err = run(capsys, f"fit {command}", index if "house" in command else deaths)
    assert (code, out) == (2, "")
    assert message in err


def test_a_missing_band_is_named(capsys, deaths):
    header, *rows = deaths.read_text(encoding="utf-8").splitlines()
    written(deaths, header, [row for row in rows if not row.startswith("2014,male,70,")])
    assert "has no row for 2014, male, from age 70" in run(capsys, "fit life-table", deaths)[2]
