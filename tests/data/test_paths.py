"""Every reader takes its path as text too."""

from pathlib import Path

import pandas as pd
import pytest

from hetmacro import data

SNAPSHOT = Path(__file__).parents[2] / "data/us_quarterly.csv"


@pytest.mark.parametrize(
    "read",
    [
        data.snapshot_growth,
        data.us_observables,
        lambda path: data.read_series(path, "GDPC1"),
    ],
)
def test_the_snapshot(read):
    assert read(str(SNAPSHOT)).equals(read(SNAPSHOT))


def test_a_file_for_each_role(tmp_path):
    path = tmp_path / "fred.csv"
    quarters = pd.period_range("1998Q1", "2001Q4", freq="Q", name="date")
    pd.DataFrame(dict.fromkeys(data.FRED_SERIES.values(), 4), quarters).to_csv(path)
    growth = data.fred_growth(dict.fromkeys(data.FRED_SERIES, str(path)), "2000Q1", "2000Q4")
    assert growth.iloc[-1].to_dict() == {"dY": 0, "dC": 0, "r": 1}


def test_top_shares(tmp_path):
    path = tmp_path / "shares.csv"
    path.write_text("year,top_income_share,top_wealth_share\n2000,0.4,0.7\n2001,0.5,0.6\n")
    aggregates = data.us_observables(SNAPSHOT, "2000Q1", "2001Q4")
    assert data.inequality_data(str(path), aggregates)["top_wealth_share"].count() == 2


def test_a_config_file(tmp_path):
    path = tmp_path / "config.yaml"
    path.write_text("seed: 3\n")
    assert data.read_config(str(path)) == {"seed": 3}
