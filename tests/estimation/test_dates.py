import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hetmacro as hm
from hetmacro.estimation._dates import check_dates
from support import Forecaster

SOLUTION = Forecaster().solve()
SERIES = SOLUTION.simulate(39, seed=0)["p"].to_numpy()
OBSERVABLES = {"p": hm.Observable("p")}
QUARTERS = pd.period_range("1995Q3", periods=len(SERIES), freq="Q")
NUMERALS = ("I", "II", "III", "IV")
LIKELIHOOD = hm.smooth(SOLUTION, pd.DataFrame({"p": SERIES}), OBSERVABLES).log_likelihood


def levels(**named):
    return pd.MultiIndex.from_arrays(list(named.values()), names=list(named))


def written(pattern):
    return lambda p: p.strftime(pattern)


def days(p):
    return p.to_timestamp()


# Each takes periods of any frequency.
BY_DAY = {
    "periods": lambda p: p,
    "first days": days,
    "last days": lambda p: p.to_timestamp(how="end"),
    "date objects": lambda p: pd.Index(days(p).date),
    "a time zone": lambda p: days(p).tz_localize("Asia/Tokyo"),
    "summer time in UTC": lambda p: days(p).tz_localize("Europe/London").tz_convert("UTC"),
    "categories": lambda p: pd.CategoricalIndex(days(p)),
    "intervals": lambda p: pd.IntervalIndex.from_arrays(days(p), days(p + 1)),
    "time elapsed": lambda p: days(p) - pd.Timestamp("1990"),
    "fractional years": lambda p: days(p).year + (days(p).month - 1) / 12,
    "rounded years": lambda p: pd.Index(np.round(days(p).year + days(p).day_of_year / 365, 2)),
    "1995.07": lambda p: days(p).year + days(p).month / 100,
    "'1995.7'": lambda p: pd.Index([f"{day.year}.{day.month}" for day in days(p)]),
    "199507": lambda p: 100 * days(p).year + days(p).month,
    "19950701": lambda p: days(p).strftime("%Y%m%d").astype(int),
    "spreadsheet days": lambda p: (days(p) - pd.Timestamp("1899-12-30")).days,
    "year, month": lambda p: levels(a=days(p).year, b=days(p).month),
    "month's name, year": lambda p: levels(a=days(p).month_name(), b=days(p).year),
    "country, date": lambda p: levels(country=["US"] * len(p), date=days(p)),
    **{
        pattern: written(pattern)
        for pattern in (
            *("%Y-%m-%d", "%d/%m/%Y", "%m/%d/%y", "%Y-%m-%d 00:00:00+01:00", "%YM%m", "%Y:%m"),
            *("%b %Y", "%B %Y", "%b-%y", "%d%b%Y"),
        )
    },
}
BY_QUARTER = {
    "19953": lambda p: 10 * p.year + p.quarter,
    "199503": lambda p: 100 * p.year + p.quarter,
    "1995.3": lambda p: p.year + p.quarter / 10,
    "year, quarter": lambda p: levels(year=p.year, quarter=p.quarter),
    "quarter, year": lambda p: levels(a=p.strftime("Q%q"), b=p.year.astype(float)),
    "tuples": lambda p: levels(a=p.year, b=p.quarter).to_flat_index(),
    "text categories": lambda p: pd.CategoricalIndex(p.strftime("Q%q %Y")),
    "numerals": lambda p: pd.Index([f"{q.year}:{NUMERALS[q.quarter - 1]}" for q in p]),
    **{
        pattern: written(pattern)
        for pattern in (
            *("%YQ%q", "%Y Q%q", "Q%q %Y", "%Y:%q", "%Y:0%q", "%Yq%q", "%Y-Q%q", "%qQ%y", "%yQ%q"),
            *("%Y%q", "%Y.%q", "Quarter %q, %Y"),
        )
    },
}
LABELS = BY_DAY | BY_QUARTER
FAULTS = {
    "reversed": np.arange(40)[::-1],
    "swapped": np.r_[:10, 11, 10, 12:40],
    "repeated": np.r_[:10, 9:40],
    "a quarter missing": np.r_[:10, 11:40],
    "a year missing": np.r_[:10, 14:40],
    "annual": np.arange(0, 40, 4),
    "half-yearly": np.arange(0, 40, 2),
}


def likelihood(data):
    return hm.smooth(SOLUTION, data, OBSERVABLES).log_likelihood


@pytest.mark.parametrize("kind", LABELS)
def test_quarters_in_order_pass_and_all_others_are_refused(kind):
    labels = LABELS[kind](QUARTERS)
    data = pd.DataFrame({"p": SERIES}, labels)
    assert likelihood(data) == LIKELIHOOD
    for rows in FAULTS.values():
        with pytest.raises(hm.InputError, match="follows"):
            likelihood(data.iloc[rows])


@pytest.mark.parametrize("kind", [kind for kind in LABELS if kind != "time elapsed"])
def test_dates_in_columns_are_checked_too(kind):
    labels = LABELS[kind](QUARTERS)
    names = ["date"]
    if labels.nlevels > 1:
        names = {"quarter, year": ["qtr", "Year"], "month's name, year": ["month", "year"]}.get(
            kind, ["country", "when"] if kind == "country, date" else ["year", "q"]
        )
    data = pd.DataFrame({"p": SERIES}, labels.set_names(names)).reset_index()
    assert likelihood(data) == LIKELIHOOD
    for fault in ("reversed", "a year missing"):
        with pytest.raises(hm.InputError, match=r"column.* follows"):
            likelihood(data.iloc[FAULTS[fault]].reset_index(drop=True))


@pytest.mark.parametrize("kind", BY_DAY)
def test_months_are_refused(kind):
    months = BY_DAY[kind](pd.period_range("1995-07", periods=len(SERIES), freq="M"))
    with pytest.raises(hm.InputError, match="one row to every quarter"):
        likelihood(pd.DataFrame({"p": SERIES}, months))


@given(kind=st.sampled_from(list(LABELS)), first=st.integers(0, 400), size=st.integers(1, 12))
def test_any_run_of_quarters_passes_and_its_reverse_does_not(kind, first, size):
    quarters = pd.period_range(pd.Period("1930Q1") + first, periods=size)
    data = pd.DataFrame({"p": 0.0}, LABELS[kind](quarters))
    check_dates(data, ["p"])
    if size > 2:
        with pytest.raises(hm.InputError, match=r"sort the rows|one row to every"):
            check_dates(data[::-1], ["p"])


@pytest.mark.parametrize(
    "labels",
    [
        [f"row {letter}{other}" for letter in "abcde" for other in "stuvwxyz"],
        np.arange(40) / 4,
        np.arange(100.0, 140),
        pd.Index(QUARTERS.year, name="year"),
        pd.Index(np.arange(40) // 4, name="year"),
        QUARTERS.strftime("Q%q"),
        pd.period_range("1995Q1", periods=40, freq="Q-NOV"),
        pd.date_range("1995-01-01", periods=40, freq="13W"),
        pd.RangeIndex(2000, 2040, name="t"),
        levels(seed=[0] * 40, t=range(40)),
        levels(year=np.arange(40) // 4, quarter=np.arange(40) % 4),
    ],
)
def test_other_orderly_labels_pass(labels):
    assert likelihood(pd.DataFrame({"p": SERIES}, labels)) == LIKELIHOOD


def test_a_table_that_was_sorted_by_its_dates_passes():
    shuffled = pd.DataFrame({"p": SERIES, "when": days(QUARTERS)})[::-1].reset_index(drop=True)
    assert likelihood(shuffled.sort_values("when")) == LIKELIHOOD


def test_columns_that_are_not_the_dates_are_left_alone():
    rng = np.random.default_rng(0)
    others = {
        "vintage": pd.Timestamp("2020-01-15"),
        "period": np.arange(40) // 20,
        "q": rng.normal(size=40),
        "t": rng.normal(size=40),
        "gdp": np.round(1900 + np.cumsum(rng.random(40)), 1),
        "note": ["revised"] + [None] * 39,
        "recession": rng.random(40) < 0.2,
    }
    assert likelihood(pd.DataFrame({"p": SERIES, **others})) == LIKELIHOOD


@pytest.mark.parametrize(
    ("labels", "message"),
    [
        (pd.Index(range(1960, 2000), name="Year"), "1961 follows 1960; give one row"),
        (pd.Index(np.arange(40) / 4, name="t"), "0.25 follows 0.0"),
        ([*QUARTERS[:-1].astype(str), "Total"], "Total follows 2005Q1; one of them is no date"),
        ([*days(QUARTERS[:-1]), pd.NaT], "NaT follows .* no date"),
        (pd.MultiIndex.from_product([["US", "UK"], QUARTERS[:20]]), "1995Q3 follows 2000Q2"),
        (QUARTERS[::-1].strftime("Q%q %Y"), "Q1 2005 follows Q2 2005; sort the rows"),
    ],
)
def test_the_message_names_the_rows_and_the_remedy(labels, message):
    data = pd.DataFrame({"p": SERIES}, labels)
    with pytest.raises(hm.InputError, match=message):
        hm.posterior(Forecaster(), data, OBSERVABLES, {"memory": hm.Prior("beta", 0.5, 0.1)})


def test_numbers_that_may_be_years_warn():
    with pytest.warns(hm.DataWarning, match="1960 to 1999, like years") as caught:
        assert likelihood(pd.DataFrame({"p": SERIES}, range(1960, 2000))) == LIKELIHOOD
    assert caught[0].filename == __file__
