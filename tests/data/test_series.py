import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hetmacro import InputError
from hetmacro.data import read_series


def write(folder, content):
    path = folder / "series.csv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def assert_series(series, first, values):
    assert series.index.equals(pd.period_range(first, periods=len(values), freq="Q"))
    np.testing.assert_allclose(series, values, rtol=1e-14, atol=1e-12)


@pytest.mark.parametrize(
    "content",
    [
        "observation_date,X\n1999-10-01,1.5\n2000-01-01,-2\n",
        "DATE,X\n1999-10-01,1.5\n2000-01-01,-2",
        "\ufeffobservation_date,X\r\n1999-10-01,1.5\r\n2000-01-01,-2\r\n",
        '\n"DATE","X"\n1999-10-01, 15e-1 \n\n2000-01-01,"-2"\n,\n',
        "DATE,X\n1999-12-31,1.5\n2000-03-31,-2\n",
        "DATE,X\n1999-07-01,.\n1999-10-01,1.5\n2000-01-01,-2\n2000-04-01,\n",
    ],
    ids=["new", "old", "bom-crlf", "loose", "end-of-quarter", "missing-ends"],
)
def test_accepted_layouts(tmp_path, content):
    series = read_series(write(tmp_path, content))
    assert series.name == "X"
    assert_series(series, "1999Q4", [1.5, -2])


def test_a_column_is_read_whatever_the_others_hold(tmp_path):
    path = write(tmp_path, "DATE,A,B\n2000-01-01,text,1\n2000-04-01,5,.\n2000-07-01,,3\n")
    assert_series(read_series(path, "B"), "2000Q1", [1, np.nan, 3])


def test_only_complete_quarters_are_averaged(tmp_path):
    values = [9, 9, 1, 2, 6, 4, ".", 4, 0, 0, 3, 9]
    dates = pd.date_range("2000-02-01", periods=len(values), freq="MS")
    rows = "".join(f"{date:%Y-%m-%d},{value}\n" for date, value in zip(dates, values, strict=True))
    assert_series(read_series(write(tmp_path, "DATE,X\n" + rows)), "2000Q2", [3, np.nan, 1])


def test_a_quarterly_column_among_monthly_ones(tmp_path):
    rows = "".join(f"2000-{m:02}-01,{m},{m if m % 3 == 1 else ''}\n" for m in range(1, 13))
    path = write(tmp_path, "DATE,M,Q\n" + rows)
    assert_series(read_series(path, "M"), "2000Q1", [2, 5, 8, 11])
    assert_series(read_series(path, "Q"), "2000Q1", [1, 4, 7, 10])


@settings(derandomize=True, max_examples=30, deadline=None)
@given(st.integers(0, 11), st.lists(st.floats(-100, 100), min_size=5, max_size=30))
def test_monthly_means_for_any_first_month(tmp_path_factory, offset, values):
    rows = [f"{2000 + m // 12}-{m % 12 + 1:02}-01,{x!r}" for m, x in enumerate(values, offset)]
    path = write(tmp_path_factory.getbasetemp(), "\n".join(["DATE,X", *rows]))
    skipped = -offset % 3
    means = [sum(values[i : i + 3]) / 3 for i in range(skipped, len(values) - 2, 3)]
    assert_series(read_series(path), pd.Period("2000Q1") + (offset + skipped) // 3, means)


START = "DATE,X\n2000-01-01,1\n"
FAULTS = [
    ("", None, "the file is empty"),
    ("\ufeff \r\n", None, "the file is empty"),
    ("\n<!DOCTYPE html>\n<html></html>", None, "an HTML page"),
    (START.encode() + b"2000-04-01,\xe9\n", None, "line 3: 'é' in column 'X' is not a number"),
    (START.encode("utf-16") + b"2", None, "line 3: not valid UTF-16"),
    (START + '2000-04-01,"2\n', None, "line 3: not valid CSV"),
    ("2000-01-01,1\n2000-04-01,2\n", None, "line 1: expected a header with a date column"),
    ("DATE\n2000-01-01\n", None, "line 1: the header names no series"),
    ("DATE,A,B\n", None, "line 1: expected one series, found 'A', 'B'"),
    ("DATE,GDPC1\n", "GDPC", "line 1: unknown column 'GDPC'; did you mean 'GDPC1'?"),
    ('DATE,"A\nB"\n', "X", "unknown column 'X'"),
    ("DATE,X,X\n", "X", "line 1: column 'X' appears more than once"),
    ("DATE,X\n", None, "at least two rows of data, found 0"),
    (START, None, "at least two rows of data, found 1"),
    (START + "2000-04-01\n", None, "line 3: expected 2 fields, found 1"),
    (START + "2000-04-01,1,234\n", None, "line 3: expected 2 fields, found 3"),
    (START + "\n2000-04-01,n/a\n", None, "line 4: 'n/a' in column 'X' is not a number"),
    (START + "2000-04-01,inf\n", None, "line 3: 'inf' in column 'X' is not a number"),
    (START + "36617,2\n", None, "line 3: '36617' is not a date such as"),
    (START + ",2\n", None, "line 3: '' is not a date"),
    (START + "revised\n2000-04-01,2\n", None, "line 3: 'revised' interrupts the data"),
    ("DATE,A,B\n2000Q1,1,\n2000Q2,1,234,\n", "A", "line 3: expected 3 fields, found 4"),
    ("DATE,X\n01/02/2024,1\n02/03/2024,2\n", None, "may mean 2024-01-02 or 2024-02-01"),
    ("DATE,X\n1/1/59,1\n4/1/59,2\n", None, "line 2: '1/1/59' does not tell the century"),
    ("DATE,X\n1/1/2000,1\n1/4/2000,2\n1/10/2000,3\n", None, "line 4: a gap from 1/4/2000"),
    ("DATE;X\n2000Q1;987\n2000Q2;1.234\n", None, "line 3: '1.234' in column 'X' may mean"),
    ("DATE;X\n2000Q1;987\n2000Q2;1,234\n", None, "may mean 1.234 or 1234"),
    ("DATE\tX\n2000Q1\t1.234\n2000Q2\t1.240\n", None, "line 2: '1.234' in column 'X' may"),
    ('DATE,X\n2000Q1,"1,234"\n2000Q2,"1,240"\n', None, "line 2: '1,234' in column 'X' may"),
    ("DATE;X\n2000Q1;1.5\n2000Q2;2,5\n", None, "line 3: column 'X' mixes decimal points"),
    (b"\xd0\xcf\x11\xe0 old", None, "an .xls or a locked workbook"),
    (b"PK\x03\x04 cut short", None, "a damaged .xlsx workbook"),
    (START + "2000-04-01,\x002\n", None, "line 3: binary data"),
    (START + "2000-04-31,2\n", None, "line 3: '2000-04-31' is not a date"),
    (START + "2000-01-01,2\n", None, "line 3: the date 2000-01-01 is repeated"),
    (START + "2000-04-01,2\n1999-10-01,2\n", None, "line 4: 1999-10-01 comes after 2000-04-01"),
    (START + "2000-04-01,2\n2000-10-01,3\n", None, "line 4: a gap from 2000-04-01 to 2000-10-01"),
    (START + "2000-02-01,2\n2000-03-01,3\n2000-06-01,4\n", None, "line 5: a gap from 2000-03-01"),
    (START + "2001-01-01,2\n", None, "line 3: a gap from 2000-01-01 to 2001-01-01"),
    (START + "2000-01-08,2\n", None, "line 3: too short a step"),
    (START + "2000-02-01,2\n", None, "column 'X' has no complete quarter"),
    ("DATE,X\n2000-01-01,.\n2000-04-01,\n", None, "column 'X' has no complete quarter"),
]


@pytest.mark.parametrize(("content", "column", "cause"), FAULTS, ids=[row[2] for row in FAULTS])
def test_faults_name_file_place_and_cause_in_one_line(tmp_path, content, column, cause):
    path = write(tmp_path, content)
    with pytest.raises(InputError) as raised:
        read_series(path, column)
    (message,) = str(raised.value).splitlines()
    assert message.startswith(f"{path}: ")
    assert cause in message


def test_missing_file_and_folder(tmp_path):
    with pytest.raises(InputError, match=r"absent\.csv: cannot be read: No such file"):
        read_series(tmp_path / "absent.csv")
    with pytest.raises(InputError, match="cannot be read"):
        read_series(tmp_path)
