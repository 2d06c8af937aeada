"""Series side by side, each with dates of its own."""

from itertools import zip_longest

import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hetmacro import InputError
from hetmacro.data import read_series

A = {"1990Q1": 1, "1990Q2": 2, "1990Q3": 3}
B = {"2000Q1": 4, "2000Q2": 5}


def write(folder, lines):
    (path := folder / "table.csv").write_text("\n".join(lines))
    return path


def read(path, column):
    return read_series(path, column).rename(index=str).to_dict()


@pytest.mark.parametrize(
    "header",
    [
        "DATE,A,DATE,B",
        "DATE,A,DATE.1,B",
        "date,A,observation_date,B",
        "quarter,A,Date,B",
        "Datum,A,Datum,B",
        "date_a,A,date_b,B",
        "DATE,A,,B",
        ",A,,B",
    ],
)
@pytest.mark.parametrize("end", [",,", ",#N/A,#N/A", ",Source: made up,"])
def test_each_series_takes_its_own_dates(tmp_path, header, end):
    rows = ["1990-01-01,1,1/1/2000,4", "1990-04-01,2,4/1/2000,5", f"1990-07-01,3{end}"]
    path = write(tmp_path, [header, *rows])
    assert (read(path, "A"), read(path, "B")) == (A, B)


LAYOUTS = {
    "dates last": "A,DATE,B,DATE 1,1990Q1,4,2000Q1 2,1990Q2,5,2000Q2 3,1990Q3,,",
    "a spacer": "DATE,B,,DATE,A 2000Q1,4,,1990Q1,1 2000Q2,5,,1990Q2,2 ,,,1990Q3,3",
    "short rows": "DATE,A,DATE,B 1990Q1,1,2000Q1,4 1990Q2,2,2000Q2,5 1990Q3,3",
    "newest first": "DATE,A,DATE,B 1990Q1,1,, 1990Q2,2,2000Q2,5 1990Q3,3,2000Q1,4",
    "with text": "id,DATE,A,DATE,B us,1990Q1,1,2000Q1,4 us,1990Q2,2,2000Q2,5 us,1990Q3,3,,",
    "years apart": (
        "Year,Quarter,A,Year.1,Quarter.1,B 1990,1,1,2000,1,4 1990,2,2,2000,2,5 1990,3,3,,,"
    ),
    "digits": "day,A,day,B 19900101,1,20000101,4 19900401,2,20000401,5 19900701,3,,",
}


@pytest.mark.parametrize("content", LAYOUTS.values(), ids=LAYOUTS)
def test_layouts(tmp_path, content):
    path = write(tmp_path, content.split())
    assert (read(path, "A"), read(path, "B")) == (A, B)


def test_beside_a_series_without_values(tmp_path):
    rows = [f"{date},{value},2000Q{value}," for date, value in A.items()]
    assert read(write(tmp_path, ["DATE,A,DATE,B", *rows]), "A") == A


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["DATE", "B", "DATE", "A"])
    for b, a in zip_longest(B.items(), A.items(), fillvalue=(None, None)):
        book.active.append([*b, *a])
    book.save(path := tmp_path / "table.xlsx")
    assert (read(path, "A"), read(path, "B")) == (A, B)


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("release_date", ["1990-04-27", "1990-07-27", "1990-10-26"]),
        ("checked", ["2024-05-01"] * 3),
        ("Year", ["1990"] * 3),
        ("Quarter", ["1", "2", "3"]),
        ("quarterly_gdp", ["2182", "2176", "2172"]),
    ],
)
def test_a_column_that_dates_no_series(tmp_path, name, cells):
    rows = [f"{date},0,{cell},{A[date]}" for date, cell in zip(A, cells, strict=True)]
    assert read(write(tmp_path, [f"DATE,X,{name},A", *rows]), "A") == A


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("DATE,DATE,A,B 1990Q1,2000Q1,1,4 1990Q2,2000Q2,2,5", "line 2: column 'B' may be dated"),
        ("DATE,A,B,DATE 1990Q1,1,4,2000Q1 1990Q2,2,5,2000Q2", "line 2: column 'B' may be dated"),
        ("DATE,A,DATE,B 1990Q1,1,2000Q1,4 1990Q2,2,,5", "line 3: '' is not a date"),
        ("DATE,A,DATE,B 1990Q1,1,36526,4 1990Q2,2,36617,5", "line 2: '36526' is not a date"),
        ("DATE,A,DATE,B 1990Q1,1,2000Q1,4 1990Q2,2,2000Q3,5", "a gap from 2000Q1 to 2000Q3"),
        ("DATE,A,year,B 1990Q1,1,2000,4 1990Q2,2,2001,5", "a gap from 2000 to 2001"),
    ],
)
def test_a_series_never_falls_back_on_anothers_dates(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        read_series(write(tmp_path, content.split()), "B")


@settings(derandomize=True, max_examples=40, deadline=None)
@given(
    spans=st.lists(
        st.tuples(st.integers(1950, 2010), st.integers(2, 8), st.sampled_from(["Q", "M"])),
        min_size=2,
        max_size=4,
    ),
    dates_first=st.booleans(),
)
def test_any_starts_lengths_and_frequencies(tmp_path_factory, spans, dates_first):
    blocks, expected = [], {}
    for i, (year, n_quarters, frequency) in enumerate(spans):
        quarters = pd.period_range(f"{year}Q1", periods=n_quarters, freq="Q")
        expected[f"S{i}"] = {str(quarter): 10 * i + t for t, quarter in enumerate(quarters)}
        periods = pd.period_range(quarters[0].start_time, quarters[-1].end_time, freq=frequency)
        pairs = [("DATE", f"S{i}")]
        pairs += [(str(p), str(expected[f"S{i}"][str(p.asfreq("Q"))])) for p in periods]
        blocks.append([",".join(pair if dates_first else pair[::-1]) for pair in pairs])
    lines = map(",".join, zip_longest(*blocks, fillvalue=","))
    path = write(tmp_path_factory.getbasetemp(), lines)
    assert {name: read(path, name) for name in expected} == expected
