from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from hetmacro import InputError
from hetmacro.analysis import REGRESSION_LAGS, sample_regressions
from hetmacro.data import FRED_SERIES, fred_growth, read_series, snapshot_growth

SNAPSHOT = Path(__file__).parents[2] / "data" / "us_quarterly.csv"


@pytest.fixture(scope="module")
def growth():
    return snapshot_growth(SNAPSHOT)


def test_default_sample_has_254_quarters_and_their_lags(growth):
    assert list(growth) == ["dY", "dC", "r"]
    assert growth.index.equals(pd.period_range("1952Q1", "2016Q2", freq="Q"))
    assert len(growth) == 254 + REGRESSION_LAGS


def test_snapshot_gives_the_data_column_of_table_8(growth):
    estimate = sample_regressions(growth)["estimate"]
    assert estimate["income_sd"] == pytest.approx(0.89, abs=0.005)
    assert estimate["income_autocorrelation"] == pytest.approx(0.21, abs=0.005)


def test_snapshot_agrees_with_an_independent_calculation(growth):
    statistics = sample_regressions(growth)
    np.testing.assert_allclose(
        statistics["estimate"].iloc[:7],
        [0.890, 0.215, 0.152, 0.148, 0.719, 0.603, 0.768],
        atol=5e-4,
    )
    np.testing.assert_allclose(
        statistics["standard_error"].dropna(), [0.05, 0.05, 0.17, 0.11], atol=5e-3
    )
    # That calculation's autocorrelation of consumption omits the lags from 1952. Ours uses them.
    sample = growth["dC"].iloc[REGRESSION_LAGS:]
    assert sample.autocorr(2) == pytest.approx(0.245, abs=5e-4)
    assert statistics.loc["consumption_autocorrelation", "estimate"] == pytest.approx(
        sample.corr(growth["dC"].shift(2))
    )


def test_splices_fall_in_the_first_quarter_that_each_series_allows(growth):
    raw = pd.read_csv(SNAPSHOT)
    raw.index = pd.PeriodIndex(raw["observation_date"], freq="Q")
    consumption = 100 * np.log(raw["PCECC96"] / raw["CNP16OV"]).diff()
    nominal = (raw["TB3MS"] / 4).fillna(raw["SW_FFR"])
    expected = {
        "dC": consumption.fillna(raw["SW_CONS_GROWTH"]),
        "r": nominal - 100 * np.log(raw["GDPDEF"]).diff().shift(-1),
    }
    for name, series in expected.items():
        np.testing.assert_allclose(growth[name], series[growth.index], atol=1e-11)


@pytest.mark.parametrize("span", [("1953Q1", "1957Q4"), ("1990Q1", "2010Q4")])
def test_a_span_on_one_side_of_the_splice(growth, span):
    lagged = pd.Period(span[0]) - REGRESSION_LAGS
    pd.testing.assert_frame_equal(snapshot_growth(SNAPSHOT, *span), growth.loc[lagged : span[1]])


def test_longest_span_of_the_snapshot():
    assert snapshot_growth(SNAPSHOT, "1949Q2", "2025Q4").notna().all(axis=None)


@pytest.mark.parametrize(
    ("first", "last", "cause"),
    [
        ("1949Q1", "2016Q2", "'CNP16OV' has no value for 1947Q4.*from 1948Q1 to 2026Q1"),
        ("1953Q1", "2026Q1", "'GDPDEF' has no value for 2026Q2"),
        ("1953", "2016Q2", "first must be a quarter"),
        ("1953Q1", "2016Q5", "last must be a quarter"),
        ("1953Q1", 2016, "last must be a quarter"),
        ("2000Q2", "2000Q1", "ends in 2000Q1, before it starts in 2000Q2"),
    ],
)
def test_bad_spans(first, last, cause):
    with pytest.raises(InputError, match=cause):
        snapshot_growth(SNAPSHOT, first, last)


@pytest.fixture
def files(tmp_path):
    """Series with known growth, in which t counts the quarters from 1999Q4 to 2002Q1."""
    t = np.arange(10)
    total = 50 * np.exp(0.002 * t**2)
    values = {
        "output": 100 * np.exp(0.01 * t),
        "nondurables": total / (2 + t),
        "services": total - total / (2 + t),
        "treasury_bill": (4 * t[:, None] - 8 + [-1, 0, 1]).ravel(),
        "deflator": np.exp(0.0005 * t**2),
    }
    paths = {role: tmp_path / f"{role}.csv" for role in values}
    for role, path in paths.items():
        frequency = "MS" if role == "treasury_bill" else "QS"
        dates = pd.date_range("1999-10-01", periods=len(values[role]), freq=frequency, name="DATE")
        pd.Series(values[role], dates, name=FRED_SERIES[role]).to_csv(path)
    return paths


def edit(path, date, value):
    table = pd.read_csv(path, index_col=0)
    table.loc[date] = value
    table.to_csv(path)


def test_fred_growth_in_closed_form(files):
    t = np.arange(1, 9)
    expected = pd.DataFrame(
        {"dY": 1.0, "dC": 0.2 * (2 * t - 1), "r": t - 2 - 0.05 * (2 * t + 1)},
        pd.period_range("2000Q1", "2001Q4", freq="Q", name="quarter"),
    )
    pd.testing.assert_frame_equal(fred_growth(files, "2001Q1", "2001Q4"), expected, rtol=1e-10)


def test_a_users_file_may_name_its_series_freely(files):
    expected = fred_growth(files, "2001Q1", "2001Q4")
    files["deflator"].write_text(files["deflator"].read_text().replace("GDPDEF", "prices"))
    pd.testing.assert_frame_equal(fred_growth(files, "2001Q1", "2001Q4"), expected)


def test_files_that_do_not_cover_the_span(files):
    with pytest.raises(InputError, match=r"output\.csv: .* no value for 1999Q3"):
        fred_growth(files, "2000Q4", "2001Q4")
    with pytest.raises(InputError, match=r"deflator\.csv: .* no value for 2002Q2"):
        fred_growth(files, "2001Q1", "2002Q1")


@pytest.mark.parametrize(
    ("role", "date", "value", "cause"),
    [
        ("treasury_bill", "2001-05-01", np.nan, "has no value for 2001Q2"),
        ("output", "2000-07-01", 0, "is 0 in 2000Q3; it must be a positive level"),
        ("nondurables", "2000-07-01", -0.5, "is -0.5 in 2000Q3"),
    ],
)
def test_unusable_values(files, role, date, value, cause):
    edit(files[role], date, value)
    with pytest.raises(InputError, match=rf"{role}\.csv: .* {cause}"):
        fred_growth(files, "2001Q1", "2001Q4")


def test_wrong_roles(files):
    with pytest.raises(InputError, match="unknown role 'service'; did you mean 'services'"):
        fred_growth({**files, "service": files["services"]})
    with pytest.raises(InputError, match="holds GDPDEF, but is given for output"):
        fred_growth({**files, "output": files["deflator"]})
    del files["treasury_bill"]
    with pytest.raises(InputError, match=r"no file given for treasury_bill \(TB3MS\)"):
        fred_growth(files)


@pytest.mark.parametrize("name", ["all.csv", "all.xlsx"])
def test_every_role_from_one_file_by_its_id(files, tmp_path, name):
    table = pd.concat([read_series(path) for path in files.values()], axis=1)
    table = table.rename(columns=str.lower, index=str).assign(other=1.5).iloc[:, ::-1]
    path = tmp_path / name
    save = pd.DataFrame.to_csv if name.endswith("csv") else pd.DataFrame.to_excel
    save(table, path)
    result = fred_growth(dict.fromkeys(files, path), "2001Q1", "2001Q4")
    pd.testing.assert_frame_equal(result, fred_growth(files, "2001Q1", "2001Q4"))
    save(table.drop(columns="tb3ms"), path)
    with pytest.raises(InputError, match=f"{name}: .*unknown column 'TB3MS'"):
        fred_growth(dict.fromkeys(files, path))


def test_growth_does_not_depend_on_what_a_point_before_three_digits_means(files):
    table = pd.read_csv(files["output"])
    table.to_csv(files["output"], sep="\t", float_format="%.3f", index=False)
    np.testing.assert_allclose(fred_growth(files, "2001Q1", "2001Q4")["dY"], 1, atol=1e-3)
